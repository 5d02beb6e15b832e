import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, InterlumeError } from '../../data/errors.ts';
import type { Target } from '../../derive/pyramid/target.ts';
import { cannotWrite } from '../output.ts';
import { type Destination, holdsOldStore } from './destination.ts';
import { folderTarget } from './folder-target.ts';
import { lock, unlock } from './lock.ts';

/** Also marks a folder as a conversion's own. */
const LOCK = 'interlume.lock';
const JOB = 'job';
const SCRATCH = 'scratch';
export const NEW = 'new';
const OLD = 'old';

/**
 * Has `build` write a store in a folder beside the destination, and renames it into place once it is whole.
 * What an earlier run left there is kept if it had the same `job`. Without a job, nothing is kept for a later one.
 */
export async function buildInPlace<Result>(
  destination: Destination,
  job: string | undefined,
  build: (target: Target) => Promise<Result>,
): Promise<Result> {
  const folder = `${destination.path}.partial`;
  try {
    await claim(folder, destination.name);
    try {
      await prepare(folder, job);
      const result = await build(folderTarget(join(folder, NEW), join(folder, SCRATCH)));
      await publish(folder, destination);
      return result;
    } finally {
      await tidy(folder).finally(() => unlock(join(folder, LOCK)));
    }
  } catch (error) {
    throw asFault(destination, error);
  }
}

/** A target throws faults in writing as Node gives them. */
export function asFault({ name }: Destination, error: unknown): unknown {
  const ofTheSystem = !(error instanceof InterlumeError) && error instanceof Error && 'syscall' in error;
  return ofTheSystem ? cannotWrite(name, error) : error;
}

async function claim(folder: string, output: string): Promise<void> {
  await mkdir(folder).catch((error) => (error.code === 'EEXIST' ? undefined : Promise.reject(error)));
  const entries = await readdir(folder).catch(() => undefined);
  if (!entries || (entries.length > 0 && !entries.includes(LOCK))) {
    throw fileError(folder, 'is in the way, and is not from an earlier conversion');
  }
  await lock(join(folder, LOCK), output);
}

async function prepare(folder: string, job: string | undefined): Promise<void> {
  const earlier = await readFile(join(folder, JOB), 'utf8').catch(() => undefined);
  if (job && job === earlier) return;
  // The job goes first and comes back last, so that it never vouches for the tiles of another.
  await remove(folder, JOB, NEW);
  if (job) await writeFile(join(folder, JOB), job);
}

/** Moves the new store in `folder` to its destination. */
export async function publish(folder: string, destination: Destination): Promise<void> {
  // Asked again, since hours may have passed.
  const replacing = await holdsOldStore(destination);
  if (replacing) {
    await remove(folder, OLD);
    await rename(destination.path, join(folder, OLD));
  }
  await rename(join(folder, NEW), destination.path).catch(async (error) => {
    if (replacing) await rename(join(folder, OLD), destination.path);
    throw error;
  });
  await remove(folder, OLD);
}

/** The folder stays only for tiles that a later run can keep, or for an old store that has not yet been replaced. */
async function tidy(folder: string): Promise<void> {
  const has = (name: string): boolean => existsSync(join(folder, name));
  await remove(folder, SCRATCH);
  if (has(OLD) || (has(JOB) && has(NEW))) return;
  // The lock goes last, since a folder without it would be in the way.
  await remove(folder, JOB, NEW, '.');
}

async function remove(folder: string, ...names: string[]): Promise<void> {
  for (const name of names) await rm(join(folder, name), { recursive: true, force: true });
}
