import { type Affine, compose, fromRows, scaling } from '../../math/affine.ts';
import { add, cross, length, scale, type Vec3, vec3 } from '../../math/vec3.ts';
import type { NiftiHeader } from './header.ts';

/** By the low three bits of `xyzt_units`. Any other code is taken as millimetres. */
const MILLIMETRES_PER_UNIT: Readonly<Record<number, number>> = { 1: 1000, 3: 0.001 };

/** RAS millimetres from voxel indices: by the sform, else by the qform, else by the voxel size alone. */
export function worldFromIndexOf(header: NiftiHeader): Affine {
  const [handedness, ...pixdim] = header.field('pixdim');
  const spacing = vec3((axis) => Math.abs(pixdim[axis]) || 1);
  if (header.spmOrigin) return unoriented(header, spacing);

  const [qformCode, sformCode] = header.field('formCodes');
  const unit = MILLIMETRES_PER_UNIT[header.field('units')[0] & 7] ?? 1;
  const inMillimetres = (placement: Affine): Affine => compose(scaling([unit, unit, unit]), placement);
  if (sformCode > 0) return inMillimetres(fromRows(header.field('sform')));
  if (qformCode <= 0) return inMillimetres(unoriented(header, spacing));
  const signedSpacing = scaling([spacing[0], spacing[1], handedness < 0 ? -spacing[2] : spacing[2]]);
  return inMillimetres(compose(rigidMotion(header.field('qform')), signedSpacing));
}

function rigidMotion([b, c, d, x, y, z]: number[]): Affine {
  const norm = length([b, c, d]);
  // Rounding to float32 leaves a half turn a little off unit length, and the root would magnify that.
  const halfTurn = 1 - norm ** 2 < 1e-7;
  const real = halfTurn ? 0 : Math.sqrt(1 - norm ** 2);
  const imaginary = scale([b, c, d], halfTurn ? 1 / norm : 1);
  const turned = (axis: Vec3): Vec3 =>
    add(axis, scale(cross(imaginary, add(cross(imaginary, axis), scale(axis, real))), 2));
  return { axes: [turned([1, 0, 0]), turned([0, 1, 0]), turned([0, 0, 1])], origin: [x, y, z] };
}

/** As nibabel and SPM place a volume with no transform: x runs to the left, and the origin is inside it. */
function unoriented({ sizes, spmOrigin = [] }: NiftiHeader, [x, y, z]: Vec3): Affine {
  const steps: Vec3 = [-x, y, z];
  const hasOrigin =
    spmOrigin.some((index) => index !== 0) &&
    spmOrigin.every((index, axis) => index > -sizes[axis] && index < 2 * sizes[axis]);
  return scaling(
    steps,
    vec3((axis) => -steps[axis] * (hasOrigin ? spmOrigin[axis] - 1 : (sizes[axis] - 1) / 2)),
  );
}
