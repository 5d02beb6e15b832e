import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import type { Positions } from '../../data/geometry.ts';
import { strideFor } from '../../data/grid.ts';
import { compose, scaling } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import { forSample } from '../looks/distribution.ts';
import type { Overview } from '../looks/overview.ts';

// Small extracts of several time steps, from which one look and one camera are judged.

const MOST_VOXELS = 2 ** 20;
const MOST_POINTS = 4000;

/** A copy of every so many voxels, which lets the volume be freed. */
export function thinned({ grid, placed }: Overview): Overview {
  const stride = strideFor(grid.dims, MOST_VOXELS);
  const dims = vec3((axis) => Math.ceil(grid.dims[axis] / stride));
  const values = emptyLike(grid.values, dims[0] * dims[1] * dims[2]);
  for (let z = 0, at = 0; z < dims[2]; z++) {
    for (let y = 0; y < dims[1]; y++) {
      const row = (z * grid.dims[1] + y) * grid.dims[0];
      for (let x = 0; x < dims[0]; x++) values[at++] = grid.values[stride * (row + x)];
    }
  }
  const worldFromIndex = compose(grid.worldFromIndex, scaling([stride, stride, stride]));
  return { placed, grid: { ...grid, ticks: undefined, dims, worldFromIndex, values } };
}

/** The steps side by side within each voxel of the first, so that both their values and their places count. */
export function pooled(steps: readonly Overview[]): Overview {
  const grids = steps.map(({ grid }) => grid);
  const [first] = grids;
  const count = grids.length;
  const isAlike = grids.every(
    ({ values, slope, intercept }) =>
      values.constructor === first.values.constructor && slope === first.slope && intercept === first.intercept,
  );
  const length = count * first.values.length;
  const values = isAlike ? emptyLike(first.values, length) : new ARRAY_TYPES.float64(length);
  for (const [step, { values: own, slope, intercept }] of grids.entries()) {
    for (let at = 0; at < first.values.length; at++) {
      const stored = own[Math.floor((at * own.length) / first.values.length)];
      values[count * at + step] = isAlike ? stored : stored * slope + intercept;
    }
  }
  const worldFromIndex = compose(first.worldFromIndex, scaling([1 / count, 1, 1], [(1 / count - 1) / 2, 0, 0]));
  const dims = vec3((axis) => first.dims[axis] * (axis ? 1 : count));
  return {
    placed: steps.every(({ placed, grid }) => placed && String(grid.dims) === String(first.dims)),
    grid: { ...first, ...(!isAlike && { slope: 1, intercept: 0 }), dims, worldFromIndex, values },
  };
}

/** An even sample, and the outermost along each axis. */
export function somePoints(positions: Positions): number[] {
  if (!positions.length) return [];
  const outermost = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      if (positions[at + axis] < positions[outermost[axis] + axis]) outermost[axis] = at;
      if (positions[at + axis] > positions[outermost[3 + axis] + axis]) outermost[3 + axis] = at;
    }
  }
  const starts = [...outermost];
  forSample(positions.length / 3, MOST_POINTS, (point) => starts.push(3 * point));
  return starts.flatMap((at) => [...positions.subarray(at, at + 3)]);
}

function emptyLike(values: NumberArray, length: number): NumberArray {
  return new (values.constructor as new (length: number) => NumberArray)(length);
}
