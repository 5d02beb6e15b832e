import { sceneError } from '../../../data/errors.ts';
import type { ShaderSpec } from '../../../gpu/linker.ts';
import { LOOP_BUDGET } from '../../../gpu/tuning.ts';
import type { SortName } from '../../../scene/schema.ts';

/** WebGPU promises 8 KiB of private memory, and an entry takes 12 bytes. */
export const LARGEST_ARRAY = 512;
/** Peeling moves every entry for every fragment, so it gains nothing from a longer array. */
export const LARGEST_PEEL = 32;

const SHELL_GAPS = [132, 57, 23, 10, 4, 1];

/** One way to put a class of lists in order. */
export interface Resolver {
  readonly spec: Required<Pick<ShaderSpec, 'implementations' | 'constants' | 'conditions'>>;
  /** Scans of a list in one dispatch. */
  readonly passes: number;
  /** Words in which each ray may park a scan. */
  readonly shortlistWords: number;
}

/** Sorts an array, and drops what does not fit it. */
export function sorting(size: number, sort: SortName, heapWidth: number): Resolver {
  checkArray(size, sort, heapWidth);
  const implementations = { resolver: 'abuffer/resolves/sorted', sorter: `abuffer/resolves/${sort}` };
  return singlePass(implementations, size, heapWidth);
}

/** For lists that fit the array. */
export function queueing(size: number, heapWidth: number): Resolver {
  checkArray(size, 'heap', heapWidth);
  return singlePass({ resolver: 'abuffer/resolves/queue' }, size, heapWidth);
}

/** For lists of up to `longest` fragments, with `work` loop iterations to spend in a dispatch. */
export function peeling(size: number, longest: number, work: number): Resolver {
  // The count allows for a driver that does not unroll the loops over the array.
  const perFragment = size + 1;
  const perPass = 3 * perFragment;
  const longestScan = Math.floor((work - perPass) / perFragment);
  const pausing = longest > longestScan;
  return {
    spec: {
      implementations: { resolver: 'abuffer/resolves/peel' },
      constants: { SIZE: size, LONGEST_SCAN: `${longestScan}u` },
      conditions: { pausing },
    },
    passes: Math.max(1, Math.floor(work / (longest * perFragment + perPass))),
    shortlistWords: pausing ? 2 + 3 * size : 0,
  };
}

/** Refuses an array that a driver might not hold, or might stop sorting half-way. */
export function checkArray(size: number, sort: SortName, heapWidth: number): void {
  const fits = (length: number): boolean => worstLoops(length, sort, heapWidth) <= LOOP_BUDGET;
  if (size <= LARGEST_ARRAY && fits(size)) return;
  let largest = LARGEST_ARRAY;
  while (!fits(largest)) largest--;
  const cause = fits(size)
    ? "is more than a shader's memory holds"
    : "could pass a driver's limit of 65,535 loop iterations";
  throw sceneError('render.localArray', `${sort} sort of ${size} entries ${cause}; the most is ${largest}`);
}

function singlePass(implementations: Record<string, string>, size: number, heapWidth: number): Resolver {
  const constants = { SIZE: `${size}u`, WIDTH: `${heapWidth}u` };
  return { spec: { implementations, constants, conditions: {} }, passes: 1, shortlistWords: 0 };
}

/** Iterations to gather, sort and emit a list, at the very worst. */
function worstLoops(length: number, sort: SortName, heapWidth: number): number {
  const withGap = (gap: number): number => (length * length) / (2 * gap) + 2 * length;
  const levels = Math.ceil(Math.log(length) / Math.log(heapWidth)) + 1;
  const loops = {
    bubble: withGap(1),
    insertion: withGap(1),
    shell: SHELL_GAPS.reduce((sum, gap) => sum + withGap(gap), 0),
    heap: (length + length / heapWidth) * (1 + levels * (heapWidth + 2)),
  };
  return loops[sort] + 3 * length;
}
