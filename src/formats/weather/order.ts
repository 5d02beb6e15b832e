import { finiteRange } from '../../data/arrays.ts';

/** Numbers names as they come, and later ranks them, so that the order of rows does not matter. */
export class Names {
  private readonly numbers = new Map<number | string, number>();

  get size(): number {
    return this.numbers.size;
  }

  numberOf(name: number | string): number {
    const number = this.numbers.get(name) ?? this.numbers.size;
    if (number === this.numbers.size) this.numbers.set(name, number);
    return number;
  }

  /** For each number, the place of its name: numbers by size, then text. */
  ranks(): Uint32Array {
    const sorted = [...this.numbers].sort(([a], [b]) => {
      if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
      return a < b ? -1 : 1;
    });
    const ranks = new Uint32Array(sorted.length);
    for (const [rank, [, number]] of sorted.entries()) ranks[number] = rank;
    return ranks;
  }
}

export interface Grouping {
  /** The rows, trajectory after trajectory. */
  readonly order: Uint32Array;
  readonly offsets: Uint32Array;
}

/** Rows keep their order within a trajectory. Those of a trajectory below 0 are left out. */
export function groupRows(trajectoryOfRow: ArrayLike<number>, trajectories: number): Grouping {
  const offsets = new Uint32Array(trajectories + 1);
  for (let row = 0; row < trajectoryOfRow.length; row++)
    if (trajectoryOfRow[row] >= 0) offsets[trajectoryOfRow[row] + 1]++;
  for (let trajectory = 0; trajectory < trajectories; trajectory++) offsets[trajectory + 1] += offsets[trajectory];
  const next = offsets.slice();
  const order = new Uint32Array(offsets[trajectories]);
  for (let row = 0; row < trajectoryOfRow.length; row++)
    if (trajectoryOfRow[row] >= 0) order[next[trajectoryOfRow[row]]++] = row;
  return { order, offsets };
}

/**
 * Puts each trajectory's rows in the order of time: away from 0 where no time is above it, as backward trajectories
 * are written. A row with no time stays behind the one before it. Gives a row whose time comes twice, if any does.
 */
export function sortByTime({ order, offsets }: Grouping, hours: Float64Array): number | undefined {
  const direction = (finiteRange(hours)?.[1] ?? 0) > 0 ? 1 : -1;
  const keys = new Float64Array(hours.length);
  let repeated: number | undefined;
  for (let trajectory = 0; trajectory + 1 < offsets.length; trajectory++) {
    const rows = order.subarray(offsets[trajectory], offsets[trajectory + 1]);
    let [last, sorted] = [-Number.MAX_VALUE, true];
    for (const row of rows) {
      keys[row] = Number.isFinite(hours[row]) ? direction * hours[row] : last;
      sorted &&= keys[row] >= last;
      last = keys[row];
    }
    if (!sorted) rows.sort((a, b) => keys[a] - keys[b] || a - b);
    repeated ??= rows.find((row, at) => at > 0 && hours[row] === hours[rows[at - 1]]);
  }
  return repeated;
}
