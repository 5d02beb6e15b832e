import { createHash, randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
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
  EEXIST: 'a file is in its way',
};

export type Append = (bytes: string | Uint8Array) => Promise<void>;

const TEMPORARY = /^\.(.*)\.[\da-f-]{36}\.part$/s;

/** Writes under a temporary name and then renames, so that the path holds either the old file or the new, whole. */
export function writeWhole(path: string, data: string | Uint8Array): Promise<void> {
  return writeInTurns(path, (append) => append(data));
}

/** The same, for a file that is made piece by piece. */
export function writeInTurns<Result>(path: string, produce: (append: Append) => Promise<Result>): Promise<Result> {
  const refuse = (error: unknown): Promise<never> => Promise.reject(cannotWrite(path, error));
  return replaceWhole(path, async (temporary) => {
    const file = await open(temporary, temporary === path ? 'a' : 'wx').catch(refuse);
    try {
      return await produce((bytes) => file.appendFile(bytes).catch(refuse));
    } finally {
      // A network file system may tell only now that its disk is full.
      await file.close().catch(refuse);
    }
  });
}

/** The same, for a file that `write` makes under the name that it is given. */
export async function replaceWhole<Result>(
  path: string,
  write: (temporary: string) => Promise<Result>,
): Promise<Result> {
  // Renaming would replace a link or a device such as /dev/stdout, not write to it.
  const existing = await stat(path).catch(() => undefined);
  if (existing && isStream(path, existing)) return write(path);
  const target = existing ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${temporaryStem(target)}.${randomUUID()}.part`);
  try {
    const result = await write(temporary);
    await rename(temporary, target).catch((error) => Promise.reject(cannotWrite(path, error)));
    return result;
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Removes what a run that was killed had written of these files. */
export async function removeLeftovers(paths: readonly string[]): Promise<void> {
  const stems = new Map<string, Set<string>>();
  for (const path of paths)
    stems.set(dirname(path), (stems.get(dirname(path)) ?? new Set<string>()).add(temporaryStem(path)));
  for (const [folder, own] of stems) {
    for (const entry of await readdir(folder).catch(() => []))
      if (own.has(TEMPORARY.exec(entry)?.[1] ?? ''))
        await rm(join(folder, entry), { force: true }).catch(() => undefined);
  }
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error) => Promise.reject(cannotWrite(path, error)));
}

/** The name, or where that would be too long a digest of it. */
function temporaryStem(path: string): string {
  const name = basename(path);
  return Buffer.byteLength(name) > 200 ? createHash('sha256').update(name).digest('hex') : name;
}

/** Finds before the work what `writeWhole` would find after it. */
export async function checkWritable(path: string, { asFolder = false } = {}): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isDirectory() && !asFolder) throw cannotWrite(path, { code: 'EISDIR' });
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
