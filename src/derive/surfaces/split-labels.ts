import type { Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import type { Probe } from '../sampling/probe.ts';
import { EdgePoints } from './edge-points.ts';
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
  const cuts = new EdgePoints(key, mesh);
  const ids = new GrowingArray(Float64Array, key);
  let first = 0;
  const add = (a: number, b: number, c: number, id: number): void => {
    cuts.triangle(a, b, c, first / 3);
    ids.push(id);
  };
  const { triangles } = mesh;
  for (; first < triangles.length; first += 3) {
    let [a, b, c] = [triangles[first], triangles[first + 1], triangles[first + 2]];
    if (labels[a] === labels[b] && labels[b] === labels[c]) {
      add(a, b, c, labels[a]);
      continue;
    }
    for (let turn = 0; turn < 3 && labels[b] !== labels[c]; turn++) [a, b, c] = [b, c, a];
    const [ab, ca] = [cuts.between(a, b), cuts.between(c, a)];
    add(a, ab, ca, labels[a]);
    if (labels[b] === labels[c]) {
      add(ab, b, c, labels[b]);
      add(ab, c, ca, labels[b]);
    } else {
      const bc = cuts.between(b, c);
      add(b, bc, ab, labels[b]);
      add(c, ca, bc, labels[c]);
      add(ab, bc, ca, Math.max(labels[a], labels[b], labels[c]));
    }
  }
  const [from, to] = [cuts.starts, cuts.ends].map((points) => gathered(mesh.positions, points.toArray(), 3));
  const shares = new Float64Array(cuts.starts.length).fill(0.5);
  for (let round = 0, step = 0.25; round < BISECTIONS; round++, step /= 2) {
    const found = await idsAt(from.map((start, at) => start + shares[Math.floor(at / 3)] * (to[at] - start)));
    for (const [at, id] of found.entries()) shares[at] += id === labels[cuts.starts.at(at)] ? step : -step;
  }
  return { mesh: cuts.finish((point) => shares[point]), ids: ids.toArray(), parents: cuts.parents.toArray() };
}
