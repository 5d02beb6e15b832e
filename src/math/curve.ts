/** Rows of a value followed by channels, in rising order. Linear between rows, constant past the ends. */
export type Rows = readonly (readonly number[])[];

/** Two rows at one value make a step, where `side` tells which is meant. */
export function evaluate(rows: Rows, value: number, side: 'below' | 'above' = 'above'): number[] {
  const passed = (row: readonly number[]): boolean => (side === 'above' ? row[0] <= value : row[0] < value);
  const next = firstIndex(rows.length, (index) => !passed(rows[index]));
  const [low, high] = [rows[Math.max(next - 1, 0)], rows[Math.min(next, rows.length - 1)]];
  const share = high[0] > low[0] ? (value - low[0]) / (high[0] - low[0]) : 0;
  return low.slice(1).map((start, channel) => (1 - share) * start + share * high[channel + 1]);
}

/** One curve with the channels of both. */
export function merge(first: Rows, second: Rows): Rows {
  const values = [...new Set([...first, ...second].map(([value]) => value))].sort((a, b) => a - b);
  return values.flatMap((value) => {
    const [below, above] = (['below', 'above'] as const).map((side) => [
      value,
      ...evaluate(first, value, side),
      ...evaluate(second, value, side),
    ]);
    return sameChannels(below, above) ? [above] : [below, above];
  });
}

type Span = readonly [low: number, high: number];

export function spanOf(rows: Rows): Span {
  return [rows[0][0], rows[rows.length - 1][0]];
}

/** The same curve, with the values of one span moved to another. */
export function stretched(rows: Rows, [low, high]: Span, to: Span): Rows {
  const factor = (to[1] - to[0]) / (high - low || 1);
  return rows.map(([value, ...channels]) => [to[0] + (value - low) * factor, ...channels]);
}

/** A curve over values from 0 up, with its mirror image below 0. */
export function mirrored(half: Rows): Rows {
  return [...half.map(([value, ...channels]) => [-value, ...channels]).reverse(), ...half];
}

export function sameChannels(a: readonly number[], b: readonly number[]): boolean {
  return a.every((entry, column) => column === 0 || entry === b[column]);
}

/** The first index at which `holds` is true, given that it stays true from there; `count` if there is none. */
export function firstIndex(count: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
