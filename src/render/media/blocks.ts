import type { Range } from '../../data/arrays.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type BlockRanges, blockRanges } from './block-ranges.ts';
import { skipMap } from './skip-map.ts';
import type { Visibility } from './visibility.ts';
import type { Voxels } from './voxels/quads.ts';

/** A box of voxels cut into blocks, of which enough is kept to tell the empty ones for any look. */
export interface Blocks {
  readonly side: number;
  readonly counts: Vec3;
  readonly range: Range;
  skipMap(shows: Visibility): Uint32Array<ArrayBuffer>;
}

/** The first block begins at voxel `first`. Between two ids lie no others, so `labels` are judged one by one. */
export function blocksOf(voxels: Voxels, labels: boolean, first: number, side: number, counts: Vec3): Blocks {
  const ranges = blockRanges(voxels, first, side, counts);
  const range = rangeOf(ranges);
  return { side, counts, range, skipMap: labels ? byVoxel(voxels, first, side, counts) : byRange(ranges) };
}

/** With only NaN, the low is above the high. */
function rangeOf({ lows, highs }: BlockRanges): Range {
  let [low, high] = [Infinity, -Infinity];
  for (let block = 0; block < lows.length; block++) {
    if (lows[block] < low) low = lows[block];
    if (highs[block] > high) high = highs[block];
  }
  return [low, high];
}

function byRange({ lows, highs, counts }: BlockRanges): Blocks['skipMap'] {
  return (shows) => {
    const empty = new Uint8Array(lows.length);
    for (let block = 0; block < empty.length; block++) {
      const repeats = block > 0 && lows[block] === lows[block - 1] && highs[block] === highs[block - 1];
      empty[block] = repeats
        ? empty[block - 1]
        : Number(Number.isNaN(lows[block]) || !shows(lows[block], highs[block]));
    }
    return skipMap(empty, counts);
  };
}

function byVoxel({ values, dims }: Voxels, first: number, side: number, counts: Vec3): Blocks['skipMap'] {
  return (shows) => {
    const mask = new Uint8Array(values.length);
    for (let at = 0; at < values.length; at++) {
      mask[at] = at > 0 && values[at] === values[at - 1] ? mask[at - 1] : Number(shows(values[at], values[at]));
    }
    const { highs } = blockRanges({ values: mask, dims }, first, side, counts);
    for (let block = 0; block < highs.length; block++) highs[block] ^= 1;
    return skipMap(highs as Uint8Array, counts);
  };
}
