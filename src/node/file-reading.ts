import { type FileHandle, open } from 'node:fs/promises';
import { fileError, type InterlumeError, messageOf } from '../data/errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'no permission to read it',
  EPERM: 'no permission to read it',
};

export function cannotRead(name: string, error: unknown): InterlumeError {
  const { code = messageOf(error) } = error as NodeJS.ErrnoException;
  return fileError(name, CAUSES[code] ?? `cannot be read (${code})`);
}

/** The file is opened anew for each read, so there is nothing to close. */
export async function readRange(path: string, offset: number, length: number): Promise<Uint8Array> {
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
