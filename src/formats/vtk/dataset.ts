import type { NumberArray } from '../../data/arrays.ts';
import type { TypedCells } from '../../data/cells/typed-cells.ts';
import { fileError } from '../../data/errors.ts';
import type { Colors, Field, Positions } from '../../data/geometry.ts';
import { type Affine, mapPoint } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { product } from '../bytes/numbers.ts';
import { dimsOn } from '../geometry/lattice.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted, quote } from '../text.ts';

/** The points and cells of a VTK file, legacy or XML. A grid's `dims` are of its points. */
export type Structure =
  | { readonly type: 'unstructured'; readonly positions: Positions; readonly cells: TypedCells }
  | { readonly type: 'uniform'; readonly dims: Vec3; readonly worldFromIndex: Affine }
  | { readonly type: 'rectilinear'; readonly dims: Vec3; readonly coordinates: readonly NumberArray[] }
  | { readonly type: 'curvilinear'; readonly dims: Vec3; readonly positions: Positions };

export interface VtkDataset<Of extends Structure = Structure> {
  readonly structure: Of;
  readonly fields: readonly Field[];
  /** Those of the fields that the file marks as its scalars, the one on points first. */
  readonly scalars: readonly Field[];
  readonly normals?: NumberArray;
  readonly colors?: Colors;
  readonly comment?: string;
}

export const NOUNS = { points: 'point', elements: 'cell' } as const;

export function countOn(on: Field['on'], structure: Structure): number {
  if (structure.type !== 'unstructured') return product(dimsOn(on, structure.dims));
  return on === 'points' ? structure.positions.length / 3 : structure.cells.types.length;
}

/** Checks that each array has one tuple for each point or cell. */
export function checkCounts(file: string, { structure, fields }: VtkDataset): void {
  const points = countOn('points', structure);
  if (structure.type === 'curvilinear' && structure.positions.length !== 3 * points) {
    throw fileError(
      file,
      `has ${counted(structure.positions.length / 3, 'point')} for a grid of ${structure.dims.join(' × ')}`,
    );
  }
  if (
    structure.type === 'rectilinear' &&
    structure.dims.some((size, axis) => structure.coordinates[axis].length !== size)
  ) {
    const found = structure.coordinates.map(({ length }) => length).join(', ');
    throw fileError(file, `has ${found} coordinates for a grid of ${structure.dims.join(' × ')}`);
  }
  for (const { name, on, components, values } of fields) {
    const [count, noun] = [countOn(on, structure), NOUNS[on]];
    if (values.length === count * components) continue;
    throw fileError(
      file,
      `has ${counted(count, noun)}, but ${noun} data for ${values.length / components} in ${quote(name)}`,
    );
  }
}

export function warnOfArray(input: Input, name: string): void {
  warnAbout(input, `left out the array ${quote(name)}, which is not a number for each point or cell`);
}

interface Placement {
  readonly dims: Vec3;
  /** The index of the first point. `origin` is the place of index 0. */
  readonly first: Vec3;
  readonly origin: ArrayLike<number>;
  readonly spacing: ArrayLike<number>;
  /** Row by row. Its columns are the directions of the indices. */
  readonly direction?: ArrayLike<number>;
}

export function uniformGrid({
  dims,
  first,
  origin,
  spacing,
  direction = [1, 0, 0, 0, 1, 0, 0, 0, 1],
}: Placement): Structure {
  const along = (axis: number, step: number): Vec3 => vec3((row) => direction[3 * row + axis] * step);
  const axesOf = (step: (axis: number) => number): Affine['axes'] => [
    along(0, step(0)),
    along(1, step(1)),
    along(2, step(2)),
  ];
  const start = mapPoint({ axes: axesOf((axis) => spacing[axis]), origin: vec3((axis) => origin[axis]) }, first);
  // Writers of flat grids often give no thickness.
  const thickness = Math.max(...Array.from(spacing, Math.abs));
  const axes = axesOf((axis) => spacing[axis] || (dims[axis] === 1 ? thickness : 0));
  return { type: 'uniform', dims, worldFromIndex: { axes, origin: start } };
}
