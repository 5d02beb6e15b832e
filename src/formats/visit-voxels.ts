import type { NumberArray } from '../data/arrays.ts';
import type { Vec3 } from '../math/vec3.ts';
import { product } from './bytes/numbers.ts';
import type { GridReader } from './opened.ts';
import { cutOut, overlap, visitChunks, wholeOf } from './regions.ts';

const SLAB_VOXELS = 2 ** 24;

/** Some of a volume's stored values. */
export interface Batch {
  readonly dims: Vec3;
  readonly values: NumberArray;
  /** How many voxels each value stands for. A chunk that is not stored is a single value. */
  readonly repeats: number;
}

/** Visits every voxel once, by slabs or by chunks, so that a volume of any size can be told of. */
export async function visitVoxels(reader: GridReader, volume: number, visit: (batch: Batch) => void): Promise<void> {
  const { dims, type } = reader.header;
  if (reader.pyramid) {
    const whole = wholeOf(dims);
    return visitChunks(reader.pyramid(volume), 0, whole, (chunk) => {
      // What a chunk holds beyond the volume's edge does not count.
      const inside = overlap(chunk, whole);
      if (typeof chunk.values !== 'number') visit({ ...cutOut(chunk, inside, type), repeats: 1 });
      else visit({ dims: [1, 1, 1], values: Float64Array.of(chunk.values), repeats: product(inside.dims) });
    });
  }
  const depth = Math.ceil(SLAB_VOXELS / (dims[0] * dims[1]));
  for (let first = 0; first < dims[2]; first += depth) {
    const count = Math.min(depth, dims[2] - first);
    visit({ dims: [dims[0], dims[1], count], values: await reader.readSlab(first, count, volume), repeats: 1 });
  }
}
