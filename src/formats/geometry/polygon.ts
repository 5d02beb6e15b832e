import earcut from 'earcut';
import type { NumberArray } from '../../data/arrays.ts';
import type { Positions } from '../../data/geometry.ts';

/**
 * The n − 2 triangles of a concave polygon, as places in its list of n corners, turning the way that it turns.
 * Undefined for a convex or a flat one, which a fan serves.
 */
export function splitConcave(positions: Positions, corners: NumberArray): number[] | undefined {
  const outline = flattened(positions, corners);
  const count = corners.length;
  let convex = true;
  for (let at = 0; at < count && convex; at++) convex = turn(outline, at, (at + 1) % count, (at + 2) % count) >= 0;
  if (convex) return undefined;

  const triangles = earcut(outline);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.slice(at, at + 3);
    if (turn(outline, a, b, c) < 0) [triangles[at], triangles[at + 2]] = [c, a];
  }
  if (triangles.length === 0) return undefined;
  // earcut passes over repeated and collinear corners. Empty triangles keep the count that other tools report.
  return Array.from({ length: 3 * (count - 2) }, (_, at) => triangles[at] ?? 0);
}

/** The polygon as x, y pairs that run counter-clockwise, in the plane of coordinates where it is largest. */
function flattened(positions: Positions, corners: NumberArray): number[] {
  // Measuring from the first corner keeps the precision of a small polygon far from the origin.
  const coordinate = (corner: number, axis: number): number =>
    positions[3 * corners[corner] + axis] - positions[3 * corners[0] + axis];
  let [largest, u, v] = [0, 0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    let area = 0;
    for (let at = 2; at < corners.length; at++) {
      area += coordinate(at - 1, axis) * coordinate(at, next) - coordinate(at, axis) * coordinate(at - 1, next);
    }
    if (Math.abs(area) > largest) [largest, u, v] = area > 0 ? [area, axis, next] : [-area, next, axis];
  }
  const outline: number[] = [];
  for (let at = 0; at < corners.length; at++) outline.push(coordinate(at, u), coordinate(at, v));
  return outline;
}

/** Positive where the path through three corners bends to the left. */
function turn(outline: readonly number[], a: number, b: number, c: number): number {
  const x = outline[2 * a];
  const y = outline[2 * a + 1];
  return (outline[2 * b] - x) * (outline[2 * c + 1] - y) - (outline[2 * b + 1] - y) * (outline[2 * c] - x);
}
