import type { NumberArray } from '../../../data/arrays.ts';
import type { Connectivity, TypedCells } from '../../../data/cells/typed-cells.ts';
import { CELL } from '../../../data/cells/types.ts';
import { fileError } from '../../../data/errors.ts';
import { checkLimit, LIMITS } from '../../../data/limits.ts';

/** Either as `TypedCells` has them, with the end of each polyhedron's, or by number. */
type Faces = { stream: Uint32Array; ends: NumberArray } | { faces: Connectivity; ofCells: Connectivity };

/** Puts the faces of each polyhedron in the place of its points. */
export function withFaces(file: string, cells: TypedCells, stated: Faces): TypedCells {
  const { types } = cells;
  const listOf = ({ offsets, indices }: Connectivity, at: number): Uint32Array =>
    indices.subarray(offsets[at], offsets[at + 1]);

  function forEachRun(visit: (cell: number, run: ArrayLike<number>) => void): void {
    for (let cell = 0, start = 0; cell < types.length; cell++) {
      if (types[cell] !== CELL.polyhedron) visit(cell, listOf(cells, cell));
      else if ('stream' in stated) {
        const end = stated.ends[cell];
        if (!(end > start && end <= stated.stream.length))
          throw fileError(file, 'its "faceoffsets" disagree with its "faces"');
        visit(cell, stated.stream.subarray(start, end));
        start = end;
      } else {
        const numbers = listOf(stated.ofCells, cell);
        visit(cell, [numbers.length]);
        for (const face of numbers) {
          if (face + 1 >= stated.faces.offsets.length)
            throw fileError(file, `the index ${face} of a face is out of range`);
          const points = listOf(stated.faces, face);
          visit(cell, [points.length]);
          visit(cell, points);
        }
      }
    }
  }

  let size = 0;
  forEachRun((_, { length }) => {
    size += length;
  });
  checkLimit(file, 'bytes of cells', 4 * size, LIMITS.bytes);
  const [offsets, indices] = [new Uint32Array(types.length + 1), new Uint32Array(size)];
  let filled = 0;
  forEachRun((cell, run) => {
    indices.set(run, filled);
    filled += run.length;
    offsets[cell + 1] = filled;
  });
  return { types, offsets, indices };
}
