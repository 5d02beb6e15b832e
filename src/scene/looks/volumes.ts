import type { Range } from '../../data/arrays.ts';
import { hasColors } from '../../data/colors.ts';
import { type Grid, type GridLayout, gridBounds, realRange } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { diagonal } from '../../math/box.ts';
import type { Rows } from '../../math/curve.ts';
import { length, scale } from '../../math/vec3.ts';
import { colormapRows } from '../colormaps.ts';
import { LOOKS } from '../presets/looks.ts';
import { spanOf, stretched } from '../presets/spans.ts';
import type { Transfer } from '../scene.ts';
import type { Rgb } from '../schema.ts';
import type { TransferKeys } from '../schema-volume.ts';
import { Distribution } from './distribution.ts';
import type { Company, Loaded } from './loaded.ts';
import type { Overview } from './overview.ts';

interface Curves {
  readonly color: Rows;
  readonly opacity: Rows;
  /** A value at which an isosurface shows the same thing. */
  readonly iso: number;
  /** The opacity for seeing other layers inside, where thinning it all would leave nothing. */
  readonly veil?: Rows;
}

/** The automatic curves are for a path of this share of the grid's diagonal, so a look holds at any scale. */
const UNIT_SHARE = 1 / 150;
/** How much thinner the first volume is drawn when there is something to see inside it. */
const VEIL = 0.028;

/** The same for channels, which must show through each other. */
const PEER = 0.15;

const TISSUE: readonly Rgb[] = [
  [0.62, 0.4, 0.3],
  [0.95, 0.78, 0.64],
  [1, 1, 0.96],
];
const WHITES: readonly Rgb[] = TISSUE.map(() => [1, 1, 1]);
const OVERLAYS: readonly (readonly Rgb[])[] = [
  [
    [0.85, 0.1, 0.08],
    [1, 0.55, 0.1],
    [1, 0.95, 0.5],
  ],
  [
    [0.1, 0.3, 0.9],
    [0.15, 0.7, 1],
    [0.7, 1, 1],
  ],
  [
    [0.1, 0.55, 0.2],
    [0.45, 0.9, 0.3],
    [0.9, 1, 0.7],
  ],
];

/** Hounsfield units: a faint skin, vessels with contrast in red, and solid bone. */
const CT: Curves = {
  iso: 220,
  veil: [
    [-600, 0],
    [-400, 0.16],
    [-200, 0],
    [130, 0],
    [300, 0.08],
  ],
  color: [
    [-600, 0.85, 0.62, 0.5],
    [0, 0.8, 0.45, 0.35],
    [140, 0.8, 0.2, 0.15],
    [260, 0.95, 0.85, 0.7],
    [900, 1, 1, 0.96],
  ],
  opacity: [
    [-600, 0],
    [-400, 0.08],
    [-200, 0],
    [110, 0],
    [250, 0.45],
    [700, 0.85],
  ],
};

/** Of colours, whose value is their alpha or their brightness. What is nearly black is taken for the background. */
const OWN_COLORS: Curves = {
  iso: 32,
  color: [
    [0, 1, 1, 1],
    [255, 1, 1, 1],
  ],
  opacity: [
    [8, 0],
    [64, 0.5],
    [255, 0.9],
  ],
};

/** The stated parts of a layer's transfer function, and for the rest a look that suits its values. */
export function volumeTransfer(
  { data, overview, channel }: Loaded<'volume'>,
  keys: TransferKeys,
  company: Company,
): Transfer {
  const { color, opacity, range } = keys;
  const unit = keys.unit ?? defaultUnit(data);
  if (opacity && typeof color === 'object') return { color, opacity, unit };

  const { others, rank, hasPeers } = company;
  const { grid } = overview as Overview;
  const palette = hasColors(data) ? WHITES : paletteFor(channel?.color, hasPeers ? rank + 1 : rank);
  const stated = opacity && opacity[0][0] < opacity[opacity.length - 1][0] ? spanOf(opacity) : undefined;
  const window = range ?? stated ?? usableWindow(channel?.window, grid);
  const curves = window ? ramp(window, palette) : hasColors(data) ? OWN_COLORS : curvesFor(grid, palette);
  const named = LOOKS.get(keys.preset ?? '')?.opacity;
  const density = hasPeers ? PEER : rank === 0 && others.length > 0 ? VEIL : 1;
  return {
    color: typeof color === 'string' ? colormapRows(color, window ?? spanOf(curves.color)) : (color ?? curves.color),
    opacity:
      opacity ??
      (named && stretched(named, [0, 1], spanOf(curves.color))) ??
      (density === VEIL ? curves.veil : undefined) ??
      curves.opacity.map(([value, alpha]) => [value, 1 - (1 - alpha) ** density]),
    unit,
  };
}

/** The gradient of a single slice lies in its plane, so a light that faces the slice would leave it dark. */
export function unlitIfFlat(layer: Loaded<'volume'>): Loaded<'volume'> {
  return layer.hasScan && layer.data.dims.includes(1) ? { ...layer, keys: { ...layer.keys, shading: 'none' } } : layer;
}

export function automaticCurves({ data, overview }: Loaded<'volume'>): Curves {
  return hasColors(data) ? OWN_COLORS : curvesFor((overview as Overview).grid, TISSUE);
}

function paletteFor(color: Rgb | undefined, rank: number): readonly Rgb[] {
  if (color) return [0.6, 0.9, 1].map((brightness) => scale(color, brightness));
  return rank ? OVERLAYS[(rank - 1) % OVERLAYS.length] : TISSUE;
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

function curvesFor(grid: Grid, palette: readonly Rgb[]): Curves {
  const all = Distribution.of(grid);
  const [least, most] = realRange(grid, statisticsOf(grid.values).range);
  if (least === most) return { color: [[least, ...palette[1]]], opacity: [[least, 0.02]], iso: least };
  if (looksLikeCt(all)) return CT;

  const [negative, positive] = [-all.quantile(0.001), all.quantile(0.999)];
  if (negative > positive / 5 && positive > negative / 5) return diverging(all);
  const background = all.quantile(0.001);
  const raised = all.above(background);
  if (!raised.values.length) return ramp([background < most ? background : least, most], palette);
  const threshold = all.threshold(raised.quantile(0.995));
  return ramp(
    [background + 0.55 * (threshold - background), Math.max(all.above(threshold).quantile(0.99), threshold)],
    palette,
  );
}

/** Air near −1000 and water near 0, with nothing so far below as a signed field would have. */
function looksLikeCt(all: Distribution): boolean {
  return all.shareWithin(-1100, -800) > 0.03 && all.shareWithin(-150, 150) > 0.03 && all.shareWithin(-700, -300) < 0.1;
}

/** Clear at zero, blue below and red above. */
function diverging(all: Distribution): Curves {
  const sizes = new Distribution(all.values.map(Math.abs).sort()).above(0);
  const full = sizes.quantile(0.98);
  const clear = Math.min(Math.max(sizes.quantile(0.7), 0.2 * full), 0.5 * full);
  const half = [
    [clear, 0],
    [(clear + full) / 2, 0.12],
    [full, 0.5],
  ];
  return {
    iso: (clear + full) / 2,
    color: [
      [-full, 0.15, 0.35, 0.95],
      [-clear, 0.55, 0.8, 1],
      [clear, 1, 0.75, 0.55],
      [full, 0.95, 0.2, 0.12],
    ],
    opacity: [...half.map(([value, alpha]) => [-value, alpha]).reverse(), ...half],
  };
}

function ramp([low, high]: Range, palette: readonly Rgb[]): Curves {
  const at = (share: number): number => low + share * (high - low);
  return {
    iso: at(0.2),
    color: [0, 0.35, 1].map((share, stop) => [at(share), ...palette[stop]]),
    opacity: [
      [low, 0],
      [at(0.25), 0.35],
      [high, 0.8],
    ],
  };
}
