import type { NumberArray } from '../../data/arrays.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Voxels, voxelAt } from './voxels/quads.ts';

/** The stored values that samples can take within each block. */
export interface BlockRanges {
  readonly counts: Vec3;
  /** A block of NaN alone has NaN for both. */
  readonly lows: NumberArray;
  readonly highs: NumberArray;
}

/**
 * The first block begins at voxel `first`. Before and past the voxels, those at the edge repeat. Neighbours share the
 * voxels on their wall. One axis is reduced after the other, whole rows at a time.
 */
export function blockRanges({ values, dims }: Voxels, first: number, side: number, counts: Vec3): BlockRanges {
  const arrayOf = (length: number): NumberArray =>
    new (values.constructor as new (length: number) => NumberArray)(length);
  const spanOf = (block: number, axis: number): number[] =>
    [block, block + 1].map((wall) => voxelAt(first + side * wall, dims[axis]));
  const xs = Int32Array.from(Array.from({ length: counts[0] }, (_, x) => spanOf(x, 0)).flat());
  const ranges = {
    counts,
    lows: arrayOf(counts[0] * counts[1] * counts[2]),
    highs: arrayOf(counts[0] * counts[1] * counts[2]),
  };
  const slab = { lows: arrayOf(dims[0] * dims[1]), highs: arrayOf(dims[0] * dims[1]) };
  const row = { lows: arrayOf(dims[0]), highs: arrayOf(dims[0]) };
  for (let z = 0, block = 0; z < counts[2]; z++) {
    reduceRuns({ lows: values, highs: values }, spanOf(z, 2), slab);
    for (let y = 0; y < counts[1]; y++, block += counts[0]) {
      reduceRuns(slab, spanOf(y, 1), row);
      reduceSpans(row, xs, ranges, block);
    }
  }
  return ranges;
}

type Extremes = Pick<BlockRanges, 'lows' | 'highs'>;

/** `from` is runs of the length of `to`, which gets the extremes of those from `first` to `last`. */
function reduceRuns(from: Extremes, [first, last]: readonly number[], { lows, highs }: Extremes): void {
  const { length } = lows;
  lows.set(from.lows.subarray(first * length, (first + 1) * length));
  highs.set(from.highs.subarray(first * length, (first + 1) * length));
  const { lows: otherLows, highs: otherHighs } = from;
  for (let start = (first + 1) * length; start <= last * length; start += length) {
    for (let at = 0; at < length; at++) {
      lows[at] = least(lows[at], otherLows[start + at]);
      highs[at] = greatest(highs[at], otherHighs[start + at]);
    }
  }
}

function reduceSpans({ lows, highs }: Extremes, spans: Int32Array, to: Extremes, firstBlock: number): void {
  for (let span = 0; span < spans.length; span += 2) {
    let low = lows[spans[span]];
    let high = highs[spans[span]];
    for (let at = spans[span] + 1; at <= spans[span + 1]; at++) {
      low = least(low, lows[at]);
      high = greatest(high, highs[at]);
    }
    to.lows[firstBlock + (span >> 1)] = low;
    to.highs[firstBlock + (span >> 1)] = high;
  }
}

// Both pass over NaN.

function least(a: number, b: number): number {
  return b < a || Number.isNaN(a) ? b : a;
}

function greatest(a: number, b: number): number {
  return b > a || Number.isNaN(a) ? b : a;
}
