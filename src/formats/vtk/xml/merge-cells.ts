import { forAllStretches } from '../../../data/cells/typed-cells.ts';
import type { Field, Positions } from '../../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../../data/limits.ts';
import { joined } from '../../bytes/chunks.ts';
import { joinCells } from '../../geometry/join.ts';
import { weldPoints } from '../../geometry/weld.ts';
import type { Structure } from '../dataset.ts';
import { isGhostArray } from '../ghosts.ts';
import type { Piece } from './piece.ts';

type Unstructured = Extract<Structure, { type: 'unstructured' }>;

/** `columns` has each field in every piece. The pieces' indices are changed. */
export function mergeCells(
  file: string,
  pieces: readonly Piece<Unstructured>[],
  columns: readonly Field[][],
): { structure: Structure; fields: Field[] } {
  const structures = pieces.map(({ structure }) => structure);
  const points = structures.reduce((sum, { positions }) => sum + positions.length / 3, 0);
  checkLimit(file, 'points', points, LIMITS.points);
  checkLimit(
    file,
    'bytes of cells',
    structures.reduce((sum, { cells }) => sum + cells.indices.byteLength, 0),
    LIMITS.bytes,
  );
  const positions = joined(structures.map((structure) => structure.positions));
  const fields = columns.map((column) => ({ ...column[0], values: joined(column.map(({ values }) => values)) }));
  const earlierTwin = twinsIn(positions, fields);
  let first = 0;
  for (const { cells, positions } of structures) {
    const { indices } = cells;
    forAllStretches(cells, (start, end) => {
      for (let at = start; at < end; at++) indices[at] = earlierTwin(first + indices[at], first);
    });
    first += positions.length / 3;
  }
  return {
    structure: { type: 'unstructured', positions, cells: joinCells(structures.map(({ cells }) => cells)) },
    fields,
  };
}

/**
 * Each piece has its own copy of the points at a seam, and cells agree on how to cut a face only if they share its
 * points. So a point gives way to one in an earlier piece that has the same place and values.
 */
function twinsIn(positions: Positions, fields: readonly Field[]): (point: number, firstOfPiece: number) => number {
  const { indices, firsts } = weldPoints(positions);
  const compared = fields.filter((field) => field.on === 'points' && !isGhostArray(field));
  return (point, firstOfPiece) => {
    const twin = firsts[indices[point]];
    if (twin >= firstOfPiece) return point;
    for (const { values, components } of compared) {
      for (let at = 0; at < components; at++) {
        if (!Object.is(values[point * components + at], values[twin * components + at])) return point;
      }
    }
    return twin;
  };
}
