import type { Positions } from '../geometry.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { fillsFromLowest, findCentre } from './apex.ts';
import { Hull } from './hull.ts';
import { dropTwins, hasCorner, orient } from './mend.ts';
import type { Piece } from './pieces.ts';
import { forEachStretch, type TypedCells } from './typed-cells.ts';
import { CELL } from './types.ts';

/**
 * Fills each piece of a cell with tetrahedra from its point of lowest index to the faces that do not touch that point.
 * This "pulling" agrees across faces with no look at any neighbour, and adds no point to a convex piece.
 */
export class Splitter {
  tetrahedra: Uint32Array;
  cellOf: Uint32Array;
  count = 0;
  /** The cells that have been split. */
  cellCount = 0;
  /** Polyhedra whose tetrahedra overlap. */
  tangled = 0;
  readonly centres = { offsets: [0], points: [] as number[] };
  private readonly subject: string;
  private readonly positions: Positions;
  private readonly cells: TypedCells;
  private readonly hull: Hull;

  constructor(subject: string, positions: Positions, cells: TypedCells, expected: number) {
    this.subject = subject;
    this.positions = positions;
    this.cells = cells;
    this.hull = new Hull(positions);
    this.tetrahedra = new Uint32Array(4 * expected);
    this.cellOf = new Uint32Array(expected);
  }

  split(cell: number, pieces: readonly Piece[]): void {
    const type = this.cells.types[cell];
    if (type === CELL.polyhedron) this.splitPolyhedron(cell);
    for (const piece of pieces) this.splitPiece(piece, this.cells.offsets[cell], type === CELL.voxel);
    this.cellCount++;
  }

  private splitPiece(piece: Piece, start: number, convex: boolean): void {
    const { hull, positions } = this;
    const { indices } = this.cells;
    if (piece.length === 4) {
      const base = piece[0];
      const a = indices[start + base[2]];
      const b = indices[start + base[1]];
      const c = indices[start + base[0]];
      const d = indices[start + piece[1][2]];
      if (a !== b && a !== c && a !== d && b !== c && b !== d && c !== d) this.add(a, b, c, d);
      return;
    }
    hull.clear();
    for (const face of piece) {
      for (let at = 0; at < face.length; at++) hull.addCorner(indices[start + face[at]]);
      hull.endFace(convex);
    }
    if (hull.collapsed) dropTwins(hull);
    const centre =
      convex || fillsFromLowest(hull, positions)
        ? undefined
        : findCentre(hull, positions, !hull.fanned || piece[0].length > 4);
    // A cell that passes through itself gains nothing from a centre.
    this.fillFrom(centre && (centre.fills || !hull.fanned) ? this.addCentre(centre.points) : hull.lowest);
  }

  private splitPolyhedron(cell: number): void {
    const { hull, positions, cells } = this;
    hull.clear();
    forEachStretch(cells, cell, (start, end) => {
      for (let at = start; at < end; at++) hull.addCorner(cells.indices[at]);
      hull.endFace(false);
    });
    dropTwins(hull);
    if (!fillsFromLowest(hull, positions)) orient(hull);
    const centre = fillsFromLowest(hull, positions) ? undefined : findCentre(hull, positions, true);
    if (centre && !centre.fills) this.tangled++;
    this.fillFrom(centre ? this.addCentre(centre.points) : hull.lowest);
  }

  private addCentre(around: readonly number[]): number {
    const { offsets, points } = this.centres;
    if (around.length === 0) return this.hull.lowest;
    for (const point of around) points.push(point);
    return this.positions.length / 3 + offsets.push(points.length) - 2;
  }

  private fillFrom(apex: number): void {
    const { hull } = this;
    const { corners } = hull;
    for (let at = 0; at < hull.length; at += 3) {
      if (!hasCorner(hull, at, apex)) this.add(apex, corners[at], corners[at + 1], corners[at + 2]);
    }
  }

  private add(a: number, b: number, c: number, d: number): void {
    if (this.count === this.cellOf.length) this.grow();
    const { tetrahedra } = this;
    const at = 4 * this.count;
    tetrahedra[at] = a;
    tetrahedra[at + 1] = b;
    tetrahedra[at + 2] = c;
    tetrahedra[at + 3] = d;
    this.cellOf[this.count++] = this.cellCount;
  }

  private grow(): void {
    const { tetrahedra, cellOf, count } = this;
    checkLimit(this.subject, 'tetrahedra', count + 1, LIMITS.tetrahedra);
    const room = Math.min(Math.ceil(1.25 * count) + 64, LIMITS.tetrahedra);
    this.tetrahedra = new Uint32Array(4 * room);
    this.tetrahedra.set(tetrahedra);
    this.cellOf = new Uint32Array(room);
    this.cellOf.set(cellOf);
  }
}
