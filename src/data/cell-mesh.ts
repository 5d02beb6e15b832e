import type { Vec3 } from '../math/vec3.ts';
import type { Geometry } from './geometry.ts';

/** Points that splitting added. Number `n` is the mean of `points` from `offsets[n]` up to `offsets[n + 1]`. */
export interface Centres {
  readonly offsets: Uint32Array;
  readonly points: Uint32Array;
}

/** Cells that fill a volume, split into tetrahedra. A field on its elements has a value for each of `cellCount`. */
export interface CellMesh extends Geometry {
  readonly kind: 'cells';
  /** Four point indices for each tetrahedron, in either orientation. */
  readonly tetrahedra: Uint32Array;
  /** Three-dimensional cells, before splitting. */
  readonly cellCount: number;
  /** The cell that each tetrahedron is a part of. Without it, the tetrahedra are the cells. */
  readonly cellOf?: Uint32Array;
  /** The last of `positions`, within cells that are not convex. Fields have values for them too. */
  readonly centres?: Centres;
  /** Of a rectilinear or curvilinear grid: its points along each index. */
  readonly dims?: Vec3;
  /** The field that the file marks as its scalars. */
  readonly mainField?: string;
}
