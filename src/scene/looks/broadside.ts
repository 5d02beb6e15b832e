import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';

/** The direction along which the points spread least, on the side of `usual`, and how far they reach along it. */
export function broadside(points: readonly Vec3[], usual: Vec3): { normal: Vec3; thickness: number } {
  if (!points.length) return { normal: usual, thickness: Infinity };
  const mean = scale(points.reduce(add), 1 / points.length);
  const offsets = points.map((point) => subtract(point, mean));
  const [a, b, c] = [0, 1, 2].map((axis) =>
    offsets.reduce((sum, offset) => add(sum, scale(offset, offset[axis])), [0, 0, 0]),
  );
  // Powers of the covariance's adjugate turn a vector towards the axis of least spread.
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  let normal = usual;
  for (let round = 0; round < 30; round++) {
    const next: Vec3 = [dot(adjugate[0], normal), dot(adjugate[1], normal), dot(adjugate[2], normal)];
    if (length(next) > 0) normal = normalize(next);
  }
  const reach = offsets.reduce((most, offset) => Math.max(most, Math.abs(dot(offset, normal))), 0);
  return { normal, thickness: 2 * reach };
}
