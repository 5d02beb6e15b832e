import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, appendFile, constants, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError, type InterlumeError, messageOf } from '../data/errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'there is no permission',
  EPERM: 'there is no permission',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EISDIR: 'it is a folder',
};

/** Writes under a temporary name and then renames, so that the path holds either the old file or the new, whole. */
export async function writeWhole(path: string, data: string | Uint8Array): Promise<void> {
  // Renaming would replace a link or a device such as /dev/stdout, not write to it.
  const existing = await stat(path).catch(() => undefined);
  if (existing && isStream(path, existing)) {
    return appendFile(path, data).catch((error) => Promise.reject(cannotWrite(path, error)));
  }
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}.part`);
  try {
    await writeFile(temporary, data, { flag: 'wx' });
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw cannotWrite(path, error);
  }
}

/** Finds before the work what `writeWhole` would find after it. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory()) throw cannotWrite(path, { code: 'EISDIR' });
  if (existing && isStream(path, existing)) return;
  await access(`${dirname(path)}/.`, constants.W_OK).catch((error) => Promise.reject(cannotWrite(path, error)));
}

/** Standard output counts even where it is led to a file. */
function isStream(path: string, stats: Stats): boolean {
  return !stats.isFile() || /^\/dev\/(std(out|err)|fd\/\d+)$/.test(path);
}

export function cannotWrite(path: string, error: unknown): InterlumeError {
  const { code = messageOf(error) } = error as NodeJS.ErrnoException;
  return fileError(path, `cannot be written: ${CAUSES[code] ?? code}`);
}
