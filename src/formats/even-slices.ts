import { ARRAY_TYPES, type NumberArray } from '../data/arrays.ts';
import { voxelIndex } from '../data/ticks.ts';
import { compose, scaling } from '../math/affine.ts';
import { vec3 } from '../math/vec3.ts';
import { checkSlab } from './grid-reader.ts';
import type { GridReader } from './opened.ts';

/** An axis gets the step of its narrowest gap, but no more than this many times its voxels. */
const MOST_GROWTH = 4;

/**
 * Resamples a grid's uneven axes, for formats that cannot hold them: linearly, or `labels` by the nearest voxel.
 * `file` is for messages.
 */
export function evenlySpaced(file: string, reader: GridReader, labels = false): GridReader {
  const { ticks, dims: stored, worldFromIndex } = reader.header;
  if (!ticks) return reader;
  const dims = vec3((axis) => {
    const narrowest = ticks[axis]?.reduce(
      (least, tick, at, all) => (at ? Math.min(least, tick - all[at - 1]) : least),
      1,
    );
    return Math.round((stored[axis] - 1) / Math.max(narrowest ?? 1, 1 / MOST_GROWTH)) + 1;
  });
  const steps = vec3((axis) => (ticks[axis] ? (stored[axis] - 1) / (dims[axis] - 1) : 1));
  const [xs, ys, zs] = dims.map((length, axis) =>
    Array.from({ length }, (_, at) => {
      const index = Math.min(voxelIndex(ticks[axis], at * steps[axis]), stored[axis] - 1);
      return labels ? Math.round(index) : index;
    }),
  );
  const header = {
    ...reader.header,
    dims,
    type: labels ? reader.header.type : 'float32',
    ticks: undefined,
    worldFromIndex: compose(worldFromIndex, scaling(steps)),
  };

  async function readSlab(first: number, count: number, volume = 0): Promise<NumberArray> {
    checkSlab(file, header, first, count, volume);
    const slab = new ARRAY_TYPES[header.type](dims[0] * dims[1] * count);
    if (count === 0) return slab;
    const lowest = Math.floor(zs[first]);
    const values = await reader.readSlab(lowest, Math.ceil(zs[first + count - 1]) - lowest + 1, volume);
    let filled = 0;
    for (const z of zs.slice(first, first + count)) {
      for (const y of ys) {
        for (const x of xs) {
          slab[filled++] = between(z - lowest, (k) =>
            between(y, (j) => between(x, (i) => values[i + stored[0] * (j + stored[1] * k)])),
          );
        }
      }
    }
    return slab;
  }
  return { kind: 'volume', header, readSlab };
}

/** At a whole index no neighbour is read, so that none can spread its NaN. */
function between(index: number, valueAt: (whole: number) => number): number {
  const below = Math.floor(index);
  const value = valueAt(below);
  return below === index ? value : value + (index - below) * (valueAt(below + 1) - value);
}
