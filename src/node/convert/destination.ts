import { readdir, realpath } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import { fileError } from '../../data/errors.ts';
import { holdsZarr } from '../../formats/store.ts';
import { isUrl } from '../../formats/url-source.ts';
import { folderStore } from '../folder-store.ts';
import { cannotWrite } from '../output.ts';

/** Where the finished store is to be. */
export interface Destination {
  /** As the user gave it. */
  readonly name: string;
  /** With links followed, so that a rename replaces the folder and not the link. */
  readonly path: string;
  readonly overwrite: boolean;
}

export async function destinationOf(name: string, overwrite: boolean, inputs: readonly string[]): Promise<Destination> {
  if (isUrl(name)) throw fileError(name, 'is a URL; a store is written to a folder');
  const path = await followed(name);
  const destination = { name, path, overwrite };
  await holdsOldStore(destination);
  for (const input of inputs) {
    const within = ((await followed(input)) + sep).startsWith(path + sep);
    if (within) throw fileError(name, 'holds the input, which replacing it would remove');
  }
  return destination;
}

/** Throws if something is there that must not be replaced. An empty folder is as good as none. */
export async function holdsOldStore({ name, path, overwrite }: Destination): Promise<boolean> {
  const entries = await readdir(path).catch((error) => {
    if (error.code === 'ENOENT') return [];
    throw error.code === 'ENOTDIR'
      ? fileError(name, 'is or lies in a file, which is never replaced')
      : cannotWrite(name, error);
  });
  if (entries.length === 0) return false;
  if (!(await holdsZarr(folderStore(path))))
    throw fileError(name, 'is a folder but no Zarr store, and so is never replaced');
  if (!overwrite) throw fileError(name, 'exists already; --overwrite replaces it');
  return true;
}

function followed(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}
