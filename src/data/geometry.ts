import type { Affine } from '../math/affine.ts';
import type { NumberArray } from './arrays.ts';
import type { Trajectories } from './trajectories.ts';

/** Packed x, y, z in world space, all finite. Text and doubles are read as float64, so survey coordinates survive. */
export type Positions = Float32Array | Float64Array;

/** Named numbers on a geometry: `components` of them for each point, or for each element (a triangle, a line or a cell). */
export interface Field {
  readonly name: string;
  readonly on: 'points' | 'elements';
  readonly components: number;
  readonly values: NumberArray;
  /** As a colour bar shows it, such as `hPa`. */
  readonly unit?: string;
}

/** Red, green, blue and opacity from 0 to 1, for each point or each element. */
export interface Colors {
  readonly on: 'points' | 'elements';
  readonly values: Float32Array;
}

export interface Geometry {
  readonly positions: Positions;
  readonly fields: readonly Field[];
  /** Further fields of the file, which were not asked for. */
  readonly unreadFields?: readonly string[];
  readonly colors?: Colors;
  /** Set where the file declares LPS, and has therefore been turned into RAS. */
  readonly wasLps?: true;
  /** Set where x and y are longitude and latitude, and z is log pressure with the default constants. */
  readonly geographic?: true;
  /** Of a curved weather grid: each time step's, from its first. */
  readonly hours?: readonly number[];
  /** Set where it draws a molecule. Its axes mean nothing, so a camera may look from wherever it sees most. */
  readonly ofMolecule?: true;
  /** For `info`, where the file's own terms differ from those of world space. */
  readonly facts?: Readonly<Record<string, unknown>>;
}

export interface Mesh extends Geometry {
  readonly kind: 'mesh';
  /** Three point indices for each triangle. Its front is the side from which they run counter-clockwise. */
  readonly triangles: Uint32Array;
  /** Packed x, y, z for each point, where the file has them. They need not have length 1. */
  readonly normals?: Float32Array;
  /** Of a surface within a cell mesh: for each triangle, the cell of the file that it lies in. */
  readonly cells?: Uint32Array;
  /** Of a slice along a stack of pictures: the stack's `worldFromIndex`, which tells their way up. */
  readonly ofPicture?: Affine;
}

export interface Lines extends Geometry {
  readonly kind: 'lines';
  /** Line `n` runs through the points from `offsets[n]` up to `offsets[n + 1]`, which it does not include. */
  readonly offsets: Uint32Array;
  readonly trajectories?: Trajectories;
}
