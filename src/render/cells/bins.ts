import { GrowingArray } from '../../data/growing-array.ts';
import { NONE, readFace } from '../../derive/cells/adjacency.ts';
import { facesInward } from '../../derive/cells/solid.ts';
import type { Rect } from '../pages.ts';
import type { Lens } from '../view.ts';
import { Footprint } from './footprint.ts';
import type { Sight } from './sight.ts';

// The last word of a listed face, as `face.wesl` reads it: the tetrahedron that a ray enters there, and two flags.
export const NO_CELL = 2 ** 30 - 1;
export const CLOCKWISE = 2 ** 30;
const FROM_OUTSIDE = 2 ** 31;

/** For each square of rays, the faces that they may meet, in the order of the sight. */
export interface Bins {
  readonly across: number;
  /** Where each bin's faces start, and then their number. */
  readonly starts: Uint32Array;
  /** Four words each: the points in rising order, and the word above. */
  readonly faces: Uint32Array;
}

/** `side` is the rays along a bin's edge. Undefined if the bins would list more than `most` faces. */
export function binFaces(sight: Sight, lens: Lens, rect: Rect, side: number, most: number): Bins | undefined {
  const { tetrahedra, twins, sides } = sight.solid;
  const across = Math.ceil(rect.width / side);
  const starts = new Uint32Array(across * Math.ceil(rect.height / side) + 1);
  const footprint = new Footprint(sight, lens, rect);
  const face = new Uint32Array(3);
  // Each is a half-face, doubled and plus 1 where rays leave by it, then a first and a last bin.
  const runs = new GrowingArray(Uint32Array);
  let listed = 0;
  for (let at = 0; at < sight.faces.length && listed <= most; at++) {
    const halfFace = sight.faces[at];
    readFace(tetrahedra, halfFace, face);
    if (!footprint.place(face)) continue;
    const { firstRow, lastRow } = footprint;
    for (let leaving = 0; leaving <= Number(sight.twoSided); leaving++) {
      const sign = Number(facesInward(sides, halfFace)) === leaving ? 1 : -1;
      for (let row = Math.floor(firstRow / side); row * side <= lastRow; row++) {
        if (!footprint.scan(Math.max(row * side, firstRow), Math.min(row * side + side - 1, lastRow), sign)) continue;
        const first = row * across + Math.floor(footprint.firstColumn / side);
        const last = row * across + Math.floor(footprint.lastColumn / side);
        runs.push(2 * halfFace + leaving);
        runs.push(first);
        runs.push(last);
        for (let bin = first; bin <= last; bin++) starts[bin + 1]++;
        listed += last - first + 1;
      }
    }
  }
  if (listed > most) return undefined;

  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const next = starts.slice();
  const faces = new Uint32Array(4 * listed);
  for (let run = 0; run < runs.length; run += 3) {
    const halfFace = runs.at(run) >>> 1;
    const leaving = Boolean(runs.at(run) & 1);
    const twin = twins[halfFace];
    const entered = leaving ? (twin === NONE ? NO_CELL : twin >>> 2) : halfFace >>> 2;
    const turn = facesInward(sides, halfFace) === leaving ? 0 : CLOCKWISE;
    const word = entered + turn + (twin === NONE && !leaving ? FROM_OUTSIDE : 0);
    readFace(tetrahedra, halfFace, face);
    for (let bin = runs.at(run + 1); bin <= runs.at(run + 2); bin++) {
      const place = 4 * next[bin]++;
      faces[place] = face[0];
      faces[place + 1] = face[1];
      faces[place + 2] = face[2];
      faces[place + 3] = word;
    }
  }
  return { across, starts, faces };
}
