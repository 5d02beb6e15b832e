// A thread that writes its share of the slices of a raw file.
import { open } from 'node:fs/promises';
import { workerData } from 'node:worker_threads';
import { sliceOf } from './field.ts';

export interface Share {
  readonly path: string;
  readonly side: number;
  readonly thread: number;
  readonly threads: number;
}

const { path, side, thread, threads }: Share = workerData;
const file = await open(path, 'r+');
for (let z = thread; z < side / 2; z += threads) {
  const slice = sliceOf(side, z);
  for (const place of [z, side - 1 - z]) await file.write(slice, 0, slice.length, place * slice.length);
}
await file.close();
