import { add, cross, normalize, scale, subtract } from '../../../src/math/vec3.ts';

/** The ray through a pixel's centre, with a direction of length 1, and the direction of the light. */
export function rayThrough({ size: [width, height], camera }, x: number, y: number) {
  const light = normalize(subtract(camera.target, camera.position));
  const right = normalize(cross(light, camera.up));
  const pitch = (camera.height ?? 2 * Math.tan((camera.fov * Math.PI) / 360)) / height;
  const offset = add(
    scale(right, (x + 0.5 - width / 2) * pitch),
    scale(cross(right, light), (height / 2 - y - 0.5) * pitch),
  );
  if (camera.height) return { origin: add(camera.position, offset), direction: light, light };
  return { origin: camera.position, direction: normalize(add(light, offset)), light };
}

export function pointOn({ origin, direction }, distance: number) {
  return add(origin, scale(direction, distance));
}

/** The distances between which `start + distance · rate` lies from `low` to `high`. */
export function slab(start: number, rate: number, low: number, high: number): number[] {
  return [(low - start) / rate, (high - start) / rate].sort((a, b) => a - b);
}

export function overlap(spans: number[][]): number[] {
  return [Math.max(...spans.map(([from]) => from)), Math.min(...spans.map(([, to]) => to))];
}
