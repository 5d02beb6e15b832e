import { type Affine, isInvertible, scaling } from '../math/affine.ts';
import type { Vec3 } from '../math/vec3.ts';
import { ARRAY_TYPES, type NumberArray } from './arrays.ts';
import type { CellMesh } from './cell-mesh.ts';
import { withCentres } from './cells/centres.ts';
import { splitCells } from './cells/split.ts';
import { faultOf, forEachRun, type TypedCells } from './cells/typed-cells.ts';
import { sceneError } from './errors.ts';
import type { Colors, Field, Lines, Mesh, Positions } from './geometry.ts';
import type { Grid } from './grid.ts';
import type { Dataset } from './handle.ts';
import { checkLimit, LIMITS } from './limits.ts';

// Datasets from a program's own arrays. Typed arrays are used as they are, and must not change afterwards.

export interface GridInput {
  /** One for each voxel, with x running fastest. */
  readonly values: ArrayLike<number>;
  readonly dims: Vec3;
  /** The centre of the first voxel. */
  readonly origin?: Vec3;
  readonly spacing?: Vec3;
  /** The step in world space along each index, for an oblique grid. It takes the place of `spacing`. */
  readonly axes?: Affine['axes'];
}

interface GeometryInput {
  /** x, y and z of each point. */
  readonly positions: ArrayLike<number>;
  /** Red, green, blue and opacity of each point, from 0 to 1. */
  readonly colors?: ArrayLike<number>;
  /** One value for each point, or else for each triangle, line or cell. */
  readonly fields?: Readonly<Record<string, ArrayLike<number>>>;
}

export interface MeshInput extends GeometryInput {
  /** Three point indices for each triangle. */
  readonly triangles: ArrayLike<number>;
  readonly normals?: ArrayLike<number>;
}

export interface LinesInput extends GeometryInput {
  /** The first point of each line, and then the number of points. Without it, all points make one line. */
  readonly offsets?: ArrayLike<number>;
}

interface TetrahedraInput extends GeometryInput {
  /** Four point indices for each tetrahedron, in either orientation. */
  readonly tetrahedra: ArrayLike<number>;
}

interface MixedCellsInput extends GeometryInput {
  /** VTK's number for the type of each cell, such as 12 for a hexahedron. */
  readonly types: ArrayLike<number>;
  /** The points of each cell, in VTK's order. A polyhedron has its count of faces, then each face's count and points. */
  readonly connectivity: ArrayLike<number>;
  /** Where each cell starts in `connectivity`, and then its length. */
  readonly offsets: ArrayLike<number>;
}

interface ChangedCellsInput extends Partial<GeometryInput> {
  /** A mesh whose cells are kept, and not prepared again. So are its positions, fields and colours, unless given. */
  readonly cells: Dataset;
}

export type CellsInput = TetrahedraInput | MixedCellsInput | ChangedCellsInput;

export function createGrid({ values, dims, origin = [0, 0, 0], spacing = [1, 1, 1], axes }: GridInput): Grid {
  demand('dims', dims.length === 3 && dims.every((size) => Number.isInteger(size) && size > 0), 'must be three counts');
  const voxels = dims[0] * dims[1] * dims[2];
  demand('values', values.length === voxels, `has ${values.length} numbers, and dims asks for ${voxels}`);
  const worldFromIndex = axes ? { axes, origin } : scaling(spacing, origin);
  demand(axes ? 'axes' : 'spacing', isInvertible(worldFromIndex), 'must be finite, as must origin, and span a volume');
  return { kind: 'volume', dims, worldFromIndex, slope: 1, intercept: 0, values: asNumbers(values) };
}

export function createMesh(input: MeshInput): Mesh {
  const { triangles, normals } = input;
  const geometry = geometryOf(input, triangles.length / 3);
  const points = geometry.positions.length / 3;
  demand('triangles', triangles.length % 3 === 0, 'must have three indices for each triangle');
  demand('normals', !normals || normals.length === 3 * points, 'must have three numbers for each point');
  return {
    kind: 'mesh',
    ...geometry,
    triangles: indicesBelow('triangles', triangles, points),
    normals: normals && Float32Array.from(normals),
  };
}

export function createLines(input: LinesInput): Lines {
  const points = input.positions.length / 3;
  const geometry = geometryOf(input, (input.offsets?.length ?? 2) - 1);
  const offsets = indicesBelow('offsets', input.offsets ?? [0, points], points + 1);
  const rising = offsets.every((offset, line) => line === 0 || offset >= offsets[line - 1]);
  demand('offsets', rising && offsets[0] === 0 && offsets.at(-1) === points, `must rise from 0 to ${points}`);
  return { kind: 'lines', ...geometry, offsets };
}

export function createCells(input: CellsInput): CellMesh {
  if ('cells' in input) return changedCells(input);
  if ('types' in input) return mixedCells(input);
  demand('tetrahedra', input.tetrahedra?.length % 4 === 0, 'must have four indices for each tetrahedron');
  const cellCount = input.tetrahedra.length / 4;
  checkLimit('tetrahedra', 'tetrahedra', cellCount, LIMITS.tetrahedra);
  const geometry = geometryOf(input, cellCount);
  const tetrahedra = indicesBelow('tetrahedra', input.tetrahedra, geometry.positions.length / 3);
  return { kind: 'cells', ...geometry, tetrahedra, cellCount };
}

function mixedCells(input: MixedCellsInput): CellMesh {
  const geometry = geometryOf(input, input.types.length);
  const cells: TypedCells = {
    types: new Uint8Array(indicesBelow('types', input.types, 256)),
    offsets: indicesBelow('offsets', input.offsets, input.connectivity.length + 1),
    indices: indicesBelow('connectivity', input.connectivity, 2 ** 32),
  };
  const fault = faultOf(cells, geometry.positions.length / 3);
  if (fault) throw sceneError('connectivity', fault);
  forEachRun(cells, (form, cell) => {
    if (form?.shape === 'solid') return;
    throw sceneError('types', `cell ${cell}, of type ${cells.types[cell]}, is no solid that can be drawn`);
  });
  const { tangled, ...split } = splitCells('connectivity', geometry.positions, cells);
  demand('connectivity', tangled === 0, `${tangled} of its polyhedra are too far from convex to be split`);
  return withCentres<CellMesh>({ kind: 'cells', ...geometry, ...split }, split.centres);
}

function changedCells({ cells: earlier, ...changes }: ChangedCellsInput): CellMesh {
  demand('cells', earlier?.kind === 'cells', 'must be a cell mesh');
  const cells = earlier as CellMesh;
  const length = cells.positions.length - 3 * ((cells.centres?.offsets.length ?? 1) - 1);
  const positions = changes.positions ?? cells.positions.subarray(0, length);
  demand('positions', positions.length === length, `has ${positions.length} numbers, and the cells need ${length}`);
  const changed = withCentres(geometryOf({ ...changes, positions }, cells.cellCount), cells.centres);
  const fields = changes.fields ? changed.fields : cells.fields;
  return {
    ...cells,
    positions: changes.positions ? changed.positions : cells.positions,
    fields,
    colors: changed.colors ?? cells.colors,
    mainField: fields.find(({ name }) => name === cells.mainField)?.name,
  };
}

function geometryOf(
  input: GeometryInput,
  elements: number,
): { positions: Positions; fields: Field[]; colors?: Colors } {
  const positions = input.positions instanceof Float32Array ? input.positions : Float64Array.from(input.positions);
  const points = positions.length / 3;
  demand('positions', Number.isInteger(points), 'must have three numbers for each point');
  demand('positions', positions.every(Number.isFinite), 'must all be finite');
  const colors = input.colors && Float32Array.from(input.colors);
  demand('colors', !colors || colors.length === 4 * points, 'must have four numbers for each point');
  demand('colors', !colors || colors.every((channel) => channel >= 0 && channel <= 1), 'must lie from 0 to 1');
  const fields = Object.entries(input.fields ?? {}).map(([name, values]): Field => {
    const fits = values.length === points || values.length === elements;
    demand(`fields.${name}`, fits, `has ${values.length} values, for ${points} points and ${elements} elements`);
    return { name, on: values.length === points ? 'points' : 'elements', components: 1, values: asNumbers(values) };
  });
  return { positions, fields, colors: colors && { on: 'points', values: colors } };
}

function indicesBelow(key: string, indices: ArrayLike<number>, end: number): Uint32Array {
  for (let at = 0; at < indices.length; at++) {
    const index = indices[at];
    if (!(Number.isInteger(index) && index >= 0 && index < end)) demand(key, false, `index ${index} is out of range`);
  }
  return indices instanceof Uint32Array ? indices : Uint32Array.from(indices);
}

function asNumbers(values: ArrayLike<number>): NumberArray {
  const typed = Object.values(ARRAY_TYPES).some((type) => values instanceof type);
  return typed ? (values as NumberArray) : Float64Array.from(values);
}

function demand(key: string, holds: boolean, cause: string): void {
  if (!holds) throw sceneError(key, cause);
}
