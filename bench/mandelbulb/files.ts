// The Mandelbulb on disk. Its files are kept from run to run.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { type ConvertOptions, convert } from 'interlume';
import { times } from '../../examples/shapes.ts';
import type { Share } from './worker.ts';

const FOLDER = fileURLToPath(new URL('../../out/bench', import.meta.url));
/** That of `convert`. */
export const USUAL_CHUNK_SIZE = 64;

/** What `convert` needs to know of a raw file. Its cube is one unit wide. */
export function layoutOf(side: number): ConvertOptions['raw'] {
  return { shape: [side, side, side], type: 'uint8', spacing: [1 / side, 1 / side, 1 / side] };
}

export async function rawFile(side: number): Promise<string> {
  const path = join(FOLDER, `mandelbulb-${side}.raw`);
  if (existsSync(path)) return path;
  const partial = `${path}.partial`;
  await mkdir(FOLDER, { recursive: true });
  await writeFile(partial, '');
  const threads = availableParallelism();
  await Promise.all(times(threads, (thread) => work({ path: partial, side, thread, threads })));
  await rename(partial, path);
  return path;
}

/** With the default codec. */
export async function pyramidFolder(side: number, chunkSize = USUAL_CHUNK_SIZE): Promise<string> {
  const path = join(FOLDER, `mandelbulb-${side}-${chunkSize}.ome.zarr`);
  if (!existsSync(path)) await convert(await rawFile(side), path, { raw: layoutOf(side), chunkSize });
  return path;
}

async function work(workerData: Share): Promise<void> {
  const execArgv = ['--import', import.meta.resolve('jiti/register')];
  await once(new Worker(new URL('worker.ts', import.meta.url), { workerData, execArgv }), 'exit');
}
