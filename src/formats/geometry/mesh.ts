import { fileError } from '../../data/errors.ts';
import type { Mesh, Positions } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import { carryAttributes } from './attributes.ts';
import { type CellSet, forEachCell, type Shape } from './cells.ts';
import { splitConcave } from './polygon.ts';

export const FACES: readonly Shape[] = ['polygon', 'strip'];

/** Splits polygons and strips into triangles. */
export function meshOf(input: Input, set: CellSet): Mesh {
  const { name } = input.source;
  const { positions, groups, normals } = set;
  checkFinite(name, positions);
  let [total, tooShort] = [0, 0];
  forEachCell(groups, FACES, (_, start, end) => {
    if (end - start < 3) tooShort++;
    else total += end - start - 2;
  });
  if (total === 0) throw fileError(name, 'has no face with three corners');
  if (tooShort > 0) warnAbout(input, `left out ${counted(tooShort, 'face')} with fewer than three corners`);
  checkLimit(name, 'triangles', total, LIMITS.triangles);

  const triangles = new Uint32Array(3 * total);
  const cells = new Uint32Array(total);
  let count = 0;
  function add(cell: number, a: number, b: number, c: number): void {
    triangles[3 * count] = a;
    triangles[3 * count + 1] = b;
    triangles[3 * count + 2] = c;
    cells[count++] = cell;
  }
  forEachCell(groups, FACES, ({ shape, indices }, start, end, cell) => {
    const ears = shape === 'polygon' && end - start > 3 && splitConcave(positions, indices.subarray(start, end));
    if (ears) {
      for (let at = 0; at < ears.length; at += 3) {
        add(cell, indices[start + ears[at]], indices[start + ears[at + 1]], indices[start + ears[at + 2]]);
      }
      return;
    }
    for (let at = start + 2; at < end; at++) {
      if (shape === 'polygon') add(cell, indices[start], indices[at - 1], indices[at]);
      else if ((at - start) % 2 === 0) add(cell, indices[at - 2], indices[at - 1], indices[at]);
      else add(cell, indices[at - 1], indices[at - 2], indices[at]);
    }
  });
  return {
    kind: 'mesh',
    positions,
    triangles,
    // Exporters write zeros or NaN where they have no normals to give.
    normals: normals?.every(Number.isFinite) && normals.some(Boolean) ? new Float32Array(normals) : undefined,
    ...carryAttributes(name, set, { elements: cells }),
  };
}

export function checkFinite(file: string, positions: Positions): void {
  for (let at = 0; at < positions.length; at++) {
    if (Number.isFinite(positions[at])) continue;
    throw fileError(file, `point ${Math.floor(at / 3)} of its mesh has the coordinate ${positions[at]}`);
  }
}
