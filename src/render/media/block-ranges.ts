import type { Vec3 } from '../../math/vec3.ts';
import { type Voxels, voxelAt } from './voxels/quads.ts';

/** The stored values that samples can take within each block. */
export interface BlockRanges {
  readonly counts: Vec3;
  /** A block of NaN alone has a low above its high. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/** The first block begins at voxel `first`. Before and past the voxels, those at the edge repeat. */
export function blockRanges(grid: Voxels, first: number, side: number, counts: Vec3): BlockRanges {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => voxelSpans(counts[axis], first, side, grid.dims[axis]));
  const lows = new Float64Array(counts[0] * counts[1] * counts[2]).fill(Infinity);
  const highs = new Float64Array(lows.length).fill(-Infinity);
  for (let z = 0, block = 0; z < counts[2]; z++) {
    for (let y = 0; y < counts[1]; y++, block += counts[0]) {
      for (let k = zs[2 * z]; k <= zs[2 * z + 1]; k++) {
        for (let j = ys[2 * y]; j <= ys[2 * y + 1]; j++) {
          widenByRow(grid, (k * grid.dims[1] + j) * grid.dims[0], xs, lows, highs, block);
        }
      }
    }
  }
  return { counts, lows, highs };
}

/** The first and last voxel of each block along an axis. Neighbours share the voxels on their wall. */
function voxelSpans(blocks: number, first: number, side: number, voxels: number): Int32Array {
  return Int32Array.from({ length: 2 * blocks }, (_, at) => voxelAt(first + side * ((at >> 1) + (at & 1)), voxels));
}

function widenByRow(
  { values }: Voxels,
  rowStart: number,
  spans: Int32Array,
  lows: Float64Array,
  highs: Float64Array,
  firstBlock: number,
): void {
  for (let span = 0, block = firstBlock; span < spans.length; span += 2, block++) {
    let low = lows[block];
    let high = highs[block];
    for (let at = rowStart + spans[span], last = rowStart + spans[span + 1]; at <= last; at++) {
      const value = values[at];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    lows[block] = low;
    highs[block] = high;
  }
}
