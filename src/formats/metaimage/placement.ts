import { type Affine, completedAxes, compose, IDENTITY, RAS_FROM_LPS } from '../../math/affine.ts';
import { scale, type Vec3, vec3 } from '../../math/vec3.ts';
import type { MetaHeader } from './header.ts';

/** RAS from voxel indices. As in ITK, the file's space is LPS whatever its `AnatomicalOrientation` says. */
export function worldFromIndexOf(header: MetaHeader, dimension: number): Affine {
  const spacing = header.leading(header.spelling('ElementSpacing', 'ElementSize'), dimension);
  const origin = header.leading(header.spelling('Origin', 'Offset', 'Position'), dimension);
  const matrix = header.leading(header.spelling('TransformMatrix', 'Rotation', 'Orientation'), dimension ** 2);
  // Each row of the matrix is the direction of an axis. Old writers fill an unused one with zeros.
  const direction = (axis: number): Vec3 =>
    matrix.some(Boolean) ? padded(matrix.slice(axis * dimension, (axis + 1) * dimension)) : IDENTITY.axes[axis];
  const axes = [0, 1, 2].slice(0, dimension).map((axis) => scale(direction(axis), spacing[axis] ?? 1));
  return compose(RAS_FROM_LPS, { axes: completedAxes(axes), origin: padded(origin) });
}

function padded(coordinates: readonly number[]): Vec3 {
  return vec3((axis) => coordinates[axis] ?? 0);
}
