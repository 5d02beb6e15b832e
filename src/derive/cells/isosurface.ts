import type { NumberArray } from '../../data/arrays.ts';
import type { CellMesh } from '../../data/cell-mesh.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { NONE, twinsOf } from './adjacency.ts';
import { surfaceOfFaces } from './boundary.ts';
import { readEdges } from './solid.ts';
import { SurfaceBuilder } from './surface-builder.ts';

/**
 * Where a field crosses a value, facing the lower values. A field is linear in a tetrahedron, so the triangles are
 * exact. One on cells crosses at the faces between them. The surface ends at the mesh's boundary.
 */
export function cellIsosurface(mesh: CellMesh, field: Field, iso: number, fields: readonly Field[] = []): Mesh {
  const values = scalarsOf(field);
  if (field.on === 'points') return marchTetrahedra(mesh, values, iso).finish(fields);
  const twins = twinsOf(mesh.tetrahedra);
  const valueAt = (halfFace: number): number => values[mesh.cellOf?.[halfFace >>> 2] ?? halfFace >>> 2];
  const parts = (halfFace: number): boolean =>
    twins[halfFace] !== NONE && valueAt(halfFace) >= iso && valueAt(twins[halfFace]) < iso;
  return surfaceOfFaces(mesh, parts, fields);
}

function marchTetrahedra(mesh: CellMesh, values: NumberArray, iso: number): SurfaceBuilder {
  const { tetrahedra, positions } = mesh;
  const builder = new SurfaceBuilder(mesh);
  const edges = new Float64Array(9);
  // The points that reach the value, and then the others.
  const sorted = new Uint32Array(4);
  const crossing = (high: number, low: number): number => {
    const [start, end] = [sorted[high], sorted[low]];
    if (values[start] === iso) return builder.corner(start);
    return builder.corner(start, end, (iso - values[start]) / (values[end] - values[start]));
  };
  for (let first = 0; first < tetrahedra.length; first += 4) {
    let [highs, lows, sum] = [0, 0, 0];
    for (let at = first; at < first + 4; at++) {
      const value = values[tetrahedra[at]];
      sorted[value >= iso ? highs++ : 3 - lows++] = tetrahedra[at];
      sum += value;
    }
    if (!highs || !lows || !Number.isFinite(sum)) continue;
    const ring =
      highs === 2
        ? [crossing(0, 2), crossing(0, 3), crossing(1, 3), crossing(1, 2)]
        : [0, 1, 2].map((step) => (highs === 1 ? crossing(0, step + 1) : crossing(step, 3)));
    if (readEdges(sorted, 0, positions, edges) < 0) ring.reverse();
    for (let at = 2; at < ring.length; at++) builder.triangle(ring[0], ring[at - 1], ring[at], first >>> 2);
  }
  return builder;
}
