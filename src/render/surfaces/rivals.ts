import type { Polyline } from '../../math/polyline.ts';

/** At a sharper turn two capsules nearly coincide, and only the rivals' test tells them apart reliably. */
const FOLD_COSINE = -0.99;
/** The shader's test reaches a little past the radius. */
const REACH = 2.01;

/** Which other segments of its line can hide a segment's surface. */
export interface Rivals {
  /** The shader tests joined neighbours by themselves. */
  readonly joinsPrevious: boolean;
  readonly joinsNext: boolean;
  /** The others, as pairs of a first segment and an end. A line that bends no tighter than its tube has none. */
  readonly runs: readonly number[];
}

export function rivalsOf(line: Polyline, segment: number, radius: number): Rivals {
  const joinsPrevious = joinsFollowing(line, segment - 1);
  const joinsNext = joinsFollowing(line, segment);
  const runs: number[] = [];
  const before = joinsPrevious ? firstInDoubt(line, segment, -1, radius) : segment - 1;
  const after = joinsNext ? firstInDoubt(line, segment, 1, radius) : segment + 1;
  line.near(segment, REACH * radius, 0, before + 1, runs);
  line.near(segment, REACH * radius, after, line.segments, runs);
  return { joinsPrevious, joinsNext, runs };
}

function joinsFollowing(line: Polyline, segment: number): boolean {
  return segment >= 0 && segment + 1 < line.segments && line.cosine(segment, segment + 1) > FOLD_COSINE;
}

/**
 * Follows the line on from a neighbour, for as long as it only draws away from every point of the segment's surface.
 * Such a stretch hides nothing that the neighbour does not.
 */
function firstInDoubt(line: Polyline, segment: number, heading: 1 | -1, radius: number): number {
  // The surface is the segment's side and the wedge of sphere at its start, which the previous segment bounds.
  const bounding = heading > 0 ? segment : segment - 1;
  let other = segment + 2 * heading;
  for (; other >= 0 && other < line.segments; other += heading) {
    const nearEnd = heading > 0 ? other : other + 1;
    const cosine = Math.min(line.cosine(segment, other), line.cosine(bounding, other));
    const overhang = cosine > 0 ? radius * Math.sqrt(Math.max(1 - cosine * cosine, 0)) : radius;
    const lead = Math.min(
      heading * line.lead(segment, nearEnd, other),
      heading * line.lead(segment + 1, nearEnd, other),
    );
    if (lead < overhang || lead > REACH * radius) break;
  }
  return other;
}
