import type { Positions } from '../geometry.ts';
import { SLACK } from './faces.ts';
import type { Hull } from './hull.ts';

/** The search among pairs takes the cube of this. */
const MOST_POINTS_PAIRED = 64;

/** Of the tetrahedra from a place to each triangle, the least share of their volume. Below 0, they overlap. */
function leastShare({ corners, length }: Hull, p: Positions, x: number, y: number, z: number): number {
  let total = 0;
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < length; at += 3) {
    const a = 3 * corners[at];
    const b = 3 * corners[at + 1];
    const c = 3 * corners[at + 2];
    const volume =
      (p[a] - x) * ((p[b + 1] - y) * (p[c + 2] - z) - (p[b + 2] - z) * (p[c + 1] - y)) +
      (p[a + 1] - y) * ((p[b + 2] - z) * (p[c] - x) - (p[b] - x) * (p[c + 2] - z)) +
      (p[a + 2] - z) * ((p[b] - x) * (p[c + 1] - y) - (p[b + 1] - y) * (p[c] - x));
    total += volume;
    if (volume < least) least = volume;
    if (volume > most) most = volume;
  }
  return (total < 0 ? -most : least) / Math.abs(total) || 0;
}

/** Whether tetrahedra from the hull's lowest point fill it, each place once. They do in any convex hull. */
export function fillsFromLowest(hull: Hull, positions: Positions): boolean {
  const at = 3 * hull.lowest;
  return hull.fanned && leastShare(hull, positions, positions[at], positions[at + 1], positions[at + 2]) >= -SLACK;
}

/** Points whose mean is the best apex that was found for a hull that is not convex, and whether it fills the hull. */
export function findCentre(hull: Hull, positions: Positions, thorough: boolean): { points: number[]; fills: boolean } {
  function shareFrom(points: number[]): number {
    const mean = (axis: number): number =>
      points.reduce((sum, point) => sum + positions[3 * point + axis], 0) / points.length;
    return leastShare(hull, positions, mean(0), mean(1), mean(2));
  }
  const all = [...new Set(hull.corners.slice(0, hull.length))];
  let [points, best] = [all, shareFrom(all)];
  if (best < -SLACK && thorough && all.length <= MOST_POINTS_PAIRED) {
    for (const pair of all.flatMap((a, at) => all.slice(0, at).map((b) => [a, b]))) {
      const share = shareFrom(pair);
      if (share > best) [points, best] = [pair, share];
    }
  }
  return { points, fills: best >= -SLACK };
}
