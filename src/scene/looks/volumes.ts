import type { Range } from '../../data/arrays.ts';
import { hasColors } from '../../data/colors.ts';
import { type Grid, type GridLayout, gridBounds, realRange } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { diagonal } from '../../math/box.ts';
import { spanOf, stretched } from '../../math/curve.ts';
import { length } from '../../math/vec3.ts';
import { colormapRows } from '../colormaps.ts';
import { LOOKS } from '../presets/looks.ts';
import type { Transfer } from '../scene.ts';
import type { TransferKeys } from '../schema/volume.ts';
import { Distribution } from './distribution.ts';
import type { Company, Loaded } from './loaded.ts';
import type { Overview } from './overview.ts';
import {
  type Curves,
  curvesOf,
  greys,
  OWN_COLORS,
  type Palette,
  paletteFor,
  ramp,
  TISSUE,
  WHITES,
} from './volume-curves.ts';
import { kindOfVolume, spreadOf } from './volume-kind.ts';

/** The automatic curves are for a path of this share of the grid's diagonal, so a look holds at any scale. */
const UNIT_SHARE = 1 / 150;
/** How much thinner the first volume is drawn when there is something to see inside it. */
const VEIL = 0.028;

/** The same for channels, which must show through each other. */
const PEER = 0.15;

const FEW_SLICES = 8;
/** Of the diagonal. */
const THIN = 0.06;
/** In Hounsfield units: wide enough for fat and for the edge of bone. */
const SOFT_TISSUE: Range = [-250, 450];

/** The stated parts of a layer's transfer function, and for the rest a look that suits its values. */
export function volumeTransfer(layer: Loaded<'volume'>, keys: TransferKeys, company: Company): Transfer {
  const { data, overview, channel } = layer;
  const { color, opacity, range } = keys;
  const unit = keys.unit ?? defaultUnit(data);
  if (opacity && typeof color === 'object') return { color, opacity, unit };

  const { others, rank, hasPeers } = company;
  const { grid } = overview as Overview;
  const palette = hasColors(data) ? WHITES : paletteFor(channel?.color, hasPeers ? rank + 1 : rank);
  const stated = opacity && opacity[0][0] < opacity[opacity.length - 1][0] ? spanOf(opacity) : undefined;
  const named = LOOKS.get(keys.preset ?? '');
  const window = range ?? stated ?? usableWindow(named?.toPeaks ? upToPeaks(grid) : channel?.window, grid);
  const asImage = !window && !palette && others.length === 0 ? imageCurves(layer) : undefined;
  const curves = window ? ramp(window, palette ?? TISSUE) : (asImage ?? automaticCurves(layer, palette));
  const density = hasPeers ? PEER : rank === 0 && others.length > 0 ? VEIL : 1;
  const own = (layer.keys.mode === 'mip' ? curves.projected : others.length > 0 && curves.inside) || curves.opacity;
  return {
    color: typeof color === 'string' ? colormapRows(color, window ?? spanOf(curves.color)) : (color ?? curves.color),
    opacity:
      opacity ??
      (named?.opacity && stretched(named.opacity, [0, 1], spanOf(curves.color))) ??
      (density === VEIL ? curves.veil : undefined) ??
      own.map(([value, alpha]) => [value, 1 - (1 - alpha) ** density]),
    unit,
  };
}

export function automaticCurves(
  { data, overview }: Pick<Loaded<'volume'>, 'data' | 'overview'>,
  palette?: Palette,
): Curves {
  return hasColors(data) ? OWN_COLORS : curvesOf(kindOfVolume((overview as Overview).grid), defaultUnit(data), palette);
}

/**
 * For a layer that states no shading. Light shows surfaces, and only darkens what has none: a slice, whose gradient
 * lies in its plane, the cut faces of a block, a haze, and channels of fluorescence. `peers` are the layer's channels.
 */
export function withAutomaticShading(
  layer: Loaded<'volume'>,
  _: number,
  peers: readonly Loaded<'volume'>[],
): Loaded<'volume'> {
  const { hasScan, data, overview, keys } = layer;
  const { mode = 'dvr', transfer, labels } = keys;
  const isOpen = overview && mode === 'dvr' && !labels && !transfer.opacity && !transfer.byGradient;
  const isDiffuse =
    isOpen && (peers.length > 1 || (!hasColors(data) && ['block', 'field'].includes(kindOfVolume(overview.grid).name)));
  return hasScan && (isFlat(data) || isDiffuse) ? { ...layer, keys: { ...keys, shading: 'none' } } : layer;
}

/** One slice, or so few and so thin that they are seen face on, as an image. */
export function isFlat({ dims, worldFromIndex, geographic }: GridLayout): boolean {
  const extents = worldFromIndex.axes.map((axis, index) => length(axis) * dims[index]);
  const isThin = (axis: number): boolean => dims[axis] <= FEW_SLICES && extents[axis] < THIN * Math.hypot(...extents);
  return dims.includes(1) || (!geographic && [0, 1, 2].some(isThin));
}

/** For what is seen by its faces: a flat scan, or a block that was cut from a body. */
function imageCurves({ data, overview }: Loaded<'volume'>): Curves | undefined {
  const { grid } = overview as Overview;
  const { name } = kindOfVolume(grid);
  const window = name === 'ct' ? SOFT_TISSUE : spreadOf(Distribution.of(grid));
  const suits = name === 'block' || (isFlat(data) && (name !== 'signed' || data.picture));
  return suits && window[0] < window[1] ? greys(window, data.picture === 'negative') : undefined;
}

/** Vessels are a few voxels in ten thousand. */
function upToPeaks(grid: Grid): Range {
  const all = Distribution.of(grid);
  return [spreadOf(all)[0], all.quantile(0.9999)];
}

/** Many writers give the whole range of the type as the window, in which the data would not show. */
function usableWindow(window: Range | undefined, grid: Grid): Range | undefined {
  const [, most] = realRange(grid, statisticsOf(grid.values).range);
  return window && window[1] > window[0] && most > window[0] + (window[1] - window[0]) / 10 ? window : undefined;
}

/** A single slice, or a thin slab, must still stop light. */
function defaultUnit(grid: GridLayout): number {
  const thinnest = Math.min(...grid.worldFromIndex.axes.map((axis, index) => length(axis) * grid.dims[index]));
  return Math.min(diagonal(gridBounds(grid, 0.5)) * UNIT_SHARE, thinnest / 4);
}
