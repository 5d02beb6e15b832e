import type { CellMesh } from '../../data/cell-mesh.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Positions } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { NONE, twinsOf } from './adjacency.ts';

/** In the place of a tetrahedron's sides, where it holds nothing. */
export const EMPTY = 16;

/** A volume below this share of the product of three edges is rounding. */
const FLAT = 1e-14;

/**
 * The part of a mesh that holds matter, linked so that a ray only ever moves forwards from a cell to its neighbour.
 * Flat cells and those with no finite value are left out. Where a tangled mesh folds over, its cells are unlinked, and
 * overlap like separate pieces.
 */
export interface Solid {
  readonly tetrahedra: Uint32Array;
  /** The same array as `twinsOf` gives, unless a link had to be cut. */
  readonly twins: Uint32Array;
  /** For each tetrahedron, `EMPTY` or four bits, which `facesInward` reads. */
  readonly sides: Uint8Array;
}

export function solidOf(mesh: CellMesh, field?: Field): Solid {
  const { tetrahedra } = mesh;
  const sides = sidesOf(tetrahedra, mesh.positions);
  if (field) leaveOutGaps(mesh, field, sides);
  const whole = twinsOf(tetrahedra);
  let twins = whole;
  for (let halfFace = 0; halfFace < whole.length; halfFace++) {
    const twin = whole[halfFace];
    if (twin === NONE || twin < halfFace) continue;
    const holdsMatter = !((sides[halfFace >>> 2] | sides[twin >>> 2]) & EMPTY);
    if (holdsMatter && facesInward(sides, halfFace) !== facesInward(sides, twin)) continue;
    if (twins === whole) twins = whole.slice();
    twins[halfFace] = NONE;
    twins[twin] = NONE;
  }
  return { tetrahedra, twins, sides };
}

/** Whether a half-face's points, in rising order, run counter-clockwise when seen from within its tetrahedron. */
export function facesInward(sides: Uint8Array, halfFace: number): boolean {
  return Boolean((sides[halfFace >>> 2] >> (halfFace & 3)) & 1);
}

/** One half-face for each face of the solid: of all, or only of those on its boundary. */
export function facesOf({ twins, sides }: Solid, which: 'all' | 'boundary'): Uint32Array {
  const all = which === 'all';
  const counts = (halfFace: number): boolean =>
    twins[halfFace] === NONE ? sides[halfFace >>> 2] !== EMPTY : all && halfFace < twins[halfFace];
  let count = 0;
  for (let halfFace = 0; halfFace < twins.length; halfFace++) if (counts(halfFace)) count++;
  const faces = new Uint32Array(count);
  for (let halfFace = 0, at = 0; at < count; halfFace++) if (counts(halfFace)) faces[at++] = halfFace;
  return faces;
}

/** How many of the points of the tetrahedron that starts at `first` have a lower index than `point`. */
export function rankOf(tetrahedra: Uint32Array, first: number, point: number): number {
  const front = Number(tetrahedra[first] < point) + Number(tetrahedra[first + 1] < point);
  return front + Number(tetrahedra[first + 2] < point) + Number(tetrahedra[first + 3] < point);
}

/** Writes the three edges from the tetrahedron's first point into `edges`, and gives their determinant. */
export function readEdges(tetrahedra: Uint32Array, first: number, positions: Positions, edges: Float64Array): number {
  const origin = 3 * tetrahedra[first];
  for (let edge = 0; edge < 3; edge++) {
    const end = 3 * tetrahedra[first + 1 + edge];
    edges[3 * edge] = positions[end] - positions[origin];
    edges[3 * edge + 1] = positions[end + 1] - positions[origin + 1];
    edges[3 * edge + 2] = positions[end + 2] - positions[origin + 2];
  }
  return (
    edges[0] * (edges[4] * edges[8] - edges[5] * edges[7]) +
    edges[1] * (edges[5] * edges[6] - edges[3] * edges[8]) +
    edges[2] * (edges[3] * edges[7] - edges[4] * edges[6])
  );
}

/** As `Solid` has them, whatever the values. */
export function sidesOf(tetrahedra: Uint32Array, positions: Positions): Uint8Array {
  const sides = new Uint8Array(tetrahedra.length / 4);
  const edges = new Float64Array(9);
  const sizeOf = (at: number): number => Math.abs(edges[at]) + Math.abs(edges[at + 1]) + Math.abs(edges[at + 2]);
  for (let first = 0; first < tetrahedra.length; first += 4) {
    const volume = readEdges(tetrahedra, first, positions, edges);
    if (!(Math.abs(volume) > FLAT * sizeOf(0) * sizeOf(3) * sizeOf(6))) {
      sides[first >>> 2] = EMPTY;
      continue;
    }
    // Each swap of two points turns a tetrahedron over: those that sort it, and those that then put a corner last.
    let swaps = Number(volume > 0);
    for (let later = first + 1; later < first + 4; later++) {
      for (let earlier = first; earlier < later; earlier++) swaps += Number(tetrahedra[earlier] > tetrahedra[later]);
    }
    for (let corner = 0; corner < 4; corner++) {
      sides[first >>> 2] |= ((swaps + 3 - rankOf(tetrahedra, first, tetrahedra[first + corner])) & 1) << corner;
    }
  }
  return sides;
}

function leaveOutGaps({ tetrahedra, cellOf }: CellMesh, field: Field, sides: Uint8Array): void {
  const values = scalarsOf(field);
  const { hasNaN, hasInfinity } = statisticsOf(values);
  if (!hasNaN && !hasInfinity) return;
  for (let at = 0; at < tetrahedra.length; at++) {
    const item = field.on === 'points' ? tetrahedra[at] : (cellOf?.[at >>> 2] ?? at >>> 2);
    if (!Number.isFinite(values[item])) sides[at >>> 2] = EMPTY;
  }
}
