import { lstat, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError } from '../data/errors.ts';
import { checkLimit } from '../data/limits.ts';
import type { Part, Store } from '../formats/store.ts';
import { decodeOnThread } from './chunk-threads.ts';
import { cannotRead, readRange } from './file-reading.ts';

export function folderStore(folder: string): Store {
  async function read(key: string, extent: Part | number): Promise<Uint8Array | undefined> {
    const [path, name] = [join(folder, key), `${folder}: ${key}`];
    const refuse = (error: unknown): Promise<never> => Promise.reject(cannotRead(name, error));
    const entry = await lstat(path).catch((error) => (error.code === 'ENOENT' ? undefined : refuse(error)));
    if (!entry) return undefined;
    // A link to nothing, as git-annex leaves for data not yet fetched, is no chunk that was left out.
    const stats = entry.isSymbolicLink() ? await stat(path).catch(refuse) : entry;
    if (!stats.isFile()) throw fileError(name, 'is not a file');
    if (typeof extent === 'number') checkLimit(name, 'bytes', stats.size, extent);
    const { offset, length } = typeof extent === 'number' ? { offset: 0, length: stats.size } : extent;
    const start = offset < 0 ? Math.max(0, stats.size + offset) : offset;
    return readRange(path, start, Math.min(length, stats.size - start)).catch(refuse);
  }
  return { name: folder, read, decode: decodeOnThread };
}
