import type { Range } from '../../data/arrays.ts';
import { mirrored, type Rows } from '../../math/curve.ts';
import { scale } from '../../math/vec3.ts';
import type { Rgb } from '../schema.ts';
import type { VolumeKind } from './volume-kind.ts';

export interface Curves {
  readonly color: Rows;
  readonly opacity: Rows;
  /** A value at which an isosurface shows the same thing. */
  readonly iso: number;
  /** The opacity for seeing other layers inside, where thinning it all would leave nothing. */
  readonly veil?: Rows;
  /** The opacity for showing inside other layers, where a faint skirt would be lost. */
  readonly inside?: Rows;
  /** The opacity of a maximum, which is one surface and no path. */
  readonly projected?: Rows;
}

/** The colours of low, middling and high values. */
export type Palette = readonly Rgb[];

export const TISSUE: Palette = [
  [0.62, 0.4, 0.3],
  [0.95, 0.78, 0.64],
  [1, 1, 0.96],
];
export const WHITES: Palette = TISSUE.map(() => [1, 1, 1]);
/** Of what is no tissue: it rises in lightness, from a colour that still shows on black. */
const GLOW: Palette = [
  [0.45, 0.25, 0.85],
  [0.95, 0.35, 0.4],
  [1, 0.95, 0.45],
];
const COOL_TO_WARM: Palette = [
  [0.25, 0.3, 0.85],
  [0.15, 0.7, 0.6],
  [1, 0.9, 0.2],
];
const OVERLAYS: readonly Palette[] = [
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
    [-400, 0.12],
    [-200, 0],
    [110, 0],
    [250, 0.45],
    [700, 0.85],
  ],
};

/** Of colours, whose value is their alpha or their brightness. What is nearly black is taken for the background. */
export const OWN_COLORS: Curves = {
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

export function paletteFor(color: Rgb | undefined, rank: number): Palette | undefined {
  if (color) return [0.6, 0.9, 1].map((brightness) => scale(color, brightness));
  return rank ? OVERLAYS[(rank - 1) % OVERLAYS.length] : undefined;
}

/** For a path `unit` long. With no palette, the kind has its own. */
export function curvesOf(kind: VolumeKind, unit: number, palette?: Palette): Curves {
  const { name, window, middle = 0, thickness = 0 } = kind;
  if (name === 'constant')
    return { color: [[window[0], ...(palette ?? TISSUE)[1]]], opacity: [[window[0], 0.02]], iso: window[0] };
  if (name === 'ct') return CT;
  if (name === 'signed') return diverging(window);
  if (name === 'field') return haze(window, middle, palette ?? COOL_TO_WARM);
  if (name === 'peaks') return glow(window, palette ?? GLOW, unit / Math.max(thickness, unit));
  if (name !== 'features') return ramp(window, palette ?? TISSUE);
  // They are thin, and would vanish in the veil of a body.
  const solid = ramp(window, palette ?? GLOW);
  return { ...solid, veil: solid.opacity.map(([value, alpha]) => [value, alpha / 3]) };
}

export function ramp([low, high]: Range, palette: Palette): Curves {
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

/** As an image viewer would show it: from black to white, with only the darkest values clear. */
export function greys([low, high]: Range, inverted: boolean): Curves {
  const rowsOf = (rows: Rows): Rows => {
    const placed = rows.map(([share, ...rest]) => [low + (inverted ? 1 - share : share) * (high - low), ...rest]);
    return inverted ? placed.reverse() : placed;
  };
  return {
    iso: (low + high) / 2,
    color: rowsOf([
      [0, 0, 0, 0],
      [1, 1, 1, 1],
    ]),
    opacity: rowsOf([
      [0.02, 0],
      [0.2, 0.7],
      [1, 0.9],
    ]),
  };
}

/** A core that shows through its skirts. `path` is the share of their thickness that the opacities are for. */
function glow(window: Range, palette: Palette, path: number): Curves {
  const [low, high] = window;
  const depths = [
    [0, 0],
    [0.1, 0.8],
    [0.4, 2.5],
    [0.7, 10],
    [1, 30],
  ];
  const solid = ramp(window, palette);
  return {
    ...solid,
    opacity: depths.map(([share, depth]) => [low + share * (high - low), Math.min(1 - Math.exp(-depth * path), 0.9)]),
    inside: solid.opacity,
    projected: solid.opacity,
  };
}

/** Nearly clear at the most ordinary value, and denser the further a value is from it. */
function haze([low, high]: Range, middle: number, palette: Palette): Curves {
  const reach = Math.max(middle - low, high - middle);
  const opacity = [-1, -0.5, -0.15, 0.15, 0.5, 1].map((share) => [middle + share * reach, 0.12 * share ** 2]);
  return {
    iso: (low + high) / 2,
    color: palette.map((color, stop) => [low + (stop / 2) * (high - low), ...color]),
    opacity,
    projected: ramp([low, high], palette).opacity,
  };
}

/** Clear at zero, blue below and red above. */
function diverging([clear, full]: Range): Curves {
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
    opacity: mirrored(half),
  };
}
