import type { Range } from '../../data/arrays.ts';
import { sceneError } from '../../data/errors.ts';
import { quote } from '../../formats/text.ts';
import type { Rows } from '../../math/curve.ts';
import { COLORMAP_NAMES, gradientOf } from '../colormaps.ts';
import { nearest } from '../nearest.ts';
import type { OpenSource } from '../sources.ts';
import { unknown } from '../values.ts';
import { LOOKS, type NamedLook } from './looks.ts';
import { spanOf, stretched } from './spans.ts';

type Keys = Record<string, unknown>;
type Files = { readonly open: OpenSource; readonly warn?: (message: string) => void };

const MOST_LISTED = 8;

/**
 * A layer's description, with what its presets say in the place of the keys that it leaves out. It has yet to be
 * checked, so whatever is not as expected is left for the schema to refuse.
 */
export async function withPresets<Layer extends Keys>(
  layer: Layer,
  type: string,
  key: string,
  files: Files,
): Promise<Layer> {
  const own = await filledIn(layer, type, key, files);
  const { labels } = layer;
  if (!isKeys(labels) || !isKeys(labels.objects)) return own as Layer;
  const objects: [string, unknown][] = [];
  for (const [id, object] of Object.entries(labels.objects)) {
    objects.push([id, isKeys(object) ? await filledIn(object, type, `${key}.labels.objects.${id}`, files) : object]);
  }
  return { ...(own as Layer), labels: { ...labels, objects: Object.fromEntries(objects) } };
}

function isKeys(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

async function filledIn(holder: Keys, type: string, key: string, files: Files): Promise<Keys> {
  const { transfer } = holder;
  if (!isKeys(transfer) || typeof transfer.preset !== 'string' || !transfer.preset) return holder;
  const name = transfer.preset;
  if (COLORMAP_NAMES.includes(name)) return { ...holder, transfer: { color: name, ...transfer } };
  const preset = LOOKS.get(name) ?? (await presetAt(`${key}.transfer.preset`, name, files));
  const { absolute, unit, gradientOpacity, shading, mode } = preset;
  const range = rangeIn(transfer.range);
  const span = spanOf(preset.color);
  const placed = (rows?: Rows): Rows | undefined =>
    range ? rows && stretched(rows, span, range) : absolute ? rows : undefined;
  const color = placed(preset.color) ?? gradientOf(preset.color);
  // An opacity for a path through matter means nothing on a surface.
  if (type !== 'volume' && type !== 'cells') return { ...holder, transfer: { color, ...transfer } };

  const opacity = placed(preset.opacity);
  if (preset.opacity && !opacity && !transfer.opacity && !(LOOKS.has(name) && type === 'volume')) {
    files.warn?.(`${key}.transfer.preset: its opacities are for no particular values; give a range to use them`);
  }
  const ofVolumes = type === 'volume' ? { mode, gradientOpacity } : {};
  return {
    ...defined({ shading, mode: ofVolumes.mode }),
    ...holder,
    transfer: { ...defined({ color, opacity, unit, gradientOpacity: ofVolumes.gradientOpacity }), ...transfer },
  };
}

function defined(keys: Keys): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}

function rangeIn(value: unknown): Range | undefined {
  const [low, high] = Array.isArray(value) ? value : [];
  return Number.isFinite(low) && Number.isFinite(high) && low < high ? [low, high] : undefined;
}

/** A file, and after a `#` the name of one of its presets. */
async function presetAt(key: string, location: string, { open }: Files): Promise<NamedLook> {
  if (!/[./\\]/.test(location))
    throw sceneError(key, unknown('preset', location, [...LOOKS.keys(), ...COLORMAP_NAMES]));
  const [, path = location, wanted] = /^(.*?\.\w+)#(.*)$/s.exec(location) ?? [];
  const source = await open(path);
  const listed = await (await import('../../formats/presets/read.ts')).readPresets(source);
  const folded = (name: string): string => name.trim().normalize().toLowerCase();
  const found =
    wanted === undefined
      ? listed.length === 1 && listed[0]
      : (listed.find(({ name }) => name === wanted) ?? listed.find(({ name }) => folded(name) === folded(wanted)));
  if (found) return found.read();
  if (listed.length === 0) throw sceneError(key, `${source.name} holds no preset`);
  const names = listed.map(({ name }) => name);
  const suggestion = wanted && nearest(wanted, names);
  const some = `${names.slice(0, MOST_LISTED).map(quote).join(', ')}${names.length > MOST_LISTED ? ', …' : ''}`;
  const fault =
    wanted === undefined ? `holds ${names.length} presets, so name one after a #` : `has no preset ${quote(wanted)}`;
  throw sceneError(
    key,
    `${source.name} ${fault}; ${suggestion ? `did you mean ${quote(suggestion)}?` : `it has ${some}`}`,
  );
}
