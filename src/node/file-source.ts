import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fileError } from '../data/errors.ts';
import type { InflatingSource } from '../formats/bytes/content.ts';
import { type ByteSource, type Folder, folderSource } from '../formats/source.ts';
import { holdsZarr, METADATA_FILE, storeSource } from '../formats/store.ts';
import { cannotRead, readRange } from './file-reading.ts';
import { folderStore } from './folder-store.ts';
import { gunzip, inflate } from './inflate.ts';

const FILE_URL = /^file:\/\//i;

/** A file or a folder on disk, or a Zarr store by its folder or one of its metadata files. */
export async function openFile(location: string): Promise<ByteSource> {
  const path = await spelledAsOnDisk(pathOf(location));
  const refuse = (error: unknown): Promise<never> => Promise.reject(cannotRead(path, error));
  const sibling = (other: string): Promise<ByteSource> =>
    openFile(isAbsolute(other) || FILE_URL.test(other) ? other : join(dirname(path), other));
  const stats = await stat(path).catch(refuse);
  if (stats.isDirectory() || METADATA_FILE.test(path)) {
    const store = folderStore(stats.isDirectory() ? path : dirname(path));
    if (await holdsZarr(store)) return storeSource(store, sibling);
  }
  if (stats.isDirectory()) return folderSource(folderAt(path), sibling);
  if (!stats.isFile()) throw fileError(path, 'is a pipe or a device, not a file');
  const source: InflatingSource = {
    name: path,
    size: stats.size,
    read: (offset, length) => readRange(path, offset, Math.min(length, stats.size - offset)).catch(refuse),
    sibling,
    parent: folderAt(dirname(path)),
    gunzip,
    inflate,
  };
  // Finds a lack of permission now, not at some later read.
  await source.read(0, 0);
  return source;
}

function folderAt(path: string): Folder {
  return {
    name: path,
    list: () => readdir(path).catch((error) => Promise.reject(cannotRead(path, error))),
    open: (entry) => openFile(join(path, entry)),
  };
}

/** An "é" may be one character or two. Names from macOS often have two, and other systems tell the forms apart. */
export async function spelledAsOnDisk(path: string): Promise<string> {
  if (/^\p{ASCII}*$/u.test(path) || dirname(path) === path || (await stat(path).catch(() => undefined))) return path;
  const folder = await spelledAsOnDisk(dirname(path));
  const name = basename(path);
  const entries = await readdir(folder).catch((): string[] => []);
  const found = entries.includes(name) ? name : entries.find((entry) => entry.normalize() === name.normalize());
  return found === undefined ? path : join(folder, found);
}

function pathOf(location: string): string {
  try {
    return FILE_URL.test(location) ? fileURLToPath(location) : location;
  } catch {
    throw fileError(location, 'is no URL of a file on this machine');
  }
}
