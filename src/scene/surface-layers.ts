import type { NumberArray } from '../data/arrays.ts';
import type { Lines, Mesh } from '../data/geometry.ts';
import type { LineField } from '../derive/lines/line-field.ts';
import type { Rows } from '../math/curve.ts';
import type { AnyLayer } from './scene.ts';
import type { MapName, Occlusion } from './schema/lines.ts';
import type { ClipPlane, Phong, Rgb } from './schema.ts';

export type SurfaceLayer = MeshLayer | LinesLayer;

/** A curve over a field's values, or over their length if they are vectors. */
export interface FieldCurve {
  readonly field: LineField;
  readonly rows: Rows;
  /** For a colour bar, where the field's name is no fit title. */
  readonly title?: string;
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
  /** Where the lines are shown at one time, and not whole. */
  readonly moment?: Moment;
  /** 1 for each line that is drawn, where not all are. */
  readonly selection?: Uint8Array;
  /** Each drawn line's place in the hierarchy, from 0 up to 1. */
  readonly ranks?: Float32Array;
  readonly importance?: Importance;
  readonly occlusion?: Occlusion;
  /** The map that is shown. `color` is then a curve over its values, whose field holds only their range. */
  readonly map?: { readonly name: MapName; readonly blur: boolean };
  readonly shadows?: Shadows;
}

export interface Moment {
  /** Of each point. */
  readonly times: NumberArray;
  readonly time: number;
  /** The time that the tubes behind the parcels span; 0 for none. */
  readonly tail: number;
  /** Of the parcels' spheres; 0 for none. */
  readonly radius: number;
}

export interface Importance {
  readonly field: LineField;
  readonly exponent: number;
}

export interface Shadows {
  readonly color: Rgb | 'lines';
  readonly opacity: number;
  readonly plane: ClipPlane;
}

export function widestRadius({ radius, moment }: Pick<LinesLayer, 'radius' | 'moment'>): number {
  return Math.max(radius, moment?.radius ?? 0);
}
