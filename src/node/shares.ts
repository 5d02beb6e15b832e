import { readdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, type InterlumeError } from '../data/errors.ts';

/** One of several runs that divide a job, from 0. They have only a file system in common. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Share = { index: 0, count: 1 };

const MOST_LISTED = 30;

/** The first of a share's items, and the one after its last. Neighbours mostly need the same data, so they go together. */
export function spanOf({ index, count }: Share, items: number): [number, number] {
  return [Math.ceil((index * items) / count), Math.ceil(((index + 1) * items) / count)];
}

export function itemsOf(share: Share, items: number): number[] {
  const [first, end] = spanOf(share, items);
  return Array.from({ length: end - first }, (_, at) => first + at);
}

export function shareOf(item: number, items: number, count: number): number {
  return Math.floor((item * count) / items);
}

/** `lacking` says what of theirs is not there. The list is as `sbatch --array` takes it. */
export function missingShares(
  output: string,
  shares: readonly number[],
  count: number,
  lacking: string,
): InterlumeError {
  const distinct = [...new Set(shares)];
  const [who, they] = distinct.length > 1 ? [`shares ${listed(distinct)}`, 'are'] : [`share ${distinct[0]}`, 'is'];
  return fileError(output, `${who} of ${count} ${they} missing: ${lacking}`);
}

/** Rising numbers, as in `0,3-5`. */
export function listed(numbers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    if (run && run[1] === number - 1) run[1] = number;
    else runs.push([number, number]);
  }
  const texts = runs.slice(0, MOST_LISTED).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return texts.join(',') + (runs.length > MOST_LISTED ? ',…' : '');
}

/** Where the parts of an output wait until it is assembled. */
export function partsFolderOf(output: string): string {
  return `${output}.parts`;
}

/** Only entries that are named as parts are, in case the folder was someone's own. */
export async function removeParts(folder: string, isPart: RegExp): Promise<void> {
  const entries = await readdir(folder).catch(() => []);
  for (const entry of entries) if (isPart.test(entry)) await rm(join(folder, entry), { recursive: true, force: true });
  await rmdir(folder).catch(() => undefined);
}
