import type { CellMesh } from '../cell-mesh.ts';
import type { Positions } from '../geometry.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import type { Piece } from './pieces.ts';
import { Splitter } from './splitter.ts';
import { forEachRun, type TypedCells } from './typed-cells.ts';

export interface Split extends Pick<CellMesh, 'tetrahedra' | 'cellCount' | 'cellOf' | 'centres'> {
  /** Polyhedra so far from convex that their tetrahedra overlap. */
  readonly tangled: number;
}

/** Splits the three-dimensional ones among cells that have no fault. `subject` is the file or key. */
export function splitCells(subject: string, positions: Positions, cells: TypedCells): Split {
  const { offsets, indices } = cells;
  let [expected, plain] = [0, 0];
  forEachRun(cells, (form, first, end) => {
    if (form?.shape !== 'solid') return;
    const each = usualCount(form.pieces);
    expected += each * (end - first) || Math.ceil((offsets[end] - offsets[first]) / 4);
    if (each === 1) plain += end - first;
  });
  checkLimit(subject, 'tetrahedra', expected, LIMITS.tetrahedra);
  if (plain === cells.types.length) return { tetrahedra: indices, cellCount: plain, tangled: 0 };

  const splitter = new Splitter(subject, positions, cells, expected);
  forEachRun(cells, (form, first, end) => {
    for (let cell = first; form?.shape === 'solid' && cell < end; cell++) splitter.split(cell, form.pieces);
  });
  const { tetrahedra, cellOf, count, cellCount, centres, tangled } = splitter;
  return {
    tetrahedra: trimmed(tetrahedra, 4 * count),
    cellCount,
    cellOf: plain === cellCount && count === cellCount ? undefined : trimmed(cellOf, count),
    centres:
      centres.points.length > 0
        ? { offsets: Uint32Array.from(centres.offsets), points: Uint32Array.from(centres.points) }
        : undefined,
    tangled,
  };
}

/** The tetrahedra of a convex cell. A polyhedron has no pieces, and so none. */
function usualCount(pieces: readonly Piece[]): number {
  let count = 0;
  for (const piece of pieces) for (const face of piece) if (!face.includes(piece[0][0])) count += face.length - 2;
  return count;
}

function trimmed(values: Uint32Array, length: number): Uint32Array {
  return values.length === length ? values : values.slice(0, length);
}
