import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Built, type Division, PyramidBuilder } from '../../derive/pyramid/build.ts';
import { slabCount, slabsUnder } from '../../derive/pyramid/plan.ts';
import { checkWritable, writeWhole } from '../output.ts';
import { missingShares, partsFolderOf, removeParts, type Share, shareOf, spanOf } from '../shares.ts';
import { digestOf } from '../stamps.ts';
import type { Conversion, Task } from './convert.ts';
import { folderTarget } from './folder-target.ts';
import { asFault, NEW, publish } from './workplace.ts';

// Shares write into one store, each its own slabs and what the coarser levels make of them alone. The assembly is a
// conversion that finds most tiles done. Each job has a folder of its own, so no run needs a lock or meets another's.

const JOB_FOLDER = /^[\da-f]{32}$/;

export async function convertShare(task: Task, share: Share): Promise<void> {
  const slabs = spanOf(share, slabCount(task.plan));
  if (slabs[0] === slabs[1]) return;
  const folder = folderOf(task, share.count);
  const report = reportPath(folder, share.index);
  try {
    await checkWritable(task.destination.name, { asFolder: true });
    await mkdir(folder, { recursive: true });
    await rm(report, { force: true });
    const { labelChannels } = await build(task, folder, share.index, { slabs, trusts: () => !task.job.blind.length });
    await writeWhole(report, JSON.stringify(labelChannels));
  } catch (error) {
    throw asFault(task.destination, error);
  }
}

export async function assembleShares(task: Task, count: number): Promise<Conversion> {
  const { plan, destination } = task;
  const folder = folderOf(task, count);
  const slabs = slabCount(plan);
  const labelChannels = new Map<number, number[] | undefined>();
  for (const index of new Set(Array.from({ length: slabs }, (_, slab) => shareOf(slab, slabs, count))))
    labelChannels.set(
      index,
      await readFile(reportPath(folder, index), 'utf8')
        .then(JSON.parse)
        .catch(() => undefined),
    );
  const missing = [...labelChannels].flatMap(([index, channels]) => (Array.isArray(channels) ? [] : [index]));
  if (missing.length)
    throw missingShares(
      destination.name,
      missing,
      count,
      'not finished, or run on another input or with other options',
    );

  // A share sees only its own slabs, and may have taken ids for values, or values for ids.
  const trusts: Division['trusts'] = (tile, asLabels) => {
    const theirs = labelChannels.get(shareOf(slabsUnder(plan, tile)[0], slabs, count));
    return asLabels === undefined || asLabels === theirs?.includes(tile.volume % plan.channels);
  };
  try {
    const built = await build(task, folder, 'assembly', { trusts });
    await publish(folder, destination);
    await removeParts(partsFolderOf(destination.path), JOB_FOLDER);
    return task.resultOf({ ...built, keptTiles: 0 });
  } catch (error) {
    throw asFault(destination, error);
  }
}

function build(
  { reader, plan, onProgress }: Task,
  folder: string,
  run: number | string,
  division: Division,
): Promise<Built> {
  const scratch = join(folder, `scratch-${run}`);
  const builder = new PyramidBuilder(reader, plan, folderTarget(join(folder, NEW), scratch), onProgress, division);
  return builder.build().finally(() => rm(scratch, { force: true }));
}

function folderOf({ destination, job }: Task, count: number): string {
  return join(partsFolderOf(destination.path), digestOf([job.digest, count]));
}

/** A share's last act is to write there which channels it took for labels. */
function reportPath(folder: string, index: number): string {
  return join(folder, `share-${index}.json`);
}
