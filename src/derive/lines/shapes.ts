import type { Lines } from '../../data/geometry.ts';
import { boxOfPoints, centre, diagonal } from '../../math/box.ts';
import { lineCount } from './line-field.ts';

const SAMPLES = 8;
const SIZE = 3 * SAMPLES;

/** Each line as a few points, evenly spaced along it, by which lines are compared. */
export class Shapes {
  /** The shape after the last line's, which `setMean` writes. */
  readonly mean: number;
  private readonly points: Float32Array;
  /** A fibre is the same from either end, and a trajectory is not. */
  private readonly reversible: boolean;

  constructor(lines: Lines) {
    this.mean = lineCount(lines);
    this.points = new Float32Array(SIZE * (this.mean + 1));
    this.reversible = !lines.trajectories;
    const bounds = boxOfPoints(lines.positions);
    const [middle, size] = [centre(bounds), diagonal(bounds) || 1];
    for (let line = 0; line < this.mean; line++) {
      const samples = resample(lines.positions.subarray(3 * lines.offsets[line], 3 * lines.offsets[line + 1]));
      for (const [at, value] of samples.entries()) this.points[SIZE * line + at] = (value - middle[at % 3]) / size;
    }
  }

  /** The sum of the squared distances between corresponding points; or any number from `enough` up, if it is that large. */
  apart(a: number, b: number, enough = Infinity): number {
    const direct = this.compare(a, b, false, enough);
    return this.reversible ? Math.min(direct, this.compare(a, b, true, Math.min(direct, enough))) : direct;
  }

  setMean(lines: readonly number[]): void {
    const sums = new Float64Array(SIZE);
    for (const line of lines) {
      const reversed =
        this.reversible && this.compare(line, lines[0], true, Infinity) < this.compare(line, lines[0], false, Infinity);
      for (let at = 0; at < SIZE; at++)
        sums[reversed ? SIZE - 3 - at + 2 * (at % 3) : at] += this.points[SIZE * line + at];
    }
    for (let at = 0; at < SIZE; at++) this.points[SIZE * this.mean + at] = sums[at] / lines.length;
  }

  private compare(a: number, b: number, reversed: boolean, enough: number): number {
    const { points } = this;
    const step = reversed ? -3 : 3;
    let sum = 0;
    for (let at = SIZE * a, other = SIZE * b + (reversed ? SIZE - 3 : 0); at < SIZE * (a + 1); at += 3, other += step) {
      const x = points[at] - points[other];
      const y = points[at + 1] - points[other + 1];
      const z = points[at + 2] - points[other + 2];
      sum += x * x + y * y + z * z;
      if (sum >= enough) break;
    }
    return sum;
  }
}

function resample(positions: ArrayLike<number>): number[] {
  const arcs = [0];
  for (let at = 3; at < positions.length; at += 3) {
    const [x, y, z] = [
      positions[at] - positions[at - 3],
      positions[at + 1] - positions[at - 2],
      positions[at + 2] - positions[at - 1],
    ];
    arcs.push(arcs[arcs.length - 1] + Math.sqrt(x * x + y * y + z * z));
  }
  const last = arcs.length - 1;
  const samples: number[] = [];
  for (let sample = 0, point = 0; sample < SAMPLES && positions.length; sample++) {
    const arc = (arcs[last] * sample) / (SAMPLES - 1);
    while (point + 1 < last && arcs[point + 1] < arc) point++;
    const next = Math.min(point + 1, last);
    const share = (arc - arcs[point]) / (arcs[next] - arcs[point] || 1);
    for (let axis = 0; axis < 3; axis++)
      samples.push((1 - share) * positions[3 * point + axis] + share * positions[3 * next + axis]);
  }
  return samples;
}
