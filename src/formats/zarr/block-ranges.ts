import type { Range } from '../../data/arrays.ts';
import type { Chunk } from '../../data/pyramid.ts';
import { subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { bytesPer, product } from '../bytes/numbers.ts';
import { loadOnce, Recent } from '../recent.ts';
import { cellsOver, offsetIn, overlap, partsOf, type Region } from '../regions.ts';
import type { Store } from '../store.ts';
import type { ZarrArray } from './array-metadata.ts';
import { type Axes, alongSpace } from './axes.ts';
import type { ChunkReader } from './chunk-reader.ts';
import { keyOf } from './documents.ts';
import { RANGE_BLOCK, RANGES_GROUP } from './extension.ts';
import { type PlacedArray, readArray } from './image.ts';
import { memoryType } from './types.ts';

const CACHE_BYTES = 16 * 2 ** 20;
/** What a cached chunk costs beyond its values. */
const OVERHEAD_BYTES = 512;
/** Where ranges have been lost, anything may be there. */
const UNKNOWN: Range = [-Infinity, Infinity];

/** The size of the ranges of these voxels. Along x, each block has its low and then its high. */
export function rangeDims(dims: Vec3): Vec3 {
  return vec3((axis) => Math.ceil(dims[axis] / RANGE_BLOCK) * (axis === 0 ? 2 : 1));
}

/** The ranges that `interlume convert` keeps of blocks of voxels. Nothing is read until it is asked for. */
export class BlockRanges {
  private readonly store: Store;
  private readonly chunks: ChunkReader;
  private readonly axes: Axes;
  private readonly arrays = new Recent<Promise<ZarrArray | undefined>>(Infinity);
  private readonly held = new Recent<Promise<Chunk>>(CACHE_BYTES);

  constructor(store: Store, chunks: ChunkReader, axes: Axes) {
    this.store = store;
    this.chunks = chunks;
    this.axes = axes;
  }

  /** Voxels beyond the level's edge count as those at the edge. */
  async rangeOf(level: PlacedArray, volume: number, first: Vec3, last: Vec3): Promise<Range> {
    const array = await loadOnce(this.arrays, level.path, 0, () => this.open(level));
    if (!array) return UNKNOWN;
    const chunkDims = alongSpace(this.axes, array.encoding.chunkShape, 1);
    const weight = product(chunkDims) * bytesPer(memoryType(array.encoding.type)) + OVERHEAD_BYTES;
    const wanted = entriesFor(alongSpace(this.axes, level.array.shape, 1), first, last);
    let [low, high] = [Infinity, -Infinity];
    for (const cell of cellsOver(wanted, chunkDims)) {
      const read = (): Promise<Chunk> => this.chunks.read(array, this.axes, volume, cell.index);
      const { values } = await loadOnce(this.held, `${level.path} ${volume} ${cell.index}`, weight, read);
      if (typeof values === 'number') return UNKNOWN;
      const part = overlap(wanted, cell);
      for (const row of partsOf(part, [chunkDims[0], 1, 1])) {
        const start = offsetIn(cell, ...row.first);
        for (let at = start; at < start + part.dims[0]; at += 2) {
          low = Math.min(low, values[at]);
          high = Math.max(high, values[at + 1]);
        }
      }
    }
    return [low, high];
  }

  /** Ranges of another shape are left from before some other program changed the image. */
  private async open(level: PlacedArray): Promise<ZarrArray | undefined> {
    const array = await readArray(this.store, keyOf(RANGES_GROUP, level.path), 2);
    const dims = rangeDims(alongSpace(this.axes, level.array.shape, 1));
    const expected = level.array.shape.map((size, axis) => dims[this.axes.spatial.indexOf(axis)] ?? size);
    const fits = array?.shape.join() === expected.join() && array.encoding.chunkShape[this.axes.spatial[0]] % 2 === 0;
    return fits ? array : undefined;
  }
}

function entriesFor(dims: Vec3, first: Vec3, last: Vec3): Region {
  const clamped = (voxel: Vec3, axis: number): number => Math.max(0, Math.min(voxel[axis], dims[axis] - 1));
  const start = rangeDims(vec3((axis) => clamped(first, axis) - (clamped(first, axis) % RANGE_BLOCK)));
  const end = rangeDims(vec3((axis) => clamped(last, axis) + 1));
  return { first: start, dims: subtract(end, start) };
}
