import type { Range } from '../../data/arrays.ts';
import type { LayerData } from '../../data/dataset.ts';
import { type Rows, spanOf, stretched } from '../../math/curve.ts';
import { length } from '../../math/vec3.ts';
import { COLORMAP_NAMES, gradientOf } from '../colormaps.ts';
import type { Sources } from '../sources.ts';
import { findPreset } from './find.ts';
import { LOOKS } from './looks.ts';

type Keys = Record<string, unknown>;

interface Context {
  readonly type: string;
  readonly sources: Sources;
  readonly read: () => Promise<LayerData>;
}

/**
 * A layer's description, with what its presets say in the place of the keys that it leaves out. It has yet to be
 * checked, so whatever is not as expected is left for the schema to refuse. Its source has been opened.
 */
export async function withPresets<Layer extends Keys>(
  layer: Layer,
  type: string,
  key: string,
  sources: Sources,
): Promise<Layer> {
  const read = async (): Promise<LayerData> => (await sources.of(layer.source as string | LayerData, key)).read();
  const context = { type, sources, read };
  const own = (await filledIn(layer, key, context)) as Layer;
  const { labels } = layer;
  if (!isKeys(labels) || !isKeys(labels.objects)) return own;
  const objects: [string, unknown][] = [];
  for (const [id, object] of Object.entries(labels.objects)) {
    objects.push([id, isKeys(object) ? await filledIn(object, `${key}.labels.objects.${id}`, context) : object]);
  }
  return { ...own, labels: { ...labels, objects: Object.fromEntries(objects) } };
}

function isKeys(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

async function filledIn(holder: Keys, key: string, { type, sources, read }: Context): Promise<Keys> {
  const { transfer } = holder;
  if (!isKeys(transfer) || typeof transfer.preset !== 'string' || !transfer.preset) return holder;
  const name = transfer.preset;
  if (COLORMAP_NAMES.includes(name)) return { ...holder, transfer: { color: name, ...defined(transfer) } };
  const preset = await findPreset(`${key}.transfer.preset`, name, sources);
  const range = rangeIn(transfer.range);
  const placed = (rows?: Rows): Rows | undefined =>
    range ? rows && stretched(rows, spanOf(preset.color), range) : preset.absolute ? rows : undefined;
  const color = placed(preset.color) ?? gradientOf(preset.color);
  // An opacity for a path through matter means nothing on a surface.
  if (type !== 'volume' && type !== 'cells') return { ...holder, transfer: { color, ...defined(transfer) } };

  const opacity = placed(preset.opacity);
  if (preset.opacity && !opacity && !transfer.opacity && !(LOOKS.has(name) && type === 'volume')) {
    sources.warn?.(`${key}.transfer.preset: its opacities are for no particular values; give a range to use them`);
  }
  const ofGrid = type === 'volume' ? preset : undefined;
  const gradientOpacity = ofGrid?.gradientOpacity && perWorldUnit(ofGrid.gradientOpacity, await read());
  return {
    ...defined({ shading: preset.shading, mode: ofGrid?.mode }),
    ...defined(holder),
    transfer: { ...defined({ color, opacity, unit: preset.unit, gradientOpacity }), ...defined(transfer) },
  };
}

/** VTK measures a gradient over the mean side of a voxel. */
function perWorldUnit(rows: Rows, data: LayerData): Rows {
  const side = data.kind === 'volume' ? data.worldFromIndex.axes.reduce((sum, axis) => sum + length(axis) / 3, 0) : 1;
  return stretched(rows, [0, side], [0, 1]);
}

function defined(keys: Keys): Keys {
  return Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined));
}

function rangeIn(value: unknown): Range | undefined {
  const [low, high] = Array.isArray(value) ? value : [];
  return Number.isFinite(low) && Number.isFinite(high) && low < high ? [low, high] : undefined;
}
