// Scenes that put chosen fragments on chosen rays. A list holds `{ z, color, opacity }` in the order of drawing.
import fc from 'fast-check';
import { createMesh } from '../../src/node/index.ts';
import { over } from './pictures.ts';
import { between, listOf } from './random.ts';
import { ABOVE } from './rendering.ts';
import { surface } from './shapes.ts';

/** There are few depths, so that many tie, and the colours are far apart, so that any two out of order show. */
export function fragment(leastOpacity: number, mostOpacity: number, depths = 7) {
  return fc.record({
    z: fc.noBias(fc.nat(depths - 1)).map((level) => level / depths - 0.4),
    color: listOf(fc.constantFrom(0, 1), 3),
    opacity: between(leastOpacity, mostOpacity),
  });
}

/** One list for each pixel, row by row. Each fragment is a triangle within its pixel. */
export function sceneOfLists(lists, width = lists.length) {
  const height = lists.length / width;
  const [positions, colors] = [[], []];
  for (const [pixel, list] of lists.entries()) {
    const [x, y] = [(pixel % width) + 0.5 - width / 2, height / 2 - Math.floor(pixel / width) - 0.5];
    for (const { z, color, opacity } of list) {
      positions.push(x - 0.4, y - 0.4, z, x + 0.4, y - 0.4, z, x, y + 0.4, z);
      colors.push(...color, opacity, ...color, opacity, ...color, opacity);
    }
  }
  const triangles = Uint32Array.from({ length: positions.length / 3 }, (_, at) => at);
  const layers = [surface(createMesh({ positions, triangles, colors }), 'data')];
  return { size: [width, height], camera: { ...ABOVE, height }, layers };
}

/** The sort is stable, so of fragments at one depth the earlier is in front. */
export function frontToBack(list) {
  return list.toSorted((a, b) => b.z - a.z);
}

export function colorOfList(list): number[] {
  return over(frontToBack(list).map(({ color, opacity }) => [color, opacity]));
}
