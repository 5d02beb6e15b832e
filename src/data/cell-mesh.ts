import type { Vec3 } from '../math/vec3.ts';
import type { Geometry } from './geometry.ts';

/** Cells that fill a volume, split into tetrahedra. A field on its elements has a value for each cell of the file. */
export interface CellMesh extends Geometry {
  readonly kind: 'cells';
  /** Four point indices for each tetrahedron, in either orientation. */
  readonly tetrahedra: Uint32Array;
  /** Three-dimensional cells, before splitting. */
  readonly cellCount: number;
  /** The cell that each tetrahedron is a part of. Without it, the tetrahedra are the cells. */
  readonly cellOf?: Uint32Array;
  /** Of a rectilinear or curvilinear grid: its points along each index. */
  readonly dims?: Vec3;
  /** The field that the file marks as its scalars. */
  readonly mainField?: string;
}
