import type { Range } from '../../data/arrays.ts';
import type { Rows } from '../../math/curve.ts';

export function spanOf(rows: Rows): Range {
  return [rows[0][0], rows[rows.length - 1][0]];
}

/** The same curve, with the values of one range moved to another. */
export function stretched(rows: Rows, [low, high]: Range, to: Range): Rows {
  const factor = (to[1] - to[0]) / (high - low || 1);
  return rows.map(([value, ...channels]) => [to[0] + (value - low) * factor, ...channels]);
}
