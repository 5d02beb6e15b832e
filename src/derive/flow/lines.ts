import type { Lines } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { pointField } from '../surfaces/meshes.ts';
import { type Course, type Flow, integrate, ROW, sizeOf } from './integrate.ts';

export interface StreamlineOptions {
  readonly direction: 'both' | 'forward' | 'backward';
  readonly length: number;
  readonly minSpeed: number;
  readonly tolerance: number;
}

/** Lines run with the flow. Their fields are `speed`, and `distance` from the seed, which is negative upstream. */
export function streamlinesOf(key: string, flow: Flow, seeds: Float64Array, options: StreamlineOptions): Lines {
  const { direction, length, minSpeed, tolerance } = options;
  // By arc length, so that slow flow takes no more steps than fast flow.
  const heading: Flow = (x, y, z, _, out) => {
    const cell = flow(x, y, z, 0, out);
    const size = sizeOf(out);
    for (let axis = 0; axis < 3; axis++) out[axis] /= size;
    return size > 0 && out[3] > minSpeed ? cell : 0;
  };
  const course = { from: 0, tolerance, longestStep: Infinity };
  return linesOf(key, seeds, 'distance', (seed) => [
    direction === 'forward' ? [] : integrate(heading, seed, { ...course, to: -length }),
    direction === 'backward' ? [] : integrate(heading, seed, { ...course, to: length }),
  ]);
}

/** Lines begin at their seeds, backward ones too, as in files of trajectories. Their fields are `speed` and `time`. */
export function pathlinesOf(key: string, flow: Flow, seeds: Float64Array, course: Course): Lines {
  return linesOf(key, seeds, 'time', (seed) => [[], integrate(flow, seed, course)]);
}

/** `trace` gives the part before a seed and the part after it, each from the seed on. */
function linesOf(
  key: string,
  seeds: Float64Array,
  parameter: 'distance' | 'time',
  trace: (seed: Float64Array) => number[][],
): Lines {
  const [positions, parameters, speeds] = [
    new GrowingArray(Float64Array, key),
    new GrowingArray(Float64Array, key),
    new GrowingArray(Float64Array, key),
  ];
  const offsets = [0];
  const asking = `${key}.${parameter === 'time' ? 'duration' : 'length'}`;
  const add = (rows: readonly number[], at: number): void => {
    for (let axis = 0; axis < 3; axis++) positions.push(rows[at + axis]);
    parameters.push(rows[at + 3]);
    speeds.push(rows[at + 4]);
  };
  for (let at = 0; at < seeds.length; at += 3) {
    const [before, after] = trace(seeds.subarray(at, at + 3));
    if (before.length <= ROW && after.length <= ROW) continue;
    checkLimit(asking, 'points of one line', Math.max(before.length, after.length) / ROW, LIMITS.tracedPoints);
    checkLimit(key, 'points', speeds.length + (before.length + after.length) / ROW, LIMITS.points);
    for (let row = before.length - ROW; row >= (after.length ? ROW : 0); row -= ROW) add(before, row);
    for (let row = 0; row < after.length; row += ROW) add(after, row);
    offsets.push(speeds.length);
  }
  return {
    kind: 'lines',
    positions: positions.toArray(),
    offsets: Uint32Array.from(offsets),
    fields: [pointField('speed', speeds.toArray()), pointField(parameter, parameters.toArray())],
  };
}
