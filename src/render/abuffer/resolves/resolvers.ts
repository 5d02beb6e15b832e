import { sceneError } from '../../../data/errors.ts';
import type { ShaderSpec } from '../../../gpu/linker.ts';
import { LOOP_BUDGET } from '../../../gpu/tuning.ts';
import type { SortName } from '../../../scene/schema.ts';

/** WebGPU promises 8 KiB of private memory, and an entry takes 12 bytes. */
export const LARGEST_ARRAY = 512;
/** Peeling moves every entry for every fragment, so it gains nothing from a longer array. */
export const LARGEST_PEEL = 32;

/** As in `deep.wesl` and `shell.wesl`. */
const GATHERS_PER_STEP = 8;
const SHELL_GAPS = [132, 57, 23, 10, 4, 1];

/** One way to put a class of lists in order. */
export interface Resolver {
  readonly spec: Required<Pick<ShaderSpec, 'implementations' | 'constants' | 'conditions'>>;
  /** How much of its work fits in one dispatch: scans of a list, or steps on a heap. */
  readonly steps: number;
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

/**
 * For lists of up to `longest` fragments, with `work` loop iterations to spend in a dispatch. Undefined where one scan
 * would take more. The count allows for a driver that does not unroll the loops over the array.
 */
export function peeling(size: number, longest: number, work: number): Resolver | undefined {
  const steps = Math.floor(work / ((longest + 4) * (size + 1)));
  const spec = { implementations: { resolver: 'abuffer/resolves/peel' }, constants: { SIZE: size }, conditions: {} };
  return steps ? { spec, steps } : undefined;
}

/** For lists of any length. */
export function queueingInPool(heapWidth: number, longest: number, work: number): Resolver {
  const implementations = { resolver: 'abuffer/resolves/deep', nodes: 'abuffer/resolves/run' };
  const spec = { implementations, constants: { WIDTH: `${heapWidth}u` }, conditions: { inPool: true } };
  return { spec, steps: Math.floor(work / (2 * loopsToSink(longest, heapWidth) + GATHERS_PER_STEP + 2)) };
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
  return {
    spec: { implementations: { ...implementations, nodes: 'abuffer/resolves/local' }, constants, conditions: {} },
    steps: 1,
  };
}

/** Iterations to gather, sort and emit a list, at the very worst. */
function worstLoops(length: number, sort: SortName, heapWidth: number): number {
  const withGap = (gap: number): number => (length * length) / (2 * gap) + 2 * length;
  const loops = {
    bubble: withGap(1),
    insertion: withGap(1),
    shell: SHELL_GAPS.reduce((sum, gap) => sum + withGap(gap), 0),
    heap: (length + length / heapWidth) * loopsToSink(length, heapWidth),
  };
  return loops[sort] + 3 * length;
}

function loopsToSink(length: number, heapWidth: number): number {
  const levels = Math.ceil(Math.log(length) / Math.log(heapWidth)) + 1;
  return 1 + levels * (heapWidth + 2);
}
