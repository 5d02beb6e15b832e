import { sceneError } from '../../data/errors.ts';
import type { Rows } from '../../math/curve.ts';
import { length } from '../../math/vec3.ts';
import type { Look } from '../scene.ts';
import type { ObjectKeys, TransferKeys } from '../schema/volume.ts';
import type { Rgb } from '../schema.ts';
import type { Distribution } from './distribution.ts';
import type { Company, Loaded } from './loaded.ts';
import { automaticCurves, volumeTransfer } from './volumes.ts';

const WHITE: Rgb = [1, 1, 1];
/** Of an object that says nothing of its opacity. */
const OBJECT_OPACITY = { dvr: 0.2, iso: 1, contour: 1, surface: 1, mip: 0.8 };
/** The share of an object's voxels that its isosurface leaves out, unless a value is stated. */
const BELOW_ISO = 0.25;

export interface StatedObject {
  readonly key: string;
  readonly keys: ObjectKeys;
  /** Its colour where neither it nor its layer states one. */
  readonly tint: Rgb;
  /** Of the scan within it, where they tell more than the whole scan's. */
  values(): Distribution | undefined;
}

/** The look of a volume, or of one of its objects, which takes from the layer what it does not state. */
export function volumeLook(layer: Loaded<'volume'>, company: Company, object?: StatedObject): Look {
  const { keys, hasScan = true } = layer;
  const mode = object?.keys.mode ?? keys.mode ?? (hasScan ? 'dvr' : 'surface');
  const key = object?.key ?? layer.key;
  if (!hasScan && mode !== 'dvr' && mode !== 'surface')
    throw sceneError(`${key}.mode`, `"${mode}" needs a scan besides the labels`);
  const stated = { ...keys.transfer, ...(object && ownCurves(object.keys)) };
  if (stated.byGradient && mode !== 'dvr')
    throw sceneError(`${key}.transfer.byGradient`, `is for the mode "dvr", not "${mode}"`);

  const opacity = stated.byGradient?.[0].opacity ?? stated.opacity ?? defaultOpacity(mode, object);
  const tinted = object && (object.keys.color || !stated.color);
  const base = volumeTransfer(
    layer,
    { ...stated, color: tinted ? constant(WHITE) : stated.color, opacity },
    object || mode !== 'dvr' ? { ...company, others: [] } : company,
  );
  const byGradient = stated.byGradient?.map((slice) => ({ ...slice, color: slice.color ?? base.color }));
  const gradientOpacity = stated.gradientOpacity ?? (mode === 'contour' ? edgesOf(layer) : undefined);
  const shading = object?.keys.shading ?? keys.shading;
  const tint =
    tinted && !byGradient?.some((slice) => slice.color !== base.color) ? (object.keys.color ?? object.tint) : WHITE;
  return {
    mode,
    iso: object?.keys.iso ?? keys.iso ?? (mode === 'iso' ? defaultIso(layer, object) : 0),
    transfer: { ...base, gradientOpacity, byGradient },
    tint,
    // Without a scan there is no gradient within an object.
    shading:
      shading === 'none' || mode === 'mip' || mode === 'contour' || (!hasScan && mode === 'dvr') ? undefined : shading,
    clip: object?.keys.clip ?? [],
  };
}

/** The whole scan's curve would hide most objects: that of a CT is clear over all soft tissue. */
function defaultOpacity(mode: Look['mode'], object?: StatedObject): Rows | undefined {
  if (!object) return mode === 'iso' ? constant([1]) : undefined;
  const most = OBJECT_OPACITY[mode];
  if (mode !== 'mip') return constant([most]);
  const values = object.values();
  if (!values) return undefined;
  const [low, high] = [0.25, 0.999].map((share) => values.quantile(share));
  return low < high
    ? [
        [low, most / 8],
        [high, most],
      ]
    : constant([most]);
}

function defaultIso(layer: Loaded<'volume'>, object?: StatedObject): number {
  return object?.values()?.quantile(BELOW_ISO) ?? automaticCurves(layer).iso;
}

/** An object's own opacity, in any form, takes the place of all of its layer's. */
function ownCurves({ transfer, opacity }: ObjectKeys): TransferKeys {
  const own = opacity === undefined ? transfer : { ...transfer, opacity: constant([opacity]) };
  const stated = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  return own.opacity ? { byGradient: undefined, ...stated } : stated;
}

function constant(channels: readonly number[] | undefined): Rows | undefined {
  return channels && [[0, ...channels]];
}

/** A contour's default window: from a tenth to half of the steepest edge that the data's values could make. */
function edgesOf(layer: Loaded<'volume'>): Rows {
  const { color } = automaticCurves(layer);
  const voxel = Math.min(...layer.data.worldFromIndex.axes.map(length));
  const steepest = (color[color.length - 1][0] - color[0][0] || 1) / (2 * voxel);
  return [
    [steepest / 10, 0],
    [steepest / 2, 1],
  ];
}
