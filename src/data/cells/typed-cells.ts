import { CELL, type Form, formOf, nodesOf } from './types.ts';

/**
 * Cells of any mix of VTK's types. Cell `n` has the indices from `offsets[n]` up to `offsets[n + 1]`. Those of a
 * polyhedron are its number of faces, and then for each face its number of points and the points.
 */
export interface TypedCells {
  readonly types: Uint8Array;
  readonly offsets: Uint32Array;
  readonly indices: Uint32Array;
}

/** Cells whose types are stated apart. */
export type Connectivity = Omit<TypedCells, 'types'>;

/** Visits each run of cells that have one type and one size, from cell `first` up to `end`. Most meshes have few. */
export function forEachRun(
  { types, offsets }: TypedCells,
  visit: (form: Form | undefined, first: number, end: number) => void,
): void {
  for (let first = 0, end = 0; first < types.length; first = end) {
    end = endOfRun(types, offsets, first);
    visit(formOf(types[first], offsets[first + 1] - offsets[first]), first, end);
  }
}

function endOfRun(types: Uint8Array, offsets: Uint32Array, first: number): number {
  const type = types[first];
  const nodes = offsets[first + 1] - offsets[first];
  let end = first + 1;
  while (end < types.length && types[end] === type && offsets[end + 1] - offsets[end] === nodes) end++;
  return end;
}

/** Visits the stretches of `indices` that hold a cell's points: the faces of a polyhedron, or else just one. */
export function forEachStretch(cells: TypedCells, cell: number, visit: (start: number, end: number) => void): void {
  const { types, offsets, indices } = cells;
  const [start, end] = [offsets[cell], offsets[cell + 1]];
  if (types[cell] !== CELL.polyhedron) visit(start, end);
  else for (let at = start + 1; at < end; at += indices[at] + 1) visit(at + 1, at + 1 + indices[at]);
}

/** As `forEachStretch`, for all cells at once. */
export function forAllStretches(cells: TypedCells, visit: (start: number, end: number) => void): void {
  if (!cells.types.includes(CELL.polyhedron)) visit(0, cells.indices.length);
  else for (let cell = 0; cell < cells.types.length; cell++) forEachStretch(cells, cell, visit);
}

export function offsetsFit(offsets: Uint32Array, length: number): boolean {
  for (let at = 1; at < offsets.length; at++) if (offsets[at] < offsets[at - 1]) return false;
  return offsets[0] === 0 && offsets.at(-1) === length;
}

/** What is wrong with the cells of a mesh with so many points, if anything. */
export function faultOf(cells: TypedCells, points: number): string | undefined {
  const { types, offsets, indices } = cells;
  if (offsets.length !== types.length + 1) return `there are ${types.length} types for ${offsets.length - 1} cells`;
  if (!offsetsFit(offsets, indices.length))
    return `the offsets disagree with the ${indices.length} indices of the cells`;
  let fault: string | undefined;
  forEachRun(cells, (form, first, end) => {
    const type = types[first];
    if (!form && nodesOf(type)) {
      const found = offsets[first + 1] - offsets[first];
      fault ??= `the offsets give cell ${first} ${found} points, but its type, ${type}, has ${nodesOf(type)}`;
    }
    for (let cell = first; type === CELL.polyhedron && cell < end; cell++) {
      if (!facesFit(cells, cell)) fault ??= `the faces of cell ${cell}, a polyhedron, disagree with its offsets`;
    }
  });
  if (fault) return fault;
  forAllStretches(cells, (start, end) => {
    const at = firstFrom(points, indices, start, end);
    if (at < end) fault ??= `the index ${indices[at]} is out of range: there are ${points.toLocaleString('en')} points`;
  });
  return fault;
}

/** The place of the first index that is `least` or more, or else `end`. */
function firstFrom(least: number, indices: Uint32Array, start: number, end: number): number {
  let at = start;
  while (at < end && indices[at] < least) at++;
  return at;
}

function facesFit(cells: TypedCells, cell: number): boolean {
  let [faces, last] = [0, 0];
  forEachStretch(cells, cell, (_, end) => {
    faces++;
    last = end;
  });
  return faces === cells.indices[cells.offsets[cell]] && last === cells.offsets[cell + 1];
}
