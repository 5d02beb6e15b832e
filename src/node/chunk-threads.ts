import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { NumberArray } from '../data/arrays.ts';
import { InterlumeError, messageOf } from '../data/errors.ts';
import type { DecodeJob } from '../formats/zarr/decode.ts';
import type { EncodeJob } from '../formats/zarr/encode.ts';
import type { Order, Reply } from './chunk-worker.ts';

const MOST_THREADS = Math.min(4, availableParallelism());

interface Waiter {
  resolve(result: NumberArray): void;
  reject(error: Error): void;
}

const threads = new Set<Thread>();

/** A worker that keeps Node from exiting only while it has work. */
class Thread {
  readonly waiting = new Map<number, Waiter>();
  private readonly worker = startWorker();
  private orders = 0;

  constructor() {
    threads.add(this);
    this.worker.on('message', (reply: Reply) => this.settle(reply));
    this.worker.on('error', (error) => this.fail(messageOf(error)));
    this.worker.on('exit', () => this.fail('it ended'));
  }

  run(job: Order['job']): Promise<NumberArray> {
    const id = this.orders++;
    // The bytes may be a view of something larger that others still use.
    const bytes = new Uint8Array(job.bytes);
    this.worker.postMessage({ id, job: { ...job, bytes } } satisfies Order, [bytes.buffer]);
    this.worker.ref();
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  private settle(reply: Reply): void {
    const waiter = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    if (this.waiting.size === 0) this.worker.unref();
    if ('result' in reply) waiter?.resolve(reply.result);
    else waiter?.reject(new Error(reply.fault));
  }

  private fail(cause: string): void {
    threads.delete(this);
    const error = new InterlumeError('limit', `a thread that works on chunks failed: ${cause}`);
    for (const { reject } of this.waiting.values()) reject(error);
  }
}

/** The worker's file lies beside this one, in the build and in the source. Node 20 needs jiti to run the source. */
function startWorker(): Worker {
  const here = fileURLToPath(import.meta.url);
  const path = fileURLToPath(new URL(`chunk-worker${extname(here)}`, import.meta.url));
  // The flags of the main program, such as --input-type, may not suit a worker.
  if (!path.endsWith('.ts')) return new Worker(path, { execArgv: [] });
  const loader = `const path = require('node:worker_threads').workerData;
    require('node:module').createRequire(path)('jiti').createJiti(path)(path);`;
  return new Worker(loader, { eval: true, execArgv: [], workerData: path });
}

/** Threads start as they are needed, and serve the whole process. */
function leastBusy(): Thread {
  const [best] = [...threads].sort((a, b) => a.waiting.size - b.waiting.size);
  return best && (best.waiting.size === 0 || threads.size === MOST_THREADS) ? best : new Thread();
}

export function decodeOnThread(job: DecodeJob): Promise<NumberArray> {
  return leastBusy().run(job);
}

export function encodeOnThread(job: EncodeJob): Promise<Uint8Array> {
  return leastBusy().run(job) as Promise<Uint8Array>;
}
