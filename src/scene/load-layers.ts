import type { LayerData } from '../data/dataset.ts';
import { sceneError } from '../data/errors.ts';
import { printable } from '../formats/text.ts';
import type { Loaded, LoadedLayer } from './looks/loaded.ts';
import { overviewOf } from './looks/overview.ts';
import { unlitIfFlat } from './looks/volumes.ts';
import { nearest } from './nearest.ts';
import { LAYER_SCHEMAS, type LayerKeys, type Outline } from './schema.ts';
import { datasetSource, inSpace, isDataset, type LayerSource, type Sources } from './sources.ts';
import { validated } from './validate.ts';
import { unknown } from './values.ts';

/** Checks each layer's keys and reads its data. `field` is for every layer whose data has it. */
export async function loadLayers(
  { layers, camera }: Outline,
  sources: Sources,
  field: string | undefined,
): Promise<LoadedLayer[]> {
  const keysOf = (index: number, type: LayerData['kind']): LoadedLayer['keys'] => {
    const { source, ...rest } = layers[index];
    return validated(
      LAYER_SCHEMAS[type],
      { ...rest, source: isDataset(source) ? 'dataset' : source },
      `layers.${index}`,
    );
  };
  // Faults in keys show before any file is read, wherever the type is stated.
  for (const [index, { type }] of layers.entries()) if (type) keysOf(index, type);

  const opened: LayerSource[] = [];
  for (const [index, layer] of layers.entries()) opened.push(await openLayer(`layers.${index}`, layer, sources));

  // Where no layer has the field, the first one is asked for it, and says what it has instead.
  const takers = opened.filter((source) => field !== undefined && source.hasField(field));
  const loaded: LoadedLayer[] = [];
  for (const [index, source] of opened.entries()) {
    const key = `layers.${index}`;
    const stated = keysOf(index, source.kind);
    const keys = field !== undefined && (takers.includes(source) || !takers.length) ? { ...stated, field } : stated;
    if (source.kind === 'volume') {
      const volumes = await loadVolumes(key, keys as LayerKeys<'volume'>, source, !(camera.position && camera.target));
      loaded.push(...(layers[index].shading ? volumes : volumes.map(unlitIfFlat)));
    } else loaded.push({ key, name: source.name, keys, data: inSpace(await source.read(), keys.space) } as LoadedLayer);
  }
  return loaded;
}

async function openLayer(
  key: string,
  { type, source, ...others }: Outline['layers'][number],
  sources: Sources,
): Promise<LayerSource> {
  const misspelt = source === undefined && Object.keys(others).find((name) => nearest(name, ['source']));
  if (misspelt) throw sceneError(`${key}.${printable(misspelt)}`, unknown('key', misspelt, ['source']));
  if (!isDataset(source) && !(typeof source === 'string' && source)) {
    throw sceneError(`${key}.source`, source === undefined ? 'is missing' : 'must be a path or a URL');
  }
  const opened = isDataset(source)
    ? datasetSource(`${key}.source`, source)
    : await sources.get(source, type === 'lines' ? type : undefined);
  if (type && type !== opened.kind) {
    throw sceneError(`${key}.type`, `is ${type}, but ${opened.name} holds a ${opened.kind} layer's data`);
  }
  return opened;
}

/** A layer that neither picks a channel nor states its curves shows all channels that the file has switched on. */
async function loadVolumes(
  key: string,
  keys: LayerKeys<'volume'>,
  source: LayerSource,
  frames: boolean,
): Promise<Loaded<'volume'>[]> {
  const { color, opacity } = keys.transfer;
  const active = source.channels.flatMap((channel, index) => (channel.active ? [String(index)] : []));
  const fields = keys.field === undefined && !color && !opacity && active.length ? active : [keys.field];
  const volumes: Loaded<'volume'>[] = [];
  for (const field of fields) {
    const data = inSpace(await source.read(field, keys.time), keys.space) as Loaded<'volume'>['data'];
    const needsOverview = frames || !opacity || typeof color !== 'object';
    const overview = needsOverview ? await overviewOf(data) : undefined;
    volumes.push({ key, name: source.name, keys, data, overview, channel: source.channelOf(field) });
  }
  return volumes;
}
