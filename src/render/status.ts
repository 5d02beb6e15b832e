import { InterlumeError } from '../data/errors.ts';
import type { Gpu } from '../gpu/gpu.ts';

/** The fields of the struct in `status.wesl`, in order. The class sizes follow them. */
const COUNTERS = [
  'allocated',
  'fragments',
  'deepest',
  'unfinished',
  'truncated',
  'spoilt',
  'maxDepthComplexity',
  'misordered',
  'crowded',
] as const;

const CLASSES = 32;
const WORDS = COUNTERS.length + CLASSES;

type Counter = (typeof COUNTERS)[number];
export type Status = Readonly<Record<Counter, number>> & { readonly classSizes: readonly number[] };

export function statusBuffer(gpu: Gpu): GPUBuffer {
  return gpu.scratch.buffer('status', 4 * WORDS);
}

export function clearStatus(gpu: Gpu): void {
  gpu.commands.encoder.clearBuffer(statusBuffer(gpu));
}

export async function readStatus(gpu: Gpu): Promise<Status> {
  const words = await gpu.commands.read(statusBuffer(gpu), WORDS);
  const counters = Object.fromEntries(COUNTERS.map((name, at) => [name, words[at]])) as Record<Counter, number>;
  return { ...counters, classSizes: [...words.subarray(COUNTERS.length)] };
}

/** Resumable rays: repeats bounded dispatches until no ray asks for another. */
export async function untilFinished(
  gpu: Gpu,
  dispatch: (unfinished: number) => void | Promise<void>,
  afterwards?: (unfinished: number) => Promise<void>,
): Promise<Status> {
  for (let unfinished = 0; ; ) {
    gpu.commands.encoder.clearBuffer(statusBuffer(gpu), 4 * COUNTERS.indexOf('unfinished'), 4);
    await dispatch(unfinished);
    const status = await readStatus(gpu);
    unfinished = status.unfinished;
    if (status.spoilt) throw new InterlumeError('device', `the driver cut ${status.spoilt} rays short`);
    await afterwards?.(unfinished);
    if (!unfinished) return status;
  }
}
