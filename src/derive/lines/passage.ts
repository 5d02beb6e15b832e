import type { Range } from '../../data/arrays.ts';
import { longitudeNear } from '../../data/atmosphere.ts';
import type { Lines } from '../../data/geometry.ts';
import { type LineField, samplerOf } from './line-field.ts';

export const PLACES = ['anywhere', 'everywhere', 'start', 'end'] as const;

/** A range that a quantity must lie in. */
export interface Bound {
  readonly range: Range;
  /** At the start (0) or the end (1) of the segment that leaves a point. */
  valueAt(line: number, point: number, share: number): number;
}

export function fieldBound(field: LineField, range: Range): Bound {
  return { range, valueAt: samplerOf(field) };
}

/** Longitudes run east from the first to the second, across the date line if need be. */
export function axisBound({ positions, geographic }: Lines, axis: number, [low, high]: Range): Bound {
  if (axis > 0 || !geographic) {
    const range = [Math.min(low, high), Math.max(low, high)] as const;
    return { range, valueAt: (_, point, share) => positions[3 * (point + share) + axis] };
  }
  const east = high < low ? high + 360 : high;
  return {
    range: east - low < 360 ? [low, east] : [-Infinity, Infinity],
    valueAt: (_, point, share) =>
      longitudeNear(positions[3 * point], (low + east) / 2) + positions[3 * (point + share)] - positions[3 * point],
  };
}

/** Whether the line keeps all of the bounds at once, at that place. `anywhere` counts between its points too. */
export function passes(
  { offsets }: Lines,
  line: number,
  bounds: readonly Bound[],
  at: (typeof PLACES)[number],
): boolean {
  const [first, last] = [offsets[line], offsets[line + 1] - 1];
  const holdsAt = (point: number): boolean =>
    bounds.every(({ range, valueAt }) => valueAt(line, point, 0) >= range[0] && valueAt(line, point, 0) <= range[1]);
  if (last < first) return false;
  if (at === 'start' || at === 'end') return holdsAt(at === 'start' ? first : last);
  for (let point = first; point <= last; point++) {
    if (at === 'everywhere') {
      if (!holdsAt(point)) return false;
    } else if (holdsAt(point) || (point < last && crosses(line, point, bounds))) return true;
  }
  return at === 'everywhere';
}

function crosses(line: number, point: number, bounds: readonly Bound[]): boolean {
  let [enters, leaves] = [0, 1];
  for (const { range, valueAt } of bounds) {
    const [from, to] = sharesWithin(valueAt(line, point, 0), valueAt(line, point, 1), range);
    [enters, leaves] = [Math.max(enters, from), Math.min(leaves, to)];
  }
  return enters <= leaves;
}

/** The part of the way from `start` to `end` that lies in the range. Where there is none, it does not rise. */
function sharesWithin(start: number, end: number, [low, high]: Range): Range {
  if (start === end) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [atLow, atHigh] = [(low - start) / (end - start), (high - start) / (end - start)];
  return [Math.max(Math.min(atLow, atHigh), 0), Math.min(Math.max(atLow, atHigh), 1)];
}
