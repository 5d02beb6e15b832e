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
import { LIMITS } from '../data/limits.ts';
import { type Rows, spanOf, stretched } from '../math/curve.ts';

const COLORMAPS: Readonly<Record<string, (share: number) => string>> = {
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
const GRADIENT = /^linear-gradient\((.*)\)$/is;
/** A colour and perhaps its place, up to a comma outside brackets. */
const STOP = /\s*([#\w]+(?:\([^()]*\))?)(?:\s+([\d.]+)%)?\s*(?:,|$)/gy;

export const COLORMAP_NAMES: readonly string[] = Object.keys(COLORMAPS);

export function isColormap(text: string): boolean {
  return COLORMAP_NAMES.includes(text) || stopsOf(text) !== undefined;
}

/** Spreads a colour map over a range. It is a name or a gradient, and has passed `isColormap`. */
export function colormapRows(map: string, range: Range): Rows {
  const sampled = (): Rows =>
    Array.from({ length: ROWS }, (_, row) => rowOf(row / (ROWS - 1), COLORMAPS[map](row / (ROWS - 1))));
  return stretched(stopsOf(map) ?? sampled(), [0, 1], range);
}

/** The colour map that has these rows' colours, for any range. */
export function gradientOf(rows: Rows): string {
  const stops = stretched(rows, spanOf(rows), [0, 1]).map((row) => {
    const [place, ...color] = row.map((share) => `${(100 * share).toFixed(5)}%`);
    return `rgb(${color.join()}) ${place}`;
  });
  return `linear-gradient(${stops.join()})`;
}

function rowOf(share: number, color: string): number[] {
  const { r, g, b, opacity } = rgb(color);
  return [share, ...[r, g, b].map((part) => (opacity === 1 ? part / 255 : Number.NaN))];
}

/** As in CSS, but with a place for every colour or for none. */
function stopsOf(text: string): Rows | undefined {
  const list = GRADIENT.exec(text)?.[1] ?? '';
  const stops = [...list.matchAll(STOP)];
  const even = stops.every(([, , place]) => place === undefined);
  const rows = stops.map(([, color, place], at) =>
    rowOf(even ? at / (stops.length - 1 || 1) : Number(place) / 100, color),
  );
  const sound = rows.every(
    (row, at) => row.every((entry) => entry >= 0 && entry <= 1) && row[0] >= (rows[at - 1]?.[0] ?? 0),
  );
  const whole = stops.reduce((length, [stop]) => length + stop.length, 0) === list.length;
  return list && whole && sound && rows.length <= LIMITS.transferRows ? rows : undefined;
}
