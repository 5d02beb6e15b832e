import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { loopsOf, needsCentre } from './cube-cases.ts';

/** Writes a row of voxels from `at` on: 0 or more inside, less outside, and NaN where there is no value. */
export type RowReader = (j: number, k: number, out: Float64Array, at: number) => void;

export interface Marched {
  /** In voxels from the first. */
  readonly indices: Float64Array;
  readonly triangles: Uint32Array;
  /** The triangles that close the surface against the box's faces, and against voxels with no value. */
  readonly caps: Uint32Array;
}

/** Two slices are held at a time, in a border of voxels with no value. A crossing towards one lies at the last voxel. */
export function marchCubes(key: string, [nx, ny, nz]: Vec3, readRow: RowReader): Marched {
  const width = nx + 2;
  const area = width * (ny + 2);
  const values = new Float64Array(2 * area).fill(NaN);
  const inside = new Uint8Array(2 * area);
  /** For each voxel, 1 more than the points on its edges along x, y and z, and the one at itself. */
  const known = new Uint32Array(8 * area);
  const indices = new GrowingArray(Float64Array, key);
  const [triangles, caps] = [new GrowingArray(Uint32Array, key), new GrowingArray(Uint32Array, key)];
  const corners = new Float64Array(8);
  const offsets = new Int32Array(8);
  const place = new Float64Array(3);
  const sum = new Float64Array(3);

  function addPoint(x: number, y: number, z: number): number {
    indices.push(x);
    indices.push(y);
    indices.push(z);
    return indices.length / 3;
  }

  function pointOn(edge: number, cube: number, i: number, j: number, k: number): number {
    const [from, to] = [edge >> 3, edge & 7];
    const isCap = Number.isNaN(corners[to]);
    const share = isCap ? 0 : corners[from] / (corners[from] - corners[to]);
    for (let axis = 0; axis < 3; axis++) {
      const start = (from >> axis) & 1;
      place[axis] = (axis === 0 ? i : axis === 1 ? j : k) + start + share * (((to >> axis) & 1) - start);
      sum[axis] += place[axis];
    }
    const slot = share ? 4 * (cube + offsets[from & to]) + ((from ^ to) >> 1) : 4 * (cube + offsets[from]) + 3;
    known[slot] ||= addPoint(place[0], place[1], place[2]);
    return known[slot] - 1;
  }

  function addCube(bits: number, cube: number, i: number, j: number, k: number): void {
    let list = triangles;
    for (let corner = 0; corner < 8; corner++) {
      corners[corner] = values[cube + offsets[corner]];
      if (Number.isNaN(corners[corner])) list = caps;
    }
    for (const loop of loopsOf(bits, corners)) {
      sum.fill(0);
      const ring = loop.map((edge) => pointOn(edge, cube, i, j, k));
      const count = ring.length;
      const hub = needsCentre(bits, loop) ? addPoint(sum[0] / count, sum[1] / count, sum[2] / count) - 1 : ring[0];
      for (let at = 0; at < count; at++) {
        const [a, b] = [ring[at], ring[(at + 1) % count]];
        if (a === b || a === hub || b === hub) continue;
        list.push(hub);
        list.push(a);
        list.push(b);
      }
    }
  }

  for (let k = -1; k < nz; k++) {
    const [lower, upper] = k & 1 ? [0, area] : [area, 0];
    for (let corner = 0; corner < 8; corner++)
      offsets[corner] = (corner & 1) + (corner & 2 ? width : 0) + (corner & 4 ? upper : lower);
    if (k + 1 === nz) values.fill(NaN, upper, upper + area);
    else for (let j = 0; j < ny; j++) readRow(j, k + 1, values, upper + (j + 1) * width + 1);
    for (let at = upper; at < upper + area; at++) inside[at] = values[at] >= 0 ? 1 : 0;
    known.fill(0, 4 * upper, 4 * (upper + area));
    for (let j = -1; j < ny; j++) {
      for (let i = -1, cube = (j + 1) * width, bits = 0; i < nx; i++, cube++) {
        const near = lower + cube + 1;
        const far = upper + cube + 1;
        bits =
          ((bits >> 1) & 0x55) |
          (inside[near] << 1) |
          (inside[near + width] << 3) |
          (inside[far] << 5) |
          (inside[far + width] << 7);
        if (bits !== 0 && bits !== 255) addCube(bits, cube, i, j, k);
      }
    }
    checkLimit(key, 'triangles', (triangles.length + caps.length) / 3, LIMITS.triangles);
  }
  return { indices: indices.toArray(), triangles: triangles.toArray(), caps: caps.toArray() };
}
