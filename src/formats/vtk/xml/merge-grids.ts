import type { NumberArray } from '../../../data/arrays.ts';
import { fileError } from '../../../data/errors.ts';
import type { Field, Positions } from '../../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../../data/limits.ts';
import { mapPoint } from '../../../math/affine.ts';
import { subtract, vec3 } from '../../../math/vec3.ts';
import { roomFor } from '../../bytes/chunks.ts';
import { product } from '../../bytes/numbers.ts';
import { dimsOn } from '../../geometry/lattice.ts';
import type { Structure } from '../dataset.ts';
import { DUPLICATE, marked } from '../ghosts.ts';
import type { Piece } from './piece.ts';

type Grid = Exclude<Structure, { type: 'unstructured' }>;

/** Puts the pieces of a grid in their places. `columns` has each field in every piece. */
export function mergeGrids(
  file: string,
  pieces: readonly Piece<Grid>[],
  columns: readonly Field[][],
): { structure: Structure; fields: Field[] } {
  const low = vec3((axis) => pieces.reduce((least, { first }) => Math.min(least, first[axis]), Infinity));
  const dims = vec3((axis) =>
    pieces.reduce((most, { first, structure }) => Math.max(most, first[axis] + structure.dims[axis] - low[axis]), 0),
  );
  const misfit = (): Error => fileError(file, `its pieces do not make up a grid of ${dims.join(' × ')}`);
  const fits = ({ first, structure }: Piece<Grid>): boolean =>
    first.every((index, axis) => Number.isInteger(index) && structure.dims[axis] > 1 === dims[axis] > 1);
  const covered = pieces.reduce((sum, { structure }) => sum + product(structure.dims), 0);
  if (product(dims) > covered || !pieces.every(fits)) throw misfit();

  /** Where pieces overlap, a ghost gives way to the piece that owns the place. */
  function placed(on: Field['on'], width: number, parts: readonly NumberArray[]): NumberArray {
    const [nx, ny, nz] = dimsOn(on, dims);
    checkLimit(file, 'bytes of numbers', nx * ny * nz * width * parts[0].BYTES_PER_ELEMENT, LIMITS.bytes);
    const whole = roomFor(parts, nx * ny * nz * width);
    const written = new Uint8Array(nx * ny * nz);
    pieces.forEach(({ first, structure, fields }, piece) => {
      const [[left, front, bottom], size, part] = [subtract(first, low), dimsOn(on, structure.dims), parts[piece]];
      const isGhost = marked(fields, on, DUPLICATE);
      for (let row = 0, from = 0; row < size[1] * size[2]; row++) {
        let to = left + nx * (front + (row % size[1]) + ny * (bottom + Math.floor(row / size[1])));
        for (const end = from + size[0]; from < end; from++, to++) {
          if (written[to] && isGhost?.(from)) continue;
          for (let at = 0; at < width; at++) whole[to * width + at] = part[from * width + at];
          written[to] = 1;
        }
      }
    });
    if (written.includes(0)) throw misfit();
    return whole;
  }

  function wholeOf(structure: Grid): Grid {
    const all = pieces.map((piece) => piece.structure);
    if (structure.type === 'uniform') {
      const origin = mapPoint(structure.worldFromIndex, subtract(low, pieces[0].first));
      return { ...structure, dims, worldFromIndex: { ...structure.worldFromIndex, origin } };
    }
    if (structure.type === 'curvilinear') {
      const parts = (all as (typeof structure)[]).map(({ positions }) => positions);
      return { ...structure, dims, positions: placed('points', 3, parts) as Positions };
    }
    const coordinates = dims.map((size, axis) => {
      const parts = (all as (typeof structure)[]).map((part) => part.coordinates[axis]);
      const whole = roomFor(parts, size);
      for (const [piece, part] of parts.entries()) whole.set(part, pieces[piece].first[axis] - low[axis]);
      return whole;
    });
    return { ...structure, dims, coordinates };
  }

  const fields = columns.map((column) => {
    const [{ on, components }] = column;
    return {
      ...column[0],
      values: placed(
        on,
        components,
        column.map(({ values }) => values),
      ),
    };
  });
  return { structure: wholeOf(pieces[0].structure), fields };
}
