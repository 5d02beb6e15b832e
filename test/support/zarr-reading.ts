import { expect } from 'vitest';
import { type OpenOptions, openData } from '../../src/formats/open.ts';
import type { GridReader } from '../../src/formats/opened.ts';
import { storeSource } from '../../src/formats/store.ts';
import { openSource } from '../../src/node/open-source.ts';
import { type ArraySpec, type Files, indicesOf } from './zarr.ts';

export const DIMS = [7, 5, 6];
/** It differs from voxel to voxel, but for an empty corner, where chunks are left out. */
export const voxel = (x: number, y: number, z: number) => (x < 4 && y < 4 && z < 4 ? 0 : 1 + x + 7 * y + 35 * z);
export const VOLUME: ArraySpec = { shape: DIMS.toReversed(), chunks: [2, 2, 4], value: (z, y, x) => voxel(x, y, z) };

/** With x fastest. */
export function valuesOf(dims: readonly number[], value: (x: number, y: number, z: number) => number): number[] {
  return indicesOf(dims.toReversed()).map(([z, y, x]) => value(x, y, z));
}

export async function openVolume(location: string): Promise<GridReader> {
  return (await openData(await openSource(location))) as GridReader;
}

/** A store in memory, named `a.zarr`, whose chunks are decoded on the test's own thread. */
export async function openFiles(files: Files, options?: OpenOptions): Promise<GridReader> {
  const read = async (key, extent) =>
    typeof extent === 'number' ? files[key] : files[key]?.subarray(extent.offset).subarray(0, extent.length);
  return (await openData(storeSource({ name: 'a.zarr', read }, openSource), options)) as GridReader;
}

export async function readVoxels(opening: GridReader | Promise<GridReader>, volume = 0): Promise<number[]> {
  const reader = await opening;
  return [...(await reader.readSlab(0, reader.header.dims[2], volume))];
}

export async function expectVolume(opening: GridReader | Promise<GridReader>): Promise<void> {
  expect((await opening).header.dims).toEqual(DIMS);
  expect(await readVoxels(opening)).toEqual(valuesOf(DIMS, voxel));
}
