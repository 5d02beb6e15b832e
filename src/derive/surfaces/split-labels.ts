import type { Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import type { Probe } from '../sampling/probe.ts';
import { gathered } from './meshes.ts';

/** Boundaries are found to 1/64 of an edge. */
const BISECTIONS = 5;

interface Split {
  readonly mesh: Mesh;
  /** For each triangle: its object, and the triangle that it was cut from. */
  readonly ids: Float64Array;
  readonly parents: Float64Array;
}

/** Cuts triangles along the boundaries between objects, so that each lies in one. Ids are never interpolated. */
export async function splitByLabels(key: string, mesh: Mesh, probe: Probe): Promise<Split> {
  const idsAt = async (points: Mesh['positions']): Promise<Float64Array> => (await probe(points)).map((id) => id || 0);
  const labels = await idsAt(mesh.positions);
  const count = labels.length;
  const [corners, ids, parents] = [new GrowingArray(Float64Array, key), new GrowingArray(Float64Array, key), new GrowingArray(Float64Array, key)];
  let first = 0;
  // A new point lies on the boundary between two others.
  const starts: number[] = [];
  const ends: number[] = [];
  const known = new Map<number, number>();
  const crossing = (a: number, b: number): number => {
    const edge = Math.min(a, b) * count + Math.max(a, b);
    if (!known.has(edge)) {
      known.set(edge, count + starts.length);
      starts.push(a);
      ends.push(b);
    }
    return known.get(edge) as number;
  };
  const add = (a: number, b: number, c: number, id: number): void => {
    corners.push(a);
    corners.push(b);
    corners.push(c);
    ids.push(id);
    parents.push(first / 3);
  };
  const { triangles } = mesh;
  for (; first < triangles.length; first += 3) {
    let [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    if (labels[a] === labels[b] && labels[b] === labels[c]) {
      add(a, b, c, labels[a]);
      continue;
    }
    for (let turn = 0; turn < 3 && labels[b] !== labels[c]; turn++) [a, b, c] = [b, c, a];
    const [ab, ca] = [crossing(a, b), crossing(c, a)];
    add(a, ab, ca, labels[a]);
    if (labels[b] === labels[c]) {
      add(ab, b, c, labels[b]);
      add(ab, c, ca, labels[b]);
    } else {
      const bc = crossing(b, c);
      add(b, bc, ab, labels[b]);
      add(c, ca, bc, labels[c]);
      add(ab, bc, ca, Math.max(labels[a], labels[b], labels[c]));
    }
  }
  const [near, far] = [starts, ends].map((points) => gathered(mesh.positions, points, 3));
  const middles = (): Float64Array => near.map((coordinate, at) => (coordinate + far[at]) / 2);
  for (let round = 0; round < BISECTIONS; round++) {
    const points = middles();
    for (const [at, id] of (await idsAt(points)).entries()) {
      (id === labels[starts[at]] ? near : far).set(points.subarray(3 * at, 3 * at + 3), 3 * at);
    }
  }
  const positions = new Float64Array(3 * count + near.length);
  positions.set(mesh.positions);
  positions.set(middles(), 3 * count);
  return {
    mesh: { kind: 'mesh', positions, triangles: new Uint32Array(corners.toArray()), fields: [] },
    ids: ids.toArray(),
    parents: parents.toArray(),
  };
}
