import { ARRAY_TYPES, finiteRange, type NumberArray, type NumberType, type Range } from '../data/arrays.ts';
import type { Pyramid } from '../data/pyramid.ts';
import { type Vec3, vec3 } from '../math/vec3.ts';
import { product } from './bytes/numbers.ts';
import { concurrencyFor, inParallel } from './parallel.ts';

/** A box of whole voxels. */
export interface Region {
  readonly first: Vec3;
  readonly dims: Vec3;
}

/** A region's values, with x fastest. */
export interface Voxels extends Region {
  readonly values: NumberArray;
}

/** One of the equal boxes that cover a grid from its first voxel on. `index` counts boxes. */
export interface Cell extends Region {
  readonly index: Vec3;
}

/** What `readChunk` gave, and where it lies. */
export interface PlacedChunk extends Region {
  readonly values: NumberArray | number;
}

/** What it takes to read one volume's chunks. */
export type Chunked = Pick<Pyramid, 'type' | 'levels' | 'readChunk'>;

export function wholeOf(dims: Vec3): Region {
  return { first: [0, 0, 0], dims };
}

export function zeroed({ first, dims }: Region, type: NumberType): Voxels {
  return { first, dims, values: new ARRAY_TYPES[type](product(dims)) };
}

export function overlap(a: Region, b: Region): Region {
  const first = vec3((axis) => Math.max(a.first[axis], b.first[axis]));
  const end = (axis: number): number => Math.min(a.first[axis] + a.dims[axis], b.first[axis] + b.dims[axis]);
  return { first, dims: vec3((axis) => Math.max(0, end(axis) - first[axis])) };
}

/** Where a voxel of the grid is among a region's values. */
export function offsetIn({ first, dims }: Region, x: number, y: number, z: number): number {
  return ((z - first[2]) * dims[1] + y - first[1]) * dims[0] + x - first[0];
}

/** The cells of a size that a region touches, with x fastest. */
export function* cellsOver({ first, dims }: Region, cellDims: Vec3): Generator<Cell> {
  const low = vec3((axis) => Math.floor(first[axis] / cellDims[axis]));
  const end = vec3((axis) => Math.ceil((first[axis] + dims[axis]) / cellDims[axis]));
  for (let z = low[2]; z < end[2]; z++) {
    for (let y = low[1]; y < end[1]; y++) {
      for (let x = low[0]; x < end[0]; x++) {
        yield { index: [x, y, z], first: [x * cellDims[0], y * cellDims[1], z * cellDims[2]], dims: cellDims };
      }
    }
  }
}

/** A region, cut where the cells of a size meet. */
export function* partsOf(region: Region, cellDims: Vec3): Generator<Cell> {
  for (const cell of cellsOver(region, cellDims)) yield { index: cell.index, ...overlap(cell, region) };
}

export function copyOverlap(from: PlacedChunk, to: Voxels): void {
  const { first, dims } = overlap(from, to);
  for (let z = first[2]; z < first[2] + dims[2]; z++) {
    for (let y = first[1]; y < first[1] + dims[1]; y++) {
      const source = offsetIn(from, first[0], y, z);
      const target = offsetIn(to, first[0], y, z);
      if (typeof from.values === 'number') to.values.fill(from.values, target, target + dims[0]);
      else to.values.set(from.values.subarray(source, source + dims[0]), target);
    }
  }
}

/** A region's values, out of others that may hold only some of them. The rest are 0. */
export function cutOut(from: PlacedChunk, region: Region, type: NumberType): Voxels {
  const part = zeroed(region, type);
  copyOverlap(from, part);
  return part;
}

/** The range of some finite values so far, with further values taken in. */
export function widened(range: Range | undefined, values: ArrayLike<number>): Range | undefined {
  return finiteRange([...(range ?? []), ...(finiteRange(values) ?? [])]);
}

/** Reads the chunks that a region touches, in bounded memory and in no fixed order. */
export function visitChunks(
  volume: Chunked,
  level: number,
  region: Region,
  visit: (chunk: PlacedChunk) => void,
): Promise<void> {
  const { chunkDims } = volume.levels[level];
  const concurrency = concurrencyFor(product(chunkDims) * ARRAY_TYPES[volume.type].BYTES_PER_ELEMENT);
  return inParallel(cellsOver(region, chunkDims), concurrency, async (cell) => {
    visit({ ...cell, values: (await volume.readChunk(level, cell.index)).values });
  });
}

export async function readRegion(volume: Chunked, level: number, region: Region): Promise<Voxels> {
  const voxels = zeroed(region, volume.type);
  await visitChunks(volume, level, region, (chunk) => copyOverlap(chunk, voxels));
  return voxels;
}
