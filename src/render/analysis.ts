import { STORE_NAMES, type StoreName } from '../scene/schema.ts';
import { type Load, STORES, slotBytes } from './abuffer/stores/stores.ts';
import type { Stage } from './stopwatch.ts';

const PERCENTILES = [50, 75, 90, 99, 99.9] as const;

/** Depth complexity is the number of surface fragments and medium faces on a ray (Lindholm and others 2015). */
export interface Analysis {
  /** The depth complexity of each pixel, row by row; with antialiasing, that of its deepest ray. */
  readonly depthComplexity: Uint32Array;
  /** The number of pixels that have each depth complexity, from 0. */
  readonly histogram: readonly number[];
  /** Of the pixels that have anything on them. */
  readonly percentiles: Readonly<Record<(typeof PERCENTILES)[number], number>>;
  /** The bytes in which each store would hold the frame's fragments, untiled. */
  readonly storeBytes: Readonly<Record<StoreName, number>>;
  /** Milliseconds. Waiting for each stage makes their sum a little longer than a plain frame. */
  readonly stages: Readonly<Record<Stage, number>>;
}

export function analysisOf(depthComplexity: Uint32Array, load: Load, stages: Analysis['stages']): Analysis {
  const histogram = new Array<number>(depthComplexity.reduce((most, depth) => Math.max(most, depth), 0) + 1).fill(0);
  for (const depth of depthComplexity) histogram[depth]++;
  const bytes = STORE_NAMES.map((name) => [name, STORES[name].slotsFor(load) * slotBytes(STORES[name])]);
  return {
    depthComplexity,
    histogram,
    percentiles: Object.fromEntries(
      PERCENTILES.map((rank) => [rank, percentile(histogram, rank)]),
    ) as Analysis['percentiles'],
    storeBytes: Object.fromEntries(bytes),
    stages,
  };
}

/** By nearest rank. */
function percentile(histogram: readonly number[], rank: number): number {
  const covered = histogram.reduce((sum, pixels) => sum + pixels, 0) - histogram[0];
  let seen = 0;
  for (let depth = 1; depth < histogram.length; depth++) {
    seen += histogram[depth];
    if (100 * seen >= rank * covered) return depth;
  }
  return 0;
}
