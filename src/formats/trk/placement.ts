import { fileError } from '../../data/errors.ts';
import { type Affine, compose, fromRows, invert, isInvertible, scaling, toRows } from '../../math/affine.ts';
import { add, normalize, scale, type Vec3, vec3 } from '../../math/vec3.ts';
import { quote } from '../text.ts';

export interface TrkSpace {
  readonly dims: readonly number[];
  readonly voxelSize: readonly number[];
  readonly rasFromVoxel: Affine;
  /** Three letters such as `LPS`: where the axes of the stored points lead. */
  readonly voxelOrder: string;
}

/** The world axis that a voxel axis lies nearest to, and whether it runs with it (1) or against it (−1). */
interface Heading {
  readonly axis: number;
  readonly sign: number;
}

const POLAR_STEPS = 40;

/**
 * TRK stores millimetres from the corner of the first voxel, along axes that `voxelOrder` names. Where the matrix
 * implies another order, the axes are swapped and flipped just as nibabel does it, so that both give the same points.
 */
export function rasFromStored(file: string, { dims, voxelSize, rasFromVoxel, voxelOrder }: TrkSpace): Affine {
  const voxelFromStored = scaling(
    vec3((axis) => 1 / voxelSize[axis]),
    [-0.5, -0.5, -0.5],
  );
  if (!isInvertible(voxelFromStored)) throw fileError(file, `its voxel size of ${voxelSize.join(' × ')} is not valid`);
  if (!isInvertible(rasFromVoxel)) throw fileError(file, 'its voxel-to-RAS transform is singular or not finite');

  const implied = headingsOf(rasFromVoxel);
  const rows = statedHeadings(file, voxelOrder).flatMap(({ axis, sign }, row) => {
    const column = implied.findIndex((heading) => heading.axis === axis);
    const flip = sign * implied[column].sign;
    return [...vec3((at) => (at === column ? flip : 0)), flip < 0 ? dims[row] - 1 : 0];
  });
  return compose(rasFromVoxel, compose(fromRows(rows), voxelFromStored));
}

function statedHeadings(file: string, order: string): Heading[] {
  const places = [...order.toUpperCase()].map((letter) => 'RASLPI'.indexOf(letter));
  if (places.length !== 3 || places.includes(-1) || new Set(places.map((place) => place % 3)).size < 3) {
    throw fileError(file, `its voxel order ${quote(order)} is not valid`);
  }
  return places.map((place) => ({ axis: place % 3, sign: place < 3 ? 1 : -1 }));
}

/** Each voxel axis in turn takes the nearest world axis that is still free. */
function headingsOf(transform: Affine): Heading[] {
  const free = [0, 1, 2];
  return withoutShear(transform).map((direction) => {
    const [axis] = free.toSorted((a, b) => Math.abs(direction[b]) - Math.abs(direction[a]));
    free.splice(free.indexOf(axis), 1);
    return { axis, sign: direction[axis] < 0 ? -1 : 1 };
  });
}

/** The nearest axes at right angles, by averaging the matrix with its inverse transpose until it settles. */
function withoutShear(transform: Affine): Vec3[] {
  let axes = transform.axes.map(normalize);
  for (let step = 0; step < POLAR_STEPS; step++) {
    const inverse = toRows(invert({ axes: [axes[0], axes[1], axes[2]], origin: [0, 0, 0] }));
    const inverseRow = (row: number): Vec3 => vec3((column) => inverse[4 * row + column]);
    axes = axes.map((axis, index) => scale(add(axis, inverseRow(index)), 0.5));
  }
  return axes;
}
