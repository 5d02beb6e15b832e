import type { CellMesh } from '../../src/data/cell-mesh.ts';
import { cross, dot, subtract, vec3 } from '../../src/math/vec3.ts';

export const pointOf = ({ positions }: CellMesh, point: number) => vec3((axis) => positions[3 * point + axis]);

export function tetrahedraOf({ tetrahedra }: CellMesh): number[][] {
  return Array.from({ length: tetrahedra.length / 4 }, (_, at) => [...tetrahedra.subarray(4 * at, 4 * at + 4)]);
}

/** Of each cell. Tetrahedra that overlap or are turned over make it too large. */
export function volumesOf(mesh: CellMesh): number[] {
  const volumes = new Array(mesh.cellCount).fill(0);
  tetrahedraOf(mesh).forEach((corners, at) => {
    const [a, b, c] = corners.slice(1).map((corner) => subtract(pointOf(mesh, corner), pointOf(mesh, corners[0])));
    volumes[mesh.cellOf?.[at] ?? at] += Math.abs(dot(a, cross(b, c))) / 6;
  });
  return volumes;
}

export const volumeOf = (mesh: CellMesh) => volumesOf(mesh).reduce((sum, volume) => sum + volume);

/** Each triangle's points, and how many tetrahedra have it. */
export function trianglesOf(mesh: CellMesh): { corners: number[]; uses: number }[] {
  const found = new Map<string, { corners: number[]; uses: number }>();
  for (const tetrahedron of tetrahedraOf(mesh)) {
    for (let left = 0; left < 4; left++) {
      const corners = tetrahedron.toSpliced(left, 1).sort((a, b) => a - b);
      found.set(String(corners), { corners, uses: (found.get(String(corners))?.uses ?? 0) + 1 });
    }
  }
  return [...found.values()];
}

/** Of the triangles that only one tetrahedron has. A crack adds to it. */
export function outerAreaOf(mesh: CellMesh): number {
  return trianglesOf(mesh).reduce((sum, { corners, uses }) => {
    const [a, b, c] = corners.map((corner) => pointOf(mesh, corner));
    return uses === 1 ? sum + Math.hypot(...cross(subtract(b, a), subtract(c, a))) / 2 : sum;
  }, 0);
}
