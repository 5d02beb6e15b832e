// Tubes in float64, straight from their definition: all points within the radius of a line.
import { add, cross, dot, length, scale, subtract } from '../../../src/math/vec3.ts';
import { overlap, pointOn, slab } from './rays.ts';

/** Where the ray enters the tubes, front to back: the nearest point of the segment entered, and |n·l|. */
export function tubeEntries(ray, lines: number[][][], radius: number) {
  return lines.flatMap((line) => entriesOf(ray, line, radius)).sort((a, b) => a.distance - b.distance);
}

function entriesOf(ray, line: number[][], radius: number) {
  const segments = line.map((start, at) => ({ start, span: subtract(line[at + 1] ?? start, start) }));
  const stays = segments
    .map((segment) => ({ ...segment, stay: stayInCapsule(ray, segment, radius) }))
    .filter(({ stay }) => stay[0] < stay[1])
    .sort((a, b) => a.stay[0] - b.stay[0]);
  const entries = [];
  let outsideFrom = 0;
  for (const { start, span, stay } of stays) {
    if (stay[0] > outsideFrom) {
      const point = pointOn(ray, stay[0]);
      const share = dot(subtract(point, start), span) / (dot(span, span) || 1);
      const foot = add(start, scale(span, Math.min(Math.max(share, 0), 1)));
      entries.push({ distance: stay[0], foot, facing: Math.abs(dot(subtract(point, foot), ray.light)) / radius });
    }
    outsideFrom = Math.max(outsideFrom, stay[1]);
  }
  return entries;
}

/** A capsule is convex, so the stays in its two balls and its cylinder join up. */
function stayInCapsule({ origin, direction }, { start, span }, radius: number): number[] {
  const offset = subtract(origin, start);
  if (length(cross(offset, direction)) > length(span) + radius) return [Infinity, -Infinity];
  const stays = [offset, subtract(offset, span)].map((from) => stayNearOrigin(from, direction, radius));
  if (length(span)) {
    const axis = scale(span, 1 / length(span));
    const across = (vector) => subtract(vector, scale(axis, dot(vector, axis)));
    const between = slab(dot(offset, axis), dot(direction, axis), 0, length(span));
    stays.push(overlap([stayNearOrigin(across(offset), across(direction), radius), between]));
  }
  const met = stays.filter(([from, to]) => from < to).flat();
  return [Math.min(...met), Math.max(...met)];
}

/** NaN where the line passes further away. */
function stayNearOrigin(from, direction, radius: number): number[] {
  const [a, b, c] = [dot(direction, direction), dot(from, direction), dot(from, from) - radius ** 2];
  return [-1, 1].map((sign) => (-b + sign * Math.sqrt(b * b - a * c)) / a);
}
