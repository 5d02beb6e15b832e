import type { Geometry } from './geometry.ts';
import { cached } from './memo.ts';

type Indexed = Geometry & { readonly tetrahedra?: Uint32Array; readonly triangles?: Uint32Array };

const known = new WeakMap<Geometry, Geometry['positions']>();

/** The positions that some triangle or cell has as a corner. A file's other points may lie far off. */
export function usedPositions(geometry: Indexed): Geometry['positions'] {
  const { positions, tetrahedra, triangles } = geometry;
  const corners = tetrahedra ?? triangles;
  if (!corners?.length) return positions;
  return cached(known, geometry, () => {
    const isUsed = new Uint8Array(positions.length / 3);
    for (let at = 0; at < corners.length; at++) isUsed[corners[at]] = 1;
    return isUsed.includes(0) ? kept(positions, isUsed) : positions;
  });
}

function kept(positions: Geometry['positions'], isUsed: Uint8Array): Geometry['positions'] {
  const copy = positions.slice();
  let end = 0;
  for (let at = 0; at < copy.length; at++) if (isUsed[Math.floor(at / 3)]) copy[end++] = copy[at];
  return copy.slice(0, end);
}
