import { type Vec3, vec3 } from '../math/vec3.ts';

/**
 * Where the voxels lie along each axis that is unevenly spaced, in the units of an even one: rising strictly from 0 to
 * the last index. So `worldFromIndex` alone places the outer voxels, and voxel `i` is where it puts `ticks[axis][i]`.
 */
export type Ticks = readonly [Float64Array | undefined, Float64Array | undefined, Float64Array | undefined];

/** Coordinates that are stored as float32 or rounded stray from an even axis by less than this share of a voxel. */
const EVEN_ENOUGH = 2e-3;

/** Of coordinates that rise or fall strictly. Undefined where they are evenly spaced. */
export function ticksOf(coordinates: ArrayLike<number>): Float64Array | undefined {
  const last = coordinates.length - 1;
  const span = coordinates[last] - coordinates[0];
  const ticks = Float64Array.from(coordinates, (value) => last * ((value - coordinates[0]) / span));
  return last > 1 && ticks.some((tick, index) => Math.abs(tick - index) > EVEN_ENOUGH) ? ticks : undefined;
}

/** From a voxel's index, whole or not, to what `worldFromIndex` takes. */
export function evenIndex(ticks: Ticks | undefined, index: Vec3): Vec3 {
  return vec3((axis) => {
    const along = ticks?.[axis];
    if (!along || !(index[axis] > 0 && index[axis] < along.length - 1)) return index[axis];
    const below = Math.floor(index[axis]);
    return along[below] + (index[axis] - below) * (along[below + 1] - along[below]);
  });
}

/** The inverse of `evenIndex`, along one axis. */
export function voxelIndex(along: Float64Array | undefined, even: number): number {
  if (!along || !(even > 0 && even < along.length - 1)) return even;
  let [below, above] = [0, along.length - 1];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (along[middle] <= even) below = middle;
    else above = middle;
  }
  return below + (even - along[below]) / (along[above] - along[below]);
}
