import { add, cross, dot, length, normalize, scale, type Vec3, vec3 } from './vec3.ts';

/** Maps (i, j, k) to `origin + i·axes[0] + j·axes[1] + k·axes[2]`. Instances are named by both spaces. */
export interface Affine {
  readonly axes: readonly [Vec3, Vec3, Vec3];
  readonly origin: Vec3;
}

export function scaling([x, y, z]: Vec3, origin: Vec3 = [0, 0, 0]): Affine {
  return {
    axes: [
      [x, 0, 0],
      [0, y, 0],
      [0, 0, z],
    ],
    origin,
  };
}

export const IDENTITY: Affine = scaling([1, 1, 1]);
export const RAS_FROM_LPS: Affine = scaling([-1, -1, 1]);

/** From the first three rows of a 4×4 matrix, row after row. */
export function fromRows(entries: ArrayLike<number>): Affine {
  const column = (index: number): Vec3 => vec3((row) => entries[4 * row + index]);
  return { axes: [column(0), column(1), column(2)], origin: column(3) };
}

/** Gives a line or a slice the axes that it lacks: at right angles, and as long as its first. */
export function completedAxes([x, y, z]: readonly Vec3[]): Affine['axes'] {
  const across = (a: Vec3, b: Vec3): Vec3 => scale(normalize(cross(a, b)), length(x));
  const second = y ?? across(x[0] === 0 && x[1] === 0 ? [1, 0, 0] : [0, 0, 1], x);
  return [x, second, z ?? across(x, second)];
}

/** The first three rows of the 4×4 matrix, row after row. */
export function toRows({ axes, origin }: Affine): number[] {
  return [0, 1, 2].flatMap((row) => [axes[0][row], axes[1][row], axes[2][row], origin[row]]);
}

export function mapVector({ axes }: Affine, v: Vec3): Vec3 {
  return vec3((row) => axes[0][row] * v[0] + axes[1][row] * v[1] + axes[2][row] * v[2]);
}

export function mapPoint(transform: Affine, point: Vec3): Vec3 {
  return add(mapVector(transform, point), transform.origin);
}

/** Maps packed x, y, z triples in place. */
export function mapPoints({ axes: [a, b, c], origin }: Affine, points: Float32Array | Float64Array): void {
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    points[at] = a[0] * x + b[0] * y + c[0] * z + origin[0];
    points[at + 1] = a[1] * x + b[1] * y + c[1] * z + origin[1];
    points[at + 2] = a[2] * x + b[2] * y + c[2] * z + origin[2];
  }
}

export function compose(cFromB: Affine, bFromA: Affine): Affine {
  const [x, y, z] = bFromA.axes.map((axis) => mapVector(cFromB, axis));
  return { axes: [x, y, z], origin: mapPoint(cFromB, bFromA.origin) };
}

export function determinant({ axes }: Affine): number {
  return dot(axes[0], cross(axes[1], axes[2]));
}

/** False where an entry is not finite, or the axes lie in a plane. */
export function isInvertible(transform: Affine): boolean {
  const boxVolume = transform.axes.reduce((product, axis) => product * length(axis), 1);
  return toRows(transform).every(Number.isFinite) && Math.abs(determinant(transform)) > 1e-9 * boxVolume;
}

export function invert(transform: Affine): Affine {
  const [a, b, c] = transform.axes;
  const factor = 1 / determinant(transform);
  const rows = [cross(b, c), cross(c, a), cross(a, b)].map((row) => scale(row, factor));
  return fromRows(rows.flatMap((row) => [...row, -dot(row, transform.origin)]));
}
