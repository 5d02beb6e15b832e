// The program of each thread in `chunk-threads.ts`.
import { parentPort } from 'node:worker_threads';
import type { NumberArray } from '../data/arrays.ts';
import { messageOf } from '../data/errors.ts';
import { type DecodeJob, decodeChunk } from '../formats/zarr/decode.ts';
import { type EncodeJob, encodeChunk } from '../formats/zarr/encode.ts';

export interface Order {
  readonly id: number;
  readonly job: DecodeJob | EncodeJob;
}

export type Reply = { readonly id: number } & ({ readonly result: NumberArray } | { readonly fault: string });

parentPort?.on('message', async ({ id, job }: Order) => {
  try {
    const result = await ('codec' in job ? encodeChunk(job) : decodeChunk(job));
    parentPort?.postMessage({ id, result } satisfies Reply, [result.buffer as ArrayBuffer]);
  } catch (error) {
    parentPort?.postMessage({ id, fault: messageOf(error) } satisfies Reply);
  }
});
