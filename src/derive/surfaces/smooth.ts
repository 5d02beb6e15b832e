import type { Mesh } from '../../data/geometry.ts';
import { averageNormals } from './meshes.ts';

/** Taubin 1995: a step towards the neighbours, then a slightly longer one back, so that the surface does not shrink. */
const STEPS = [0.5, -0.53];

/** The rim of an open surface stays where it is, and so still meets its cap. */
export function smoothed(mesh: Mesh, passes: number): Mesh {
  if (!passes) return mesh;
  const { triangles } = mesh;
  const positions = Float64Array.from(mesh.positions);
  const nextOf = (corner: number): number => triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  const degrees = new Uint32Array(positions.length / 3);
  // Around an inner point, every neighbour is once the end of an edge and once its start.
  const imbalance = new Float64Array(degrees.length);
  for (const [corner, point] of triangles.entries()) {
    degrees[point]++;
    imbalance[point] += nextOf(corner);
    imbalance[nextOf(corner)] -= point;
  }
  const pulls = new Float64Array(positions.length);
  for (let step = 0; step < STEPS.length * passes; step++) {
    pulls.fill(0);
    for (let corner = 0; corner < triangles.length; corner++) {
      const [from, to] = [3 * triangles[corner], 3 * nextOf(corner)];
      for (let axis = 0; axis < 3; axis++) pulls[from + axis] += positions[to + axis] - positions[from + axis];
    }
    for (let point = 0; point < degrees.length; point++) {
      if (imbalance[point] || !degrees[point]) continue;
      const share = STEPS[step % STEPS.length] / degrees[point];
      for (let at = 3 * point; at < 3 * point + 3; at++) positions[at] += share * pulls[at];
    }
  }
  return { ...mesh, positions, normals: averageNormals({ ...mesh, positions }) };
}
