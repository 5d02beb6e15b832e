// HAVS as its paper words it, in float64: every face is tested against every ray.
import { cross, dot, subtract } from '../../../src/math/vec3.ts';
import { groupsOf } from '../cells.ts';
import { rayThrough } from './rays.ts';

/** For each pixel, the distances of the faces that its ray meets, in the order in which they are drawn. */
export function streamsOf(scene, { source, order = 'centroid' }) {
  const points = groupsOf(source.positions, 3);
  const named = groupsOf(source.tetrahedra, 4).flatMap((corners) =>
    corners.map((left) => String(corners.filter((corner) => corner !== left).sort())),
  );
  const { light } = rayThrough(scene, 0, 0);
  const keyOf = (face) => {
    const depths = face.map((point) => dot(point, light));
    return order === 'vertex' ? Math.min(...depths) : depths[0] + depths[1] + depths[2];
  };
  const faces = [...new Set(named)].map((name) => name.split(',').map((point) => points[point]));
  faces.sort((a, b) => keyOf(a) - keyOf(b));
  return (x: number, y: number): number[] => {
    const { origin, direction } = rayThrough(scene, x + 0.0037, y + 0.0023);
    return faces.flatMap((face) => {
      const [a, b, c] = face.map((point) => subtract(point, origin));
      const turns = [cross(a, b), cross(b, c), cross(c, a)].map((normal) => dot(normal, direction));
      const met = turns.every((turn) => turn > 0) || turns.every((turn) => turn < 0);
      return met ? [dot(a, cross(b, c)) / (turns[0] + turns[1] + turns[2])] : [];
    });
  };
}

/** With `k` entries held, each new fragment pushes out the nearest. True if they do not come out in order. */
export function goesWrong(stream: number[], k: number): boolean {
  const held: number[] = [];
  let drawnTo = -Infinity;
  return stream.some((distance) => {
    if (distance < drawnTo) return true;
    held.push(distance);
    held.sort((a, b) => a - b);
    if (held.length > k) [, drawnTo] = [held.shift(), held[0]];
    return false;
  });
}
