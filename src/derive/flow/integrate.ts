import { LIMITS } from '../../data/limits.ts';

/**
 * Writes the rate of change of position at a place and a value of the parameter into `out`, and then the speed to
 * report. Gives the size of a cell there, or 0 where a line must end.
 */
export type Flow = (x: number, y: number, z: number, parameter: number, out: Float64Array) => number;

export interface Course {
  readonly from: number;
  /** Below `from` to go backwards. */
  readonly to: number;
  /** The error allowed in one step, in cells. */
  readonly tolerance: number;
  /** Of the parameter. */
  readonly longestStep: number;
}

/** Dormand and Prince 1980. The last stage is the result, of order 5, and also the first stage of the next step. */
const STAGES = [
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const NODES = [1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
/** The weights of order 5, less those of order 4. */
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/** In cells. No step passes over a whole one. */
const LONGEST = 0.75;
/** Shares of the longest step: the shortest, and the least that `PATIENCE` attempts must gain together. */
const SHORTEST = 1e-3;
const LEAST_GAIN = 0.5;
const PATIENCE = 400;
/** A point is kept once the line has turned this far, so that tubes look round. */
const TURN_COSINE = Math.cos(0.12);

/** Numbers for each point that `integrate` gives. */
export const ROW = 5;

const slopes = Array.from({ length: 7 }, () => new Float64Array(4));

/**
 * Follows a flow from a seed by adaptive Runge-Kutta, until the course is run, the data ends, or the line gets stuck,
 * as it does at a sink. Gives x, y, z, the parameter and the speed of each point, the seed first. It stops once the
 * points are past their limit.
 */
export function integrate(flow: Flow, seed: ArrayLike<number>, { from, to, tolerance, longestStep }: Course): number[] {
  let [x, y, z, parameter] = [seed[0], seed[1], seed[2], from];
  let cell = flow(x, y, z, parameter, slopes[0]);
  if (!cell) return [];
  const [first, last, way] = [slopes[0], slopes[6], Math.sign(to - from)];
  const points = [x, y, z, parameter, first[3]];
  const keptSlope = first.slice();
  let [step, sinceKept, gain, blocked] = [Infinity, 0, 0, false];
  for (let attempt = 1; parameter !== to && points.length <= ROW * LIMITS.tracedPoints; attempt++) {
    const longest = Math.min((LONGEST * cell) / sizeOf(first), longestStep);
    const remaining = Math.abs(to - parameter);
    step = Math.min(Math.max(step, SHORTEST * longest), longest, remaining);
    const isShortest = step <= SHORTEST * longest;
    if (attempt % PATIENCE === 0) {
      if (gain < LEAST_GAIN) break;
      gain = 0;
    }

    let [nextX, nextY, nextZ, nextCell] = [x, y, z, cell];
    for (let stage = 0; stage < STAGES.length && nextCell; stage++) {
      nextX = x + way * step * combine(STAGES[stage], 0);
      nextY = y + way * step * combine(STAGES[stage], 1);
      nextZ = z + way * step * combine(STAGES[stage], 2);
      nextCell = flow(nextX, nextY, nextZ, parameter + way * step * NODES[stage], slopes[stage + 1]);
    }
    if (!nextCell) {
      if (isShortest) break;
      [step, blocked] = [step / 2, true];
      continue;
    }
    const error = step * Math.sqrt(combine(ERROR, 0) ** 2 + combine(ERROR, 1) ** 2 + combine(ERROR, 2) ** 2);
    const factor = Math.min(Math.max(0.9 * ((tolerance * cell) / (error || Number.MIN_VALUE)) ** 0.2, 0.2), 4);
    const bends = cosineOf(first, last) < TURN_COSINE ** 3;
    if (!isShortest && (error > tolerance * cell || bends)) {
      step *= Math.min(factor, bends ? 0.5 : 1);
      continue;
    }

    [x, y, z, cell] = [nextX, nextY, nextZ, nextCell];
    parameter = step === remaining ? to : parameter + way * step;
    first.set(last);
    gain += step / longest;
    sinceKept += step / longest;
    if (sinceKept > 0.9 || (sinceKept > 0.02 && cosineOf(keptSlope, last) < TURN_COSINE)) {
      points.push(x, y, z, parameter, last[3]);
      keptSlope.set(last);
      sinceKept = 0;
    }
    step *= blocked ? 0.5 : factor;
    blocked = false;
  }
  if (sinceKept) points.push(x, y, z, parameter, first[3]);
  return points;
}

function combine(weights: readonly number[], axis: number): number {
  let sum = 0;
  for (let stage = 0; stage < weights.length; stage++) sum += weights[stage] * slopes[stage][axis];
  return sum;
}

export function sizeOf(vector: Float64Array): number {
  return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
}

/** NaN where either is zero. */
function cosineOf(a: Float64Array, b: Float64Array): number {
  return (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / (sizeOf(a) * sizeOf(b));
}
