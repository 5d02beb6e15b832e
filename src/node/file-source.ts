import { type FileHandle, open, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, messageOf } from '../data/errors.ts';
import type { InflatingSource } from '../formats/bytes/content.ts';
import type { ByteSource } from '../formats/source.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
};

/** A file on disk. It is opened anew for each read, so there is nothing to close. */
export async function openFile(path: string): Promise<ByteSource> {
  const stats = await naming(path, stat(path));
  if (stats.isDirectory()) throw fileError(path, 'is a folder, not a file');
  if (!stats.isFile()) throw fileError(path, 'is a pipe or a device, not a file');
  const source: InflatingSource = {
    name: path,
    size: stats.size,
    read: (offset, length) => naming(path, readRange(path, offset, Math.min(length, stats.size - offset))),
    sibling: (other) => openFile(isAbsolute(other) ? other : join(dirname(path), other)),
    gunzip,
  };
  // Finds a lack of permission now, not at some later read.
  await source.read(0, 0);
  return source;
}

async function naming<T>(path: string, operation: Promise<T>): Promise<T> {
  try {
    return await operation;
  } catch (error) {
    const { code = messageOf(error) } = error as NodeJS.ErrnoException;
    throw fileError(path, CAUSES[code] ?? `cannot be read (${code})`);
  }
}

async function readRange(path: string, offset: number, length: number): Promise<Uint8Array> {
  const file = await open(path);
  return fill(new Uint8Array(Math.max(0, length)), file, offset).finally(() => file.close());
}

async function fill(bytes: Uint8Array, file: FileHandle, offset: number): Promise<Uint8Array> {
  let filled = 0;
  while (filled < bytes.length) {
    const { bytesRead } = await file.read(bytes, filled, bytes.length - filled, offset + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

/** Node's `DecompressionStream` is this same zlib in 16 KiB steps, which takes twice as long. */
function gunzip(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // Errors reach the caller through the stream that is returned.
  return pipeline(Readable.from(chunks, { objectMode: false }), createGunzip({ chunkSize: 2 ** 20 }), () => {});
}
