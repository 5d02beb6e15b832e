import type { Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { gathered } from './meshes.ts';

/** The part of a mesh where `values`, one for each point, reach `level`; or with `keep` false, the rest. It has no normals. */
export function clipped(key: string, mesh: Mesh, values: ArrayLike<number>, level: number, keep = true): Mesh {
  const count = mesh.positions.length / 3;
  const [starts, ends, corners, elements] = [0, 1, 2, 3].map(() => new GrowingArray(Float64Array, key));
  /** These hold 1 more than the new point. */
  const kept = new Uint32Array(count);
  const crossings = new Map<number, number>();
  const add = (start: number, end: number): number => {
    starts.push(start);
    ends.push(end);
    return starts.length;
  };
  const own = (point: number): number => (kept[point] ||= add(point, point));
  // From the high end, as marching tetrahedra has it, so that a cap meets its surface to the last bit.
  const crossing = (high: number, low: number): number => {
    if (values[high] === level) return own(high);
    const point = crossings.get(high * count + low) ?? add(high, low);
    crossings.set(high * count + low, point);
    return point;
  };
  const { triangles } = mesh;
  const ring = new Uint32Array(4);
  for (let first = 0; first < triangles.length; first += 3) {
    if (Number.isNaN(values[triangles[first]] + values[triangles[first + 1]] + values[triangles[first + 2]])) continue;
    let size = 0;
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [triangles[first + corner], triangles[first + ((corner + 1) % 3)]];
      const reaches = values[from] >= level;
      if (reaches === keep) ring[size++] = own(from);
      if (reaches !== values[to] >= level) ring[size++] = reaches ? crossing(from, to) : crossing(to, from);
    }
    for (let at = 2; at < size; at++) {
      if (ring[0] === ring[at - 1] || ring[at - 1] === ring[at] || ring[at] === ring[0]) continue;
      corners.push(ring[0] - 1);
      corners.push(ring[at - 1] - 1);
      corners.push(ring[at] - 1);
      elements.push(first / 3);
    }
  }
  const [from, to, parents] = [starts, ends, elements].map((list) => list.toArray());
  const atPoints = (tuples: ArrayLike<number>, components: number): Float64Array => {
    const all = gathered(tuples, from, components);
    for (const point of crossings.values()) {
      const [start, end] = [from[point - 1], to[point - 1]];
      const share = (level - values[start]) / (values[end] - values[start]);
      for (let at = 0; at < components; at++) {
        all[(point - 1) * components + at] += share * (tuples[end * components + at] - tuples[start * components + at]);
      }
    }
    return all;
  };
  const fields = mesh.fields.map((field) => ({
    ...field,
    values:
      field.on === 'points'
        ? atPoints(field.values, field.components)
        : gathered(field.values, parents, field.components),
  }));
  return {
    kind: 'mesh',
    positions: atPoints(mesh.positions, 3),
    triangles: new Uint32Array(corners.toArray()),
    fields,
  };
}
