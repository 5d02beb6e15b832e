import type { NumberArray } from './arrays.ts';
import { fileError } from './errors.ts';
import type { Grid, GridLayout } from './grid.ts';
import { cached } from './memo.ts';

const LARGEST_LABEL = 2 ** 32 - 1;
/** What ids must be, as messages put it. */
export const LABEL_RULE = 'whole numbers from 0 to 4,294,967,295';

/** How far from a whole number a scaled value may lie at most. */
const MOST_ROUNDING = 0.05;

export type Scaling = Pick<GridLayout, 'slope' | 'intercept'>;

/** Stored values, and what they mean. */
export type Scaled = Scaling & Pick<Grid, 'values'>;

const storedCounts = new WeakMap<NumberArray, Map<number, number>>();

export function isLabel(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= LARGEST_LABEL;
}

/** The real value of a stored one. A writer that scales ids to fill a type misses them by up to half a step, which is undone. */
export function labelOf({ slope, intercept }: Scaling, stored: number): number {
  if (slope === 1 && intercept === 0) return stored;
  const real = slope * stored + intercept;
  // Adding 0 turns −0 into 0.
  const whole = Math.round(real) + 0;
  return Math.abs(real - whole) <= Math.min(Math.abs(slope) / 2, MOST_ROUNDING) ? whole : real;
}

/** Throws unless every real value is an id. */
export function checkLabels(name: string, grid: Scaled): void {
  const { values } = grid;
  for (let at = 0, previous = NaN; at < values.length; previous = values[at++]) {
    if (values[at] === previous) continue;
    const label = labelOf(grid, values[at]);
    if (!isLabel(label)) throw fileError(name, `labels must be ${LABEL_RULE}, but it holds ${shortened(label)}`);
  }
}

/** Without the digits that float32 makes up, unless the value would then pass for an id. */
function shortened(value: number): number {
  const short = Number(value.toPrecision(7));
  return Number.isInteger(short) ? value : short;
}

/** The voxels of each id but 0, by rising id. The grid has passed `checkLabels`. */
export function countLabels(grid: Scaled): Map<number, number> {
  const stored = cached(storedCounts, grid.values, () => countValues(grid.values));
  const counts = new Map<number, number>();
  for (const [value, voxels] of stored) addCount(counts, labelOf(grid, value), voxels);
  counts.delete(0);
  return new Map([...counts].sort(([a], [b]) => a - b));
}

export function addCount(counts: Map<number, number>, key: number, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** Counts run by run, since a look-up for each voxel would cost ten times as much. */
function countValues(values: NumberArray): Map<number, number> {
  const counts = new Map<number, number>();
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const value = values[start];
    while (end < values.length && values[end] === value) end++;
    addCount(counts, value, end - start);
  }
  return counts;
}
