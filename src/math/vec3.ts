export type Vec3 = readonly [number, number, number];

export function vec3(component: (axis: number) => number): Vec3 {
  return [component(0), component(1), component(2)];
}

export function add(a: Vec3, b: Vec3): Vec3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vec3, b: Vec3): Vec3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vec3, factor: number): Vec3 {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function dot(a: Vec3, b: Vec3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: Vec3): number {
  return Math.sqrt(dot(a, a));
}

/** Has no threshold below which a vector counts as zero, since scenes come at any scale. */
export function normalize(a: Vec3): Vec3 {
  return scale(a, 1 / length(a));
}

/** Counter-clockwise about an axis of length 1, by an angle in radians (Rodrigues' formula). */
export function rotated(vector: Vec3, axis: Vec3, angle: number): Vec3 {
  const along = scale(axis, dot(vector, axis));
  return add(along, add(scale(subtract(vector, along), Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle))));
}
