import { fileError } from '../../data/errors.ts';
import { type Affine, compose, determinant, invert, mapVector } from '../../math/affine.ts';
import { add, scale, type Vec3, vec3 } from '../../math/vec3.ts';
import type { HeaderNumbers } from '../bytes/numbers.ts';

/** Where the columns, rows and sections of a map lie, in ångströms (MRC2014, and CCP4's maplib). */
export function placementOf(file: string, numbers: HeaderNumbers): Affine {
  const stated = numbers('int32', 64, 3);
  const along = stated.some(Boolean) ? stated.map((axis) => axis - 1) : [0, 1, 2];
  if (along.toSorted().join() !== '0,1,2')
    throw fileError(file, `its order of axes, ${stated.join(' ')}, is not valid`);
  const [intervals, lengths] = [numbers('int32', 28, 3), numbers('float32', 40, 3)];
  const directions = cellDirections(numbers('float32', 52, 3));
  // A file that does not know its scale has zeros here.
  const step = (axis: number): number => (lengths[axis] && intervals[axis] ? lengths[axis] / intervals[axis] : 1);
  const [columns, rows, sections] = along.map((axis) => scale(directions[axis], step(axis)));
  const axes: Affine['axes'] = [columns, rows, sections];

  // Microscopists state an origin, and crystallographers the indices of the first voxel.
  const [origin, first] = [triple(numbers('float32', 196, 3)), triple(numbers('int32', 16, 3))];
  const hasOrigin = origin.some(Boolean) && origin.every(Number.isFinite);
  return skewed(numbers, { axes, origin: hasOrigin ? origin : mapVector({ axes, origin }, first) });
}

function triple([x, y, z]: readonly number[]): Vec3 {
  return [x, y, z];
}

/** The edges of the unit cell as the PDB sets them: a along x, and b in the plane of x and y. */
function cellDirections(angles: readonly number[]): Vec3[] {
  const [alpha, beta, gamma] = angles.map((angle) =>
    angle === 0 || angle === 90 ? 0 : Math.cos((angle * Math.PI) / 180),
  );
  const sine = Math.sqrt(1 - gamma ** 2);
  const y = (alpha - beta * gamma) / sine;
  return [
    [1, 0, 0],
    [gamma, sine, 0],
    [beta, y, Math.sqrt(1 - beta ** 2 - y ** 2)],
  ];
}

/** CCP4's skew, a rotation S with map = S·(atoms − t). Other writers keep other things in those words. */
function skewed(numbers: HeaderNumbers, mapFromIndex: Affine): Affine {
  const entries = numbers('float32', 100, 12);
  const column = (at: number): Vec3 => vec3((row) => entries[3 * row + at]);
  const rotation: Affine = { axes: [column(0), column(1), column(2)], origin: [0, 0, 0] };
  if (numbers('int32', 96)[0] !== 1 || !(Math.abs(determinant(rotation) - 1) < 0.01)) return mapFromIndex;
  const { axes, origin } = compose(invert(rotation), mapFromIndex);
  return { axes, origin: add(origin, triple(entries.slice(9))) };
}
