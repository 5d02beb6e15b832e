import type { Mesh } from '../../data/geometry.ts';
import { cross, dot, length, scale, type Vec3 } from '../../math/vec3.ts';
import type { MeshLayer } from '../../scene/surface-layers.ts';

/** A smooth normal that leans further than this from a triangle's own would round off an edge that is meant. */
const CREASE_COSINE = Math.cos((34 * Math.PI) / 180);

/** Gives the unit normals at the three corners of a triangle. */
export function cornerNormals(mesh: Mesh, mode: MeshLayer['normals']): (triangle: number) => Vec3[] {
  const atPoints = mode === 'flat' ? undefined : (mesh.normals ?? averagedNormals(mesh));
  const leastAgreement = mode === 'auto' && !mesh.normals ? CREASE_COSINE : 0;
  return (triangle) => {
    const own = unit(cross(edge(mesh, triangle, 0), edge(mesh, triangle, 1)));
    if (!atPoints) return [own, own, own];
    return [0, 1, 2].map((corner) => {
      const at = 3 * mesh.triangles[3 * triangle + corner];
      const smooth = unit([atPoints[at], atPoints[at + 1], atPoints[at + 2]]);
      return Math.abs(dot(smooth, own)) > leastAgreement ? smooth : own;
    });
  };
}

/** Each triangle counts by its angle at the point, so the result does not depend on how faces were split. */
function averagedNormals(mesh: Mesh): Float32Array {
  const sums = new Float32Array(mesh.positions.length);
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    const edges = [edge(mesh, triangle, 0), edge(mesh, triangle, 1), edge(mesh, triangle, 2)];
    const area = cross(edges[0], edges[1]);
    const [sine, normal] = [length(area), unit(area)];
    for (let corner = 0; corner < 3; corner++) {
      const angle = Math.atan2(sine, -dot(edges[corner], edges[(corner + 2) % 3]));
      const at = 3 * mesh.triangles[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) sums[at + axis] += angle * normal[axis];
    }
  }
  return sums;
}

/** From a corner to the next. */
function edge({ positions, triangles }: Mesh, triangle: number, corner: number): Vec3 {
  const from = 3 * triangles[3 * triangle + corner];
  const to = 3 * triangles[3 * triangle + ((corner + 1) % 3)];
  return [
    positions[to] - positions[from],
    positions[to + 1] - positions[from + 1],
    positions[to + 2] - positions[from + 2],
  ];
}

function unit(vector: Vec3): Vec3 {
  const size = length(vector);
  return size > 0 && size < Infinity ? scale(vector, 1 / size) : [0, 0, 0];
}
