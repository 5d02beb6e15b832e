import type { Mesh } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { gathered } from './meshes.ts';

/** Cuts a mesh's triangles into smaller ones, whose new corners lie on edges. An edge gets at most one. */
export class EdgePoints {
  readonly starts: GrowingArray;
  readonly ends: GrowingArray;
  /** For each new triangle, the one that it was cut from. */
  readonly parents: GrowingArray;
  private readonly corners: GrowingArray<Uint32Array>;
  private readonly known = new Map<number, number>();
  private readonly mesh: Mesh;
  private readonly key: string;

  constructor(key: string, mesh: Mesh) {
    this.key = key;
    this.mesh = mesh;
    [this.starts, this.ends, this.parents] = [0, 1, 2].map(() => new GrowingArray(Float64Array, key));
    this.corners = new GrowingArray(Uint32Array, key);
  }

  /** The new point between two others, which may be new themselves. */
  between(a: number, b: number): number {
    const [low, high] = a < b ? [a, b] : [b, a];
    const edge = (high * (high + 1)) / 2 + low;
    const found = this.known.get(edge);
    if (found !== undefined) return found;
    const point = this.mesh.positions.length / 3 + this.starts.length;
    this.known.set(edge, point);
    this.starts.push(a);
    this.ends.push(b);
    return point;
  }

  triangle(a: number, b: number, c: number, parent: number): void {
    this.corners.push(a);
    this.corners.push(b);
    this.corners.push(c);
    this.parents.push(parent);
  }

  /** Each new point lies its share of the way from its start to its end. The mesh keeps its fields, and has no normals. */
  finish(shareOf: (point: number) => number): Mesh {
    const { mesh, starts, ends } = this;
    checkLimit(this.key, 'triangles', this.parents.length, LIMITS.triangles);
    const extended = (values: ArrayLike<number>, size: number): Float64Array => {
      const all = new Float64Array(values.length + size * starts.length);
      all.set(values);
      for (let point = 0, at = values.length; point < starts.length; point++) {
        for (let part = 0; part < size; part++) {
          const start = all[size * starts.at(point) + part];
          all[at++] = start + shareOf(point) * (all[size * ends.at(point) + part] - start);
        }
      }
      return all;
    };
    const parents = this.parents.toArray();
    const fields = mesh.fields.map(({ values, ...field }) => ({
      ...field,
      values: field.on === 'points' ? extended(values, field.components) : gathered(values, parents, field.components),
    }));
    return { kind: 'mesh', positions: extended(mesh.positions, 3), triangles: this.corners.toArray(), fields };
  }
}

/** Halves edges until none is longer than `longest`. Neighbours halve the same ones, so no crack opens. */
export function refined(key: string, mesh: Mesh, longest: number): Mesh {
  const cuts = new EdgePoints(key, mesh);
  const places = new GrowingArray(Float64Array, key);
  for (const coordinate of mesh.positions) places.push(coordinate);
  const gap = (a: number, b: number, axis: number): number => places.at(3 * b + axis) - places.at(3 * a + axis);
  const square = (a: number, b: number): number => gap(a, b, 0) ** 2 + gap(a, b, 1) ** 2 + gap(a, b, 2) ** 2;
  const cut = (a: number, b: number, c: number, parent: number): void => {
    const [ab, bc, ca] = [square(a, b), square(b, c), square(c, a)];
    if (Math.max(ab, bc, ca) <= longest ** 2) cuts.triangle(a, b, c, parent);
    else if (ab < bc || ab < ca) cut(b, c, a, parent);
    else {
      const middle = cuts.between(a, b);
      if (3 * middle === places.length)
        for (let axis = 0; axis < 3; axis++) places.push(places.at(3 * a + axis) + gap(a, b, axis) / 2);
      cut(a, middle, c, parent);
      cut(middle, b, c, parent);
    }
  };
  const { triangles } = mesh;
  for (let at = 0; at < triangles.length; at += 3) cut(triangles[at], triangles[at + 1], triangles[at + 2], at / 3);
  return cuts.finish(() => 0.5);
}
