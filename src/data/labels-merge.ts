import { type Affine, compose, IDENTITY, invert, scaling, toRows } from '../math/affine.ts';
import { boxOfPoints } from '../math/box.ts';
import { dot, length, subtract, type Vec3, vec3 } from '../math/vec3.ts';
import { fileError } from './errors.ts';
import { type Grid, gridCorners } from './grid.ts';
import { checkLabels, countLabels, labelOf } from './labels.ts';
import { checkLimit, LIMITS } from './limits.ts';

export interface Mask {
  readonly name: string;
  readonly grid: Grid;
}

/** In voxels. Headers round their transforms, so grids that are meant to be one differ a little. */
const MOST_MISALIGNMENT = 0.05;

/**
 * Gives the voxels of one or more binary masks the ids 1, 2, … in order; where they overlap, the later wins.
 * They may be cropped, and their axes swapped or reversed. The result has the first one's axes, and covers them all.
 */
export function mergeMasks(masks: readonly Mask[]): Grid {
  const [first] = masks;
  for (const mask of masks) checkBinary(mask);
  const placements = masks.map((mask) => placementOn(first, mask));
  const { min, max } = boxOfPoints(
    masks.flatMap(({ grid }, at) => gridCorners({ ...grid, worldFromIndex: placements[at] }).flat()),
  );
  const dims = vec3((axis) => max[axis] - min[axis] + 1);
  const Ids = masks.length < 2 ** 8 ? Uint8Array : masks.length < 2 ** 16 ? Uint16Array : Uint32Array;
  const voxels = dims[0] * dims[1] * dims[2];
  checkLimit(first.name, 'bytes of merged masks', voxels * Ids.BYTES_PER_ELEMENT, LIMITS.bytes);

  const values = new Ids(voxels);
  const strides: Vec3 = [1, dims[0], dims[0] * dims[1]];
  masks.forEach(({ grid }, at) => {
    const { axes, origin } = placements[at];
    const steps = vec3((axis) => dot(axes[axis], strides));
    paint(grid, at + 1, values, dot(subtract(origin, min), strides), steps);
  });
  const worldFromIndex = compose(first.grid.worldFromIndex, scaling([1, 1, 1], min));
  return { ...first.grid, dims, worldFromIndex, slope: 1, intercept: 0, values };
}

function checkBinary({ name, grid }: Mask): void {
  checkLabels(name, grid);
  const [one, other] = countLabels(grid).keys();
  if (other !== undefined) throw fileError(name, `is not a binary mask: it holds both ${one} and ${other}`);
}

/** The indices of `reference` from those of `mask`, in whole numbers. */
function placementOn(reference: Mask, { name, grid }: Mask): Affine {
  const exact = compose(invert(reference.grid.worldFromIndex), grid.worldFromIndex);
  const rounded = (vector: Vec3): Vec3 => vec3((axis) => Math.round(vector[axis]));
  const [x, y, z] = exact.axes.map(rounded);
  const whole: Affine = { axes: [x, y, z], origin: rounded(exact.origin) };
  const [wanted, found] = [whole, exact].map((worldFromIndex) => gridCorners({ ...grid, worldFromIndex }, 0.5));
  const aligned = wanted.every((corner, at) => length(subtract(corner, found[at])) <= MOST_MISALIGNMENT);
  // Voxels along uneven axes coincide only where the whole grids do.
  const isUneven = [reference.grid, grid].some(({ ticks }) => ticks?.some(Boolean));
  const layoutOf = ({ dims, ticks }: Grid, placement: Affine): string =>
    JSON.stringify([dims, ticks, toRows(placement)]);
  const fits = isUneven
    ? layoutOf(grid, whole) === layoutOf(reference.grid, IDENTITY)
    : whole.axes.every((axis) => length(axis) === 1);
  if (aligned && fits) return whole;
  throw fileError(name, `is on another grid than ${reference.name}; masks are merged only where their voxels coincide`);
}

/** The mask's voxel (x, y, z) is at `start + (x, y, z) · steps` among the ids. */
function paint(mask: Grid, id: number, ids: Grid['values'], start: number, steps: Vec3): void {
  const { dims, values } = mask;
  for (let z = 0, from = 0; z < dims[2]; z++) {
    for (let y = 0; y < dims[1]; y++) {
      for (let x = 0, to = start + y * steps[1] + z * steps[2]; x < dims[0]; x++, to += steps[0]) {
        if (labelOf(mask, values[from++]) !== 0) ids[to] = id;
      }
    }
  }
}
