import type { Gpu } from '../../gpu/gpu.ts';

/** Places in each of the two sets of `requests.wesl`. */
export const REQUEST_SLOTS = 4096;
/** Places that a request tries, as there. */
export const PROBES = 4;
/** Grids that can share the pools, which is how many needs the leading ray can list. */
export const MOST_BRICKED = 255;

const SETS_START = 1 + MOST_BRICKED;
const USED_START = SETS_START + 2 * REQUEST_SLOTS;

/** What the rays of one pass reported. Bricks are given by id. */
export interface Requests {
  /** All that one waiting ray needs in order to go on, resident or not. */
  readonly leader: readonly number[];
  readonly awaited: readonly number[];
  readonly expected: readonly number[];
  /** Non-zero for each slot that a ray entered. */
  readonly used: Uint32Array;
}

export function requestBuffer({ scratch }: Gpu, slots: number): GPUBuffer {
  return scratch.buffer('requests', 4 * (USED_START + slots));
}

export async function readRequests(gpu: Gpu, slots: number): Promise<Requests> {
  const words = await gpu.commands.read(requestBuffer(gpu, slots), USED_START + slots);
  const ids = (start: number, count: number): number[] => [...words.subarray(start, start + count).filter(Boolean)];
  return {
    leader: ids(1, MOST_BRICKED),
    awaited: ids(SETS_START, REQUEST_SLOTS),
    expected: ids(SETS_START + REQUEST_SLOTS, REQUEST_SLOTS),
    used: words.subarray(USED_START),
  };
}
