import { join } from 'node:path';
import { type ConvertOptions, convert } from '../../src/node/index.ts';
import { readJson } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { type NiftiSpec, nifti } from '../support/writers.ts';
import { readByZarrita } from '../support/zarr.ts';
import { valuesOf } from '../support/zarr-reading.ts';

export type Field = (x: number, y: number, z: number) => number;

export const SIZE = [37, 20, 35];
export const noise: Field = (x, y, z) => 1 + ((x * x + 31 * y * y + 17 * z * z + x * y * z) % 251);

export function niftiOf(field: Field, { dims = SIZE, ...spec }: NiftiSpec = {}): Uint8Array {
  return nifti({ dims, values: valuesOf(dims, field), ...spec });
}

/** Converts a file, or the folder `in` of some files, in small chunks. */
export async function converted(input: Uint8Array | Record<string, Uint8Array>, options: ConvertOptions = {}) {
  const folder = folderWith(input instanceof Uint8Array ? { in: input } : input);
  const store = join(folder, 'out.zarr');
  const result = await convert(join(folder, 'in'), store, { chunkSize: 16, ...options });
  return { ...result, store, attributes: readJson(store, '.zattrs'), level: (level: number) => levelOf(store, level) };
}

export async function levelOf(store: string, level: number): Promise<number[]> {
  return [...(await readByZarrita(store, `${level}`)).data];
}
