import { ARRAY_TYPES, type NumberArray } from '../data/arrays.ts';
import { fileError } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { type Affine, isInvertible } from '../math/affine.ts';
import { vec3 } from '../math/vec3.ts';
import { type Content, checkHolds, checkIntact, readExactly } from './bytes/content.ts';
import { bytesPer, heldType, isCount, product, type StoredType, viewNumbers } from './bytes/numbers.ts';
import type { GridHeader, GridReader } from './opened.ts';
import { counted, printable } from './text.ts';

/** An array of any dimension, stored without gaps from the first byte of `content`. */
export interface StoredGrid extends Omit<GridHeader, 'dims' | 'type' | 'volumes'> {
  readonly content: Content;
  readonly type: StoredType;
  readonly littleEndian: boolean;
  /** The size of each axis, the fastest first. They have passed `checkSizes`. */
  readonly sizes: readonly number[];
  /** Up to three axes, in rising order. The others count time steps and channels. */
  readonly spatialAxes: readonly number[];
}

export function checkSizes(file: string, sizes: readonly number[]): void {
  if (sizes.length > 0 && sizes.every((size) => isCount(size) && size > 0)) return;
  throw fileError(file, `its size of ${printable(sizes.join(' × '))} is not valid`);
}

export function checkTransform(file: string, worldFromIndex: Affine): void {
  if (!isInvertible(worldFromIndex)) throw fileError(file, 'its voxel-to-world transform is singular or not finite');
}

export function checkVolume(file: string, { volumes }: GridHeader, volume: number): void {
  if (!isCount(volume) || volume >= volumes) throw fileError(file, `has no volume ${volume}, of ${volumes}`);
}

export function checkSlab(file: string, header: GridHeader, first: number, count: number, volume: number): void {
  const { dims, type } = header;
  checkVolume(file, header, volume);
  if (!isCount(first) || !isCount(count) || first + count > dims[2]) {
    throw fileError(file, `has ${counted(dims[2], 'slice')}, and so not ${count} from slice ${first}`);
  }
  checkLimit(file, 'bytes of voxels', count * dims[0] * dims[1] * bytesPer(type), LIMITS.bytes);
}

/** Serves slabs of a stored array. `file` is the header's name, where the voxels are in another. */
export function gridReader(file: string, stored: StoredGrid): GridReader {
  const { content, type, littleEndian, sizes, spatialAxes, ...meaning } = stored;
  checkTransform(file, meaning.worldFromIndex);
  const size = bytesPer(type);
  const total = product(sizes);
  checkHolds(content, total * size);

  const strideOf = (axis: number): number => product(sizes.slice(0, axis));
  const dims = vec3((axis) => sizes[spatialAxes[axis]] ?? 1);
  const [xStride, yStride, zStride] = vec3((axis) => strideOf(spatialAxes[axis] ?? sizes.length));
  const otherAxes = [...sizes.keys()].filter((axis) => !spatialAxes.includes(axis));
  const volumes = product(otherAxes.map((axis) => sizes[axis]));
  const header: GridHeader = { ...meaning, dims, type: heldType(type), volumes };
  const contiguous = strideOf(Math.max(...spatialAxes) + 1) === product(dims);

  function startOf(volume: number): number {
    let [start, rest] = [0, volume];
    for (const axis of otherAxes) {
      start += (rest % sizes[axis]) * strideOf(axis);
      rest = Math.floor(rest / sizes[axis]);
    }
    return start;
  }

  async function readRun(start: number, count: number): Promise<NumberArray> {
    const bytes = await readExactly(content, start * size, count * size);
    if (start + count === total) await checkIntact(content);
    return viewNumbers(bytes, type, littleEndian);
  }

  /** Where other volumes lie between the voxels, one slice of them all is held at a time. */
  async function readBlock(start: number, rows: number, slices: number): Promise<NumberArray> {
    if (contiguous) return readRun(start, dims[0] * rows * slices);
    const slab = new ARRAY_TYPES[header.type](dims[0] * rows * slices);
    for (let z = 0, filled = 0; z < slices; z++) {
      const run = await readRun(start + z * zStride, (dims[0] - 1) * xStride + (rows - 1) * yStride + 1);
      for (let y = 0; y < rows; y++) {
        for (let x = 0; x < dims[0]; x++) slab[filled++] = run[x * xStride + y * yStride];
      }
    }
    return slab;
  }

  async function readSlab(first: number, count: number, volume = 0): Promise<NumberArray> {
    checkSlab(file, header, first, count, volume);
    return readBlock(startOf(volume) + first * zStride, dims[1], count);
  }

  function readRows(slice: number, first: number, count: number, volume: number): Promise<NumberArray> {
    return readBlock(startOf(volume) + slice * zStride + first * yStride, count, 1);
  }

  return { kind: 'volume', header, readSlab, readRows };
}
