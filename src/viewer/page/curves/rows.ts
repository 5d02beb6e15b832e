import { evaluate, type Rows } from '../../../math/curve.ts';

// Changes to a curve. Each gives new rows, still in rising order.

const TOPS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];
/** A colour map has more stops than can be dragged. */
const FEW_STOPS = 9;

/** A point keeps between its neighbours. */
export function withPoint(rows: Rows, at: number, [value, ...channels]: readonly number[]): Rows {
  const kept = Math.min(Math.max(value, rows[at - 1]?.[0] ?? -Infinity), rows[at + 1]?.[0] ?? Infinity);
  return rows.with(at, [kept, ...channels]);
}

/** The rows with a further point, and its number. By default it lies on the curve. */
export function withNewPoint(rows: Rows, value: number, channels = evaluate(rows, value)): [Rows, number] {
  const at = rows.findLastIndex(([own]) => own <= value) + 1;
  return [rows.toSpliced(at, 0, [value, ...channels.map((part) => Number(part.toPrecision(3)))]), at];
}

/** Over the same span, from the other end. */
export function reversed(rows: Rows): Rows {
  const sum = rows[0][0] + rows[rows.length - 1][0];
  return rows.map(([value, ...channels]) => [sum - value, ...channels]).reverse();
}

export function thinned(rows: Rows): Rows {
  const stride = (rows.length - 1) / (FEW_STOPS - 1);
  return stride <= 2 ? rows : Array.from({ length: FEW_STOPS }, (_, at) => rows[Math.round(at * stride)]);
}

/** Without the digits that arithmetic made up. */
export function tidied(rows: Rows): Rows {
  return rows.map(([value, ...channels]) => [
    Number(value.toPrecision(12)),
    ...channels.map((part) => Number(part.toPrecision(4))),
  ]);
}

/** Whether a value can be drawn as a curve. */
export function isRows(value: unknown): value is Rows {
  const isRow = (row: unknown): boolean => Array.isArray(row) && row.length > 1 && row.every(Number.isFinite);
  return Array.isArray(value) && value.length > 0 && value.every(isRow);
}

/** A round opacity above the curve's highest, so that a faint curve still fills the plot. */
export function topFor(rows: Rows): number {
  const most = rows.reduce((top, [, opacity]) => Math.max(top, opacity), 0);
  return most ? (TOPS.find((top) => top >= 1.2 * most) ?? 1) : 1;
}
