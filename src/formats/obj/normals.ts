import { gather, interleave } from '../geometry/attributes.ts';
import { type CellSet, sequence } from '../geometry/cells.ts';
import { weld } from '../geometry/weld.ts';

/**
 * Normals belong to corners, so a point is repeated for each further normal that its faces give it.
 * The set's first group is its faces, and `normalIndices` has an entry for each of their corners.
 */
export function withNormals(set: CellSet, normals: Float64Array, normalIndices: Float64Array): CellSet {
  const [faces, ...others] = set.groups;
  const points = set.positions.length / 3;
  const { indices: pairOfCorner, firsts } = weld(new Uint32Array(interleave([faces.indices, normalIndices])), 2);

  const pointRows = sequence(points + firsts.length);
  const normalRows = new Uint32Array(pointRows.length);
  const taken = new Uint8Array(points);
  let count = points;
  const pointOfPair = firsts.map((corner) => {
    const original = faces.indices[corner];
    const point = taken[original] ? count++ : original;
    taken[original] = 1;
    pointRows[point] = original;
    normalRows[point] = normalIndices[corner];
    return point;
  });

  const rows = pointRows.subarray(0, count);
  return {
    ...set,
    positions: gather(set.positions, 3, rows),
    normals: gather(normals, 3, normalRows.subarray(0, count)),
    colors: set.colors && { on: 'points', values: gather(set.colors.values, 4, rows) },
    groups: [{ ...faces, indices: pairOfCorner.map((pair) => pointOfPair[pair]) }, ...others],
  };
}
