import type { NumberArray } from '../../data/arrays.ts';
import type { CellMesh } from '../../data/cell-mesh.ts';
import { withCentres } from '../../data/cells/centres.ts';
import { splitCells } from '../../data/cells/split.ts';
import { faultOf, forEachRun, type TypedCells } from '../../data/cells/typed-cells.ts';
import { CELL } from '../../data/cells/types.ts';
import { fileError } from '../../data/errors.ts';
import type { Field, Lines, Mesh } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { joined } from '../bytes/chunks.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import { inDeclaredSpace } from './assemble.ts';
import { carryAttributes } from './attributes.ts';
import type { CellSet, Shape } from './cells.ts';
import { type Census, chooseKind } from './choose.ts';
import { partsOf } from './flat-cells.ts';
import { linesOf, pointsOf } from './lines.ts';
import { checkFinite, FACES, meshOf } from './mesh.ts';

/** Cells of any types as a file states them. A field on elements has a value for each. */
export interface Unstructured extends Omit<CellSet, 'groups' | 'fields'>, Pick<CellMesh, 'dims' | 'mainField'> {
  readonly cells: TypedCells;
  readonly fields: readonly Field[];
}

const COUNTED_AS = { solid: 'cells', polygon: 'mesh', strip: 'mesh', line: 'lines', vertex: 'vertices' } as const;
const MOST_TYPES_LISTED = 8;

export function asCellTypes(file: string, numbers: NumberArray): Uint8Array {
  if (numbers instanceof Uint8Array) return numbers;
  const types = new Uint8Array(numbers);
  for (let at = 0; at < types.length; at++) {
    if (types[at] !== numbers[at]) throw fileError(file, `${numbers[at]} is no type of cell`);
  }
  return types;
}

export function checkCells(file: string, cells: TypedCells, points: number): void {
  checkLimit(file, 'points', points, LIMITS.points);
  const fault = faultOf(cells, points);
  if (fault) throw fileError(file, fault);
}

/** The last step of a reader whose cells have passed `checkCells`: chooses what is drawn, and splits it. */
export function assembleCells(input: Input, stated: Unstructured): CellMesh | Mesh | Lines {
  const kind = chooseKind(input, stated.positions.length / 3, censusOf(input, stated.cells));
  return inDeclaredSpace(drawnAs(kind, input, stated), stated.comment);
}

function drawnAs(kind: keyof Census, input: Input, stated: Unstructured): CellMesh | Mesh | Lines {
  const { name } = input.source;
  if (kind === 'cells') return solidsOf(input, stated);
  if (kind === 'mesh') return meshOf(input, flatSet(name, stated, FACES));
  if (kind === 'lines') return linesOf(name, flatSet(name, stated, ['line']));
  return pointsOf(name, flatSet(name, stated, ['vertex']));
}

function censusOf(input: Input, cells: TypedCells): Census {
  const census: Census = { cells: 0, mesh: 0, lines: 0, vertices: 0 };
  const unknown = new Map<number, number>();
  forEachRun(cells, (form, first, end) => {
    const type = cells.types[first];
    if (form) census[COUNTED_AS[form.shape]] += end - first;
    else if (type !== CELL.empty) unknown.set(type, (unknown.get(type) ?? 0) + end - first);
  });
  const counts = [...unknown].map(([type, count]) => `${counted(count, 'cell')} of VTK type ${type}`);
  reportUndrawn(input, counts, census.cells + census.mesh + census.lines > 0);
  return census;
}

/** A warning, or an error where the file has nothing else. Each of `counts` is such as "3 cells of type 41". */
export function reportUndrawn(input: Input, counts: readonly string[], hasOthers: boolean): void {
  if (counts.length === 0) return;
  const list = counts.slice(0, MOST_TYPES_LISTED).join(', ') + (counts.length > MOST_TYPES_LISTED ? ', …' : '');
  if (!hasOthers) throw fileError(input.source.name, `has only cells that cannot be drawn: ${list}`);
  warnAbout(input, `left out cells that cannot be drawn: ${list}`);
}

function solidsOf(input: Input, stated: Unstructured): CellMesh {
  const { name } = input.source;
  const { positions, cells, fields, colors, dims, mainField } = stated;
  checkFinite(name, positions);
  const { tangled, ...split } = splitCells(name, positions, cells);
  if (split.tetrahedra.length === 0) throw fileError(name, 'has no solid cell with four different points');
  if (tangled > 0)
    warnAbout(input, `has ${counted(tangled, 'polyhedral cell')} too far from convex to be drawn exactly`);
  const attributes =
    split.cellCount === cells.types.length
      ? { fields, colors }
      : carryAttributes(name, stated, { elements: solidRows(cells, split.cellCount) });
  const facts = split.centres && { points: positions.length / 3 };
  const mesh: CellMesh = { kind: 'cells', positions, ...attributes, ...split, dims, mainField, facts };
  return withCentres(mesh, split.centres);
}

function solidRows(cells: TypedCells, count: number): Uint32Array {
  const rows = new Uint32Array(count);
  let filled = 0;
  forEachRun(cells, (form, first, end) => {
    for (let cell = first; form?.shape === 'solid' && cell < end; cell++) rows[filled++] = cell;
  });
  return rows;
}

/** The cells of some shapes, with a value of each field on cells for each of their parts. */
function flatSet(file: string, stated: Unstructured, shapes: readonly Shape[]): CellSet {
  const parts = shapes.map((shape) => partsOf(stated.cells, shape));
  const set = { ...stated, groups: parts.map(({ group }) => group) };
  if (parts.some(({ origins }) => !origins)) return set;
  const elements = joined(parts.map(({ origins }) => origins as Uint32Array));
  return { ...set, ...carryAttributes(file, stated, { elements }) };
}
