import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import type { Rect } from '../../render/pages.ts';
import { writeWhole } from '../output.ts';
import { digestOf } from '../stamps.ts';

// A share's tile of a poster: a mark and the pixels, in gzip, whose checksum tells whether they are all there.

export const TILE_FILE = /^\.?tile-\d+\.gz/;

export function tilePath(folder: string, number: number): string {
  return join(folder, `tile-${String(number).padStart(5, '0')}.gz`);
}

export async function writeTile(folder: string, job: string, number: number, pixels: Uint8ClampedArray): Promise<void> {
  const bytes = Buffer.concat([markOf(job, number), new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.length)]);
  await writeWhole(tilePath(folder, number), await promisify(gzip)(bytes, { level: 1 }));
}

/** Undefined unless it is whole, and of this job. */
export async function readTile(
  folder: string,
  job: string,
  number: number,
  { width, height }: Rect,
): Promise<Uint8ClampedArray<ArrayBuffer> | undefined> {
  const mark = markOf(job, number);
  const length = mark.length + 4 * width * height;
  const bytes = await readFile(tilePath(folder, number))
    .then((packed) => promisify(gunzip)(packed, { maxOutputLength: length, chunkSize: Math.max(length + 1, 64) }))
    .catch(() => undefined);
  if (bytes?.length !== length || !mark.equals(bytes.subarray(0, mark.length))) return undefined;
  return new Uint8ClampedArray(bytes.buffer, bytes.byteOffset + mark.length, length - mark.length);
}

function markOf(job: string, number: number): Buffer {
  return Buffer.from(digestOf([job, number]));
}
