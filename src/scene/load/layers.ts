import { MODEL_LEVELS } from '../../data/atmosphere.ts';
import type { LayerData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { printable } from '../../formats/text.ts';
import { loadDerived } from '../derived/load.ts';
import { axisOf } from '../geography/setting.ts';
import { stretchOf } from '../geography/vertical.ts';
import type { LoadedLayer } from '../looks/loaded.ts';
import { withAutomaticShading } from '../looks/volumes.ts';
import { nearest } from '../nearest.ts';
import { withPresets } from '../presets/apply.ts';
import { DERIVED_TYPES, type DerivedKeys, type DerivedType } from '../schema/derived.ts';
import type { LayerKeys, Outline } from '../schema.ts';
import { inSpace, isDataset, type LayerSource, type Sources } from '../sources.ts';
import { unknown } from '../values.ts';
import { layerKeys, wordsIn } from './keys.ts';
import { loadVolumes } from './volumes.ts';

/** Checks each layer's keys and reads its data. `field` is for every layer whose data has it, and `named` for all labels. */
export async function loadLayers(
  { layers: described, camera, geography }: Outline,
  sources: Sources,
  field: string | undefined,
  named: readonly ObjectInfo[],
): Promise<LoadedLayer[]> {
  const layers = [...described];
  const datasets = new Map<string, LayerData>();
  // Faults in keys show before any file is read, wherever the type is stated.
  for (const [index, layer] of layers.entries()) if (layer.type) layerKeys(layer, layer.type, `layers.${index}`);

  sources.fields = wordsIn([layers, field]);
  const opened: LayerSource[] = [];
  for (const [index, layer] of layers.entries()) opened.push(await openLayer(`layers.${index}`, layer, sources, field));

  // Where no layer has the field, the first one is asked for it, and says what it has instead.
  const takers = opened.filter((source) => field !== undefined && source.hasField(field));
  const frames = !(camera.position && camera.target);
  const stretch = stretchOf(axisOf(geography));
  const loaded: LoadedLayer[] = [];
  for (const [index, source] of opened.entries()) {
    const key = `layers.${index}`;
    const type = layers[index].type ?? source.kind;
    layers[index] = await withPresets(layers[index], type, key, sources);
    const stated = layerKeys(layers[index], type, key, datasets);
    const keys = field !== undefined && (takers.includes(source) || !takers.length) ? { ...stated, field } : stated;
    if (isDerived(type)) {
      const open = (name: string, at: string): Promise<LayerSource> =>
        sources.of(datasets.get(name) ?? name, `${key}.${at}`, undefined, memberOf(keys));
      const request = { key, keys: keys as DerivedKeys<typeof type>, source, sources, stretch, open };
      loaded.push(...(await loadDerived(type, index, request)));
    } else if (source.kind === 'volume') {
      const { labels, shading } = layers[index];
      const labelSources = [(labels as { source?: string | LayerData })?.source ?? []].flat();
      const request = { index, keys: keys as LayerKeys<'volume'>, source, labelSources, frames, named };
      const volumes = await loadVolumes(request, sources);
      loaded.push(...(shading ? volumes : volumes.map(withAutomaticShading)));
    } else {
      const data = inSpace(await source.read(), keys.space);
      loaded.push({ key, index, name: source.name, keys, data, mayBeUnlit: !layers[index].shading } as LoadedLayer);
    }
  }
  return loaded.map((layer) => {
    const { unit, projected, facts } = opened[layer.index].header;
    return { ...layer, unit, projected, onModelLevels: facts?.vertical === MODEL_LEVELS };
  });
}

function memberOf({ member }: Record<string, unknown>): number | undefined {
  return typeof member === 'number' ? member : undefined;
}

function isDerived(type: string | undefined): type is DerivedType {
  return DERIVED_TYPES.includes(type as DerivedType);
}

async function openLayer(
  key: string,
  { type, source: stated, ...others }: Outline['layers'][number],
  sources: Sources,
  field: string | undefined,
): Promise<LayerSource> {
  const source = isDerived(type) && Array.isArray(stated) ? stated[0] : stated;
  const misspelt = source === undefined && Object.keys(others).find((name) => nearest(name, ['source']));
  if (misspelt) throw sceneError(`${key}.${printable(misspelt)}`, unknown('key', misspelt, ['source']));
  if (!isDataset(source) && !(typeof source === 'string' && source)) {
    throw sceneError(`${key}.source`, source === undefined ? 'is missing' : 'must be a path or a URL');
  }
  const kind = type === 'volume' || isDerived(type) ? undefined : type;
  const wanted = [field, others.field, others.components].flat().find((name) => typeof name === 'string');
  const opened = await sources.of(source, `${key}.source`, kind, memberOf(others), wanted);
  if (type && !isDerived(type) && type !== opened.kind) {
    throw sceneError(`${key}.type`, `is ${type}, but ${opened.name} holds a ${opened.kind} layer's data`);
  }
  return opened;
}
