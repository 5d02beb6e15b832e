import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3.ts';
import type { Layer } from '../scene.ts';

/** A view exactly across a ring hides its depth, so this share of the usual direction stays. */
const ASLANT = 0.25;

/** Where a scene is only molecules, the side from which their `points` spread most; otherwise `usual`. */
export function broadside(layers: readonly Layer[], points: readonly Vec3[], usual: Vec3): Vec3 {
  if (!layers.length || !layers.every(({ data }) => 'ofMolecule' in data)) return usual;
  const mean = scale(points.reduce(add), 1 / points.length);
  const offsets = points.map((point) => subtract(point, mean));
  const [a, b, c] = [0, 1, 2].map((axis) => offsets.map((offset) => scale(offset, offset[axis])).reduce(add));
  // Powers of the covariance's adjugate turn a vector towards the axis of least spread.
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  let thin = usual;
  for (let round = 0; round < 30; round++) {
    const next: Vec3 = [dot(adjugate[0], thin), dot(adjugate[1], thin), dot(adjugate[2], thin)];
    if (length(next) > 0) thin = normalize(next);
  }
  return add(thin, scale(usual, ASLANT));
}
