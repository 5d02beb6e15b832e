import type { Spot } from './sheet.ts';

/** The corners of a rectangle, in order. */
export type Patch = readonly Spot[];

/** `turn` is in degrees, clockwise. */
export function patchOf([x, y]: Spot, width: number, height: number, turn = 0): Patch {
  const [cos, sin] = [Math.cos((turn * Math.PI) / 180), Math.sin((turn * Math.PI) / 180)];
  return [0, 1, 3, 2].map((corner) => {
    const [across, down] = [((corner & 1) - 0.5) * width, ((corner >> 1) - 0.5) * height];
    return [x + across * cos - down * sin, y + across * sin + down * cos];
  });
}

/** Two rectangles are apart if their shadows on a side of either are. */
export function touch(a: Patch, b: Patch): boolean {
  const sides = [a, b].flatMap(([first, second, third]) => [
    [second[0] - first[0], second[1] - first[1]],
    [third[0] - second[0], third[1] - second[1]],
  ]);
  return sides.every(([dx, dy]) => {
    const [own, other] = [a, b].map((patch) => patch.map(([x, y]) => x * dx + y * dy));
    return Math.max(...own) > Math.min(...other) && Math.max(...other) > Math.min(...own);
  });
}
