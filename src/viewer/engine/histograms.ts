import type { NumberArray, Range } from '../../data/arrays.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field } from '../../data/geometry.ts';
import { type Grid, realRange } from '../../data/grid.ts';
import { cached } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { length } from '../../math/vec3.ts';
import { forSample } from '../../scene/looks/distribution.ts';

export interface Histogram {
  /** Of all finite values. */
  readonly range: Range;
  /** From the first bin's start to the last one's end. */
  readonly span: Range;
  /** Of a sample, in even bins. */
  readonly counts: Uint32Array;
  readonly unit?: string;
}

/** Values across, and gradient magnitudes upwards from 0. */
export interface JointHistogram {
  readonly range: Range;
  readonly steepest: number;
  /** Row by row, each `JOINT_BINS[0]` long. */
  readonly counts: Uint32Array;
}

export const JOINT_BINS = [128, 64] as const;
const BINS = 128;
const MOST_SAMPLES = 400_000;
/** The share of the gradients that the plot must hold. */
const BULK = 0.999;

const known = new WeakMap<object, Histogram>();
const knownJoint = new WeakMap<Grid, JointHistogram>();

export function gridHistogram(grid: Grid): Histogram {
  return cached(known, grid, () => histogramOf(grid.values, grid));
}

export function fieldHistogram(field: Field): Histogram {
  const unscaled = { slope: 1, intercept: 0 };
  return cached(known, field, () => ({ ...histogramOf(scalarsOf(field), unscaled), unit: field.unit }));
}

function histogramOf(values: NumberArray, { slope, intercept }: Pick<Grid, 'slope' | 'intercept'>): Histogram {
  const {
    range: [least, most],
    wholeNumbers,
  } = statisticsOf(values);
  // Bins that hold unequal numbers of whole values would make a comb.
  const width = wholeNumbers ? Math.ceil((most - least + 1) / BINS) : (most - least) / BINS || 1;
  const start = wholeNumbers ? least - 0.5 : least;
  const counts = new Uint32Array(Math.max(1, Math.min(BINS, Math.ceil((most - start) / width))));
  forSample(values.length, MOST_SAMPLES, (at) => {
    if (Number.isFinite(values[at])) counts[Math.min(Math.floor((values[at] - start) / width), counts.length - 1)]++;
  });
  const real = (stored: Range): Range => realRange({ slope, intercept } as Grid, stored);
  return {
    range: real([least, most]),
    span: real([start, start + counts.length * width]),
    counts: slope < 0 ? counts.reverse() : counts,
  };
}

/** By central differences, as the renderer takes them. */
export function jointHistogram(grid: Grid): JointHistogram {
  return cached(knownJoint, grid, () => sampleJointly(grid));
}

function sampleJointly(grid: Grid): JointHistogram {
  const { values, dims, slope, intercept } = grid;
  const range = realRange(grid, statisticsOf(values).range);
  const spacings = grid.worldFromIndex.axes.map(length);
  const strides = [1, dims[0], dims[0] * dims[1]];
  const [reals, magnitudes]: number[][] = [[], []];
  forSample(values.length, MOST_SAMPLES, (at) => {
    const along = strides.map((stride, axis) => {
      const index = Math.floor(at / stride) % dims[axis];
      const [before, after] = [index > 0 ? at - stride : at, index < dims[axis] - 1 ? at + stride : at];
      return (values[after] - values[before]) / (2 * spacings[axis]);
    });
    const magnitude = Math.abs(slope) * Math.hypot(...along);
    if (!Number.isFinite(magnitude + values[at])) return;
    reals.push(values[at] * slope + intercept);
    magnitudes.push(magnitude);
  });
  const steepest = Float64Array.from(magnitudes).sort()[Math.floor(BULK * magnitudes.length)] || 1;
  const [across, up] = JOINT_BINS;
  const counts = new Uint32Array(across * up);
  for (const [at, value] of reals.entries()) {
    const column = Math.min(Math.floor((across * (value - range[0])) / (range[1] - range[0] || 1)), across - 1);
    const row = Math.floor((up * magnitudes[at]) / steepest);
    if (row < up) counts[row * across + column]++;
  }
  return { range, steepest, counts };
}
