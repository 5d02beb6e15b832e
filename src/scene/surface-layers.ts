import type { Field, Lines, Mesh } from '../data/geometry.ts';
import type { Rows } from '../math/curve.ts';
import type { AnyLayer } from './scene.ts';
import type { Phong, Rgb } from './schema.ts';

export type SurfaceLayer = MeshLayer | LinesLayer;

/** A curve over a field's values, or over their length if they are vectors. */
export interface FieldCurve {
  readonly field: Field;
  readonly rows: Rows;
}

interface AnySurface extends AnyLayer {
  /** Undefined for no lighting. */
  readonly shading: Phong | undefined;
  readonly color: Rgb | 'data' | 'direction' | FieldCurve;
  readonly opacity: number;
  /** A factor on `opacity` for each vertex. */
  readonly fade: FieldCurve | undefined;
}

export interface MeshLayer extends AnySurface {
  readonly type: 'mesh';
  readonly data: Mesh;
  readonly cull: 'none' | 'back';
  readonly normals: 'auto' | 'smooth' | 'flat';
}

export interface LinesLayer extends AnySurface {
  readonly type: 'lines';
  readonly data: Lines;
  readonly radius: number;
}
