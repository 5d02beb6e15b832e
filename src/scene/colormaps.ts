import { rgb } from 'd3-color';
import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { Range } from '../data/arrays.ts';
import type { Rows } from '../math/curve.ts';

const COLORMAPS = {
  viridis: interpolateViridis,
  plasma: interpolatePlasma,
  inferno: interpolateInferno,
  magma: interpolateMagma,
  cividis: interpolateCividis,
  turbo: interpolateTurbo,
  gray: (share: number): string => interpolateGreys(1 - share),
  'blue-red': (share: number): string => interpolateRdBu(1 - share),
};

const ROWS = 33;

export type ColormapName = keyof typeof COLORMAPS;
export const COLORMAP_NAMES = Object.keys(COLORMAPS) as [ColormapName, ...ColormapName[]];

export function colormapRows(name: ColormapName, [low, high]: Range): Rows {
  return Array.from({ length: ROWS }, (_, row) => {
    const share = row / (ROWS - 1);
    const { r, g, b } = rgb(COLORMAPS[name](share));
    return [low + share * (high - low), r / 255, g / 255, b / 255];
  });
}
