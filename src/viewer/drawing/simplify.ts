import type { Lines, Mesh } from '../../data/geometry.ts';
import { averageNormals, gathered } from '../../derive/surfaces/meshes.ts';
import { geometryBounds } from '../../scene/scene.ts';

/** Coarser geometry, and for each of its points and elements the one of the original that it stands for. */
export interface Simplified<Data> {
  readonly data: Data;
  readonly points: ArrayLike<number>;
  /** Undefined where they are all kept. */
  readonly elements?: ArrayLike<number>;
}

/** So that a cell's three indices fit one float64. */
const MOST_CELLS = 2 ** 17;

/** Vertex clustering (Rossignac and Borrel 1993): the points in each cube of this side become their mean. */
export function simplifiedMesh(mesh: Mesh, side: number): Simplified<Mesh> {
  const { positions, triangles } = mesh;
  const { min, max } = geometryBounds(mesh);
  const pitch = Math.max(side, ...max.map((high, axis) => (high - min[axis]) / (MOST_CELLS - 1)));
  const clusters = new Map<number, number>();
  const [points, sums, counts]: number[][] = [[], [], []];
  const clusterOf = new Uint32Array(positions.length / 3).map((_, point) => {
    let cell = 0;
    for (let axis = 0; axis < 3; axis++)
      cell = cell * MOST_CELLS + Math.floor((positions[3 * point + axis] - min[axis]) / pitch);
    const cluster = clusters.get(cell) ?? points.length;
    if (cluster === points.length) {
      clusters.set(cell, cluster);
      points.push(point);
      sums.push(0, 0, 0);
      counts.push(0);
    }
    counts[cluster]++;
    for (let axis = 0; axis < 3; axis++) sums[3 * cluster + axis] += positions[3 * point + axis];
    return cluster;
  });
  const [corners, elements]: number[][] = [[], []];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [clusterOf[triangles[at]], clusterOf[triangles[at + 1]], clusterOf[triangles[at + 2]]];
    if (a === b || b === c || c === a) continue;
    corners.push(a, b, c);
    elements.push(at / 3);
  }
  const means = Float64Array.from(sums, (sum, at) => sum / counts[Math.floor(at / 3)]);
  const data: Mesh = { kind: 'mesh', positions: means, triangles: Uint32Array.from(corners), fields: [] };
  return { data: { ...data, normals: averageNormals(data) }, points, elements };
}

/** Each line keeps its ends, and between them points that are at least this far apart. */
export function simplifiedLines({ positions, offsets, geographic }: Lines, spacing: number): Simplified<Lines> {
  const points: number[] = [];
  const squaredGap = (a: number, b: number): number =>
    (positions[3 * a] - positions[3 * b]) ** 2 +
    (positions[3 * a + 1] - positions[3 * b + 1]) ** 2 +
    (positions[3 * a + 2] - positions[3 * b + 2]) ** 2;
  const kept = offsets.map((first, line) => {
    const start = points.length;
    const last = (offsets[line + 1] ?? first) - 1;
    for (let point = first; point <= last; point++)
      if (point === first || point === last || squaredGap(point, points[points.length - 1]) >= spacing ** 2)
        points.push(point);
    return start;
  });
  return {
    data: { kind: 'lines', positions: gathered(positions, points, 3), offsets: kept, fields: [], geographic },
    points,
  };
}
