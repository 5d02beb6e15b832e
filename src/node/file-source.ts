import { stat } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { createGunzip } from 'node:zlib';
import { fileError } from '../data/errors.ts';
import type { InflatingSource } from '../formats/bytes/content.ts';
import type { ByteSource } from '../formats/source.ts';
import { holdsZarr, METADATA_FILE, storeSource } from '../formats/store.ts';
import { cannotRead, readRange } from './file-reading.ts';
import { folderStore } from './folder-store.ts';

const FILE_URL = /^file:\/\//i;

/** A file on disk, or a Zarr store by its folder or one of its metadata files. */
export async function openFile(location: string): Promise<ByteSource> {
  const path = pathOf(location);
  const refuse = (error: unknown): Promise<never> => Promise.reject(cannotRead(path, error));
  const sibling = (other: string): Promise<ByteSource> =>
    openFile(isAbsolute(other) || FILE_URL.test(other) ? other : join(dirname(path), other));
  const stats = await stat(path).catch(refuse);
  if (stats.isDirectory() || METADATA_FILE.test(path)) {
    const store = folderStore(stats.isDirectory() ? path : dirname(path));
    if (await holdsZarr(store)) return storeSource(store, sibling);
  }
  if (stats.isDirectory()) throw fileError(path, 'is a folder, and not a Zarr store');
  if (!stats.isFile()) throw fileError(path, 'is a pipe or a device, not a file');
  const source: InflatingSource = {
    name: path,
    size: stats.size,
    read: (offset, length) => readRange(path, offset, Math.min(length, stats.size - offset)).catch(refuse),
    sibling,
    gunzip,
  };
  // Finds a lack of permission now, not at some later read.
  await source.read(0, 0);
  return source;
}

function pathOf(location: string): string {
  try {
    return FILE_URL.test(location) ? fileURLToPath(location) : location;
  } catch {
    throw fileError(location, 'is no URL of a file on this machine');
  }
}

/** Node's `DecompressionStream` is this same zlib in 16 KiB steps, which takes twice as long. */
function gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // Errors reach the caller through the stream that is returned.
  return pipeline(Readable.from(chunks, { objectMode: false }), createGunzip({ chunkSize: 2 ** 20 }), () => {});
}
