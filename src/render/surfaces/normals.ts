import type { Mesh } from '../../data/geometry.ts';
import type { MeshLayer } from '../../scene/surface-layers.ts';

// All of this runs for each of millions of triangles before the first picture, and so allocates nothing for one.

/** A smooth normal that leans further than this from a triangle's own would round off an edge that is meant. */
const CREASE_COSINE = Math.cos((34 * Math.PI) / 180);

/** Gives the unit normals at the three corners of a triangle, packed. The next call writes over them. */
export function cornerNormals(mesh: Mesh, mode: MeshLayer['normals']): (triangle: number) => Float64Array {
  const atPoints = mode === 'flat' ? undefined : (mesh.normals ?? averagedNormals(mesh));
  const leastAgreement = mode === 'auto' && !mesh.normals ? CREASE_COSINE : 0;
  const [face, corners] = [new Face(mesh), new Float64Array(9)];
  const own = face.normal;
  return (triangle) => {
    face.read(triangle);
    for (let at = 0; at < 9; at += 3) {
      if (atPoints) {
        const point = 3 * mesh.triangles[3 * triangle + at / 3];
        for (let axis = 0; axis < 3; axis++) corners[at + axis] = atPoints[point + axis];
        makeUnit(corners, at);
        if (Math.abs(dotAt(corners, at, own, 0)) > leastAgreement) continue;
      }
      for (let axis = 0; axis < 3; axis++) corners[at + axis] = own[axis];
    }
    return corners;
  };
}

/** Each triangle counts by its angle at the point, so the result does not depend on how faces were split. */
function averagedNormals(mesh: Mesh): Float32Array {
  const sums = new Float32Array(mesh.positions.length);
  const face = new Face(mesh);
  const { edges, normal } = face;
  for (let triangle = 0; triangle < mesh.triangles.length / 3; triangle++) {
    const sine = face.read(triangle);
    for (let corner = 0; corner < 3; corner++) {
      const angle = Math.atan2(sine, -dotAt(edges, 3 * corner, edges, 3 * ((corner + 2) % 3)));
      const at = 3 * mesh.triangles[3 * triangle + corner];
      for (let axis = 0; axis < 3; axis++) sums[at + axis] += angle * normal[axis];
    }
  }
  return sums;
}

/** The triangle that was read last. */
class Face {
  /** From each corner to the next. */
  readonly edges = new Float64Array(9);
  readonly normal = new Float64Array(3);
  private readonly mesh: Mesh;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
  }

  /** Gives twice its area. */
  read(triangle: number): number {
    const { edges, normal } = this;
    const { positions, triangles } = this.mesh;
    for (let corner = 0; corner < 3; corner++) {
      const from = 3 * triangles[3 * triangle + corner];
      const to = 3 * triangles[3 * triangle + ((corner + 1) % 3)];
      for (let axis = 0; axis < 3; axis++) edges[3 * corner + axis] = positions[to + axis] - positions[from + axis];
    }
    normal[0] = edges[1] * edges[5] - edges[2] * edges[4];
    normal[1] = edges[2] * edges[3] - edges[0] * edges[5];
    normal[2] = edges[0] * edges[4] - edges[1] * edges[3];
    return makeUnit(normal, 0);
  }
}

function dotAt(a: Float64Array, inA: number, b: Float64Array, inB: number): number {
  return a[inA] * b[inB] + a[inA + 1] * b[inB + 1] + a[inA + 2] * b[inB + 2];
}

/** Gives the length that the vector had. One with no direction becomes zero. */
function makeUnit(vectors: Float64Array, at: number): number {
  const size = Math.sqrt(dotAt(vectors, at, vectors, at));
  const factor = size > 0 && size < Infinity ? 1 / size : 0;
  for (let axis = at; axis < at + 3; axis++) vectors[axis] = factor ? vectors[axis] * factor : 0;
  return size;
}
