import { length, subtract, type Vec3, vec3 } from './vec3.ts';

/** An axis-aligned box. It is empty where `min` exceeds `max`. */
export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

/** The box around packed x, y, z triples. */
export function boxOfPoints(points: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = points[at + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

export function isEmpty({ min, max }: Box): boolean {
  return !(min[0] <= max[0]);
}

export function corners({ min, max }: Box): Vec3[] {
  return Array.from({ length: 8 }, (_, corner) => vec3((axis) => ((corner >> axis) & 1 ? max : min)[axis]));
}

export function union(boxes: readonly Box[]): Box {
  return boxOfPoints(boxes.filter((box) => !isEmpty(box)).flatMap(({ min, max }) => [...min, ...max]));
}

export function grow({ min, max }: Box, margin: number): Box {
  return { min: vec3((axis) => min[axis] - margin), max: vec3((axis) => max[axis] + margin) };
}

export function centre({ min, max }: Box): Vec3 {
  return vec3((axis) => (min[axis] + max[axis]) / 2);
}

export function diagonal({ min, max }: Box): number {
  return length(subtract(max, min));
}
