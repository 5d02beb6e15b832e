import { type Point, type Polygon, type Ring, shifted } from './atlas.ts';
import { type Extent, multiplesWithin } from './extent.ts';

/** The parts of the polygons within the extent, once for each turn of the Earth that it shows. */
export function cutTo(extent: Extent, polygons: readonly Polygon[]): Polygon[] {
  const [west, east, south, north] = extent;
  return polygons.flatMap((polygon) => {
    const [left, right, bottom, top] = extentOf(polygon[0]);
    if (top <= south || bottom >= north) return [];
    return multiplesWithin(west - right, east - left, 360).flatMap((turn) => {
      const [outline, ...holes] = polygon.map((ring) => cutRing(extent, shifted(ring, turn)));
      return outline.length < 3 ? [] : [[outline, ...holes.filter((hole) => hole.length >= 3)]];
    });
  });
}

/** The parts of open lines within the extent. */
export function cutLinesTo(extent: Extent, lines: readonly (readonly Point[])[]): Point[][] {
  return lines.flatMap((line) => {
    const [left, right] = extentOf(line);
    return multiplesWithin(extent[0] - right, extent[1] - left, 360).flatMap((turn) =>
      stretchesWithin(extent, cutRing(extent, shifted(line, turn), false)),
    );
  });
}

/** The stretches of a cut ring that are coast, and not the map's edge or a seam down to the pole. */
export function coastsOf(extent: Extent, ring: Ring): Point[][] {
  return stretchesWithin(extent, [...ring, ring[0]]);
}

/** Cutting lays what was outside along the map's edge. */
function stretchesWithin([west, east, south, north]: Extent, line: readonly Point[]): Point[][] {
  const stretches: Point[][] = [line.slice(0, 1)];
  for (const [at, to] of line.slice(1).entries()) {
    const from = line[at];
    const onMeridian = from[0] === to[0] && ([west, east].includes(to[0]) || isDateLine(to[0]));
    const onParallel = from[1] === to[1] && [south, north].includes(to[1]);
    if (onMeridian || onParallel) stretches.push([to]);
    else stretches[stretches.length - 1].push(to);
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/** Leaves out points within `spacing` of the last that was kept. Nothing is left of a speck. */
export function thinned(line: readonly Point[], spacing: number): Point[] {
  const kept = [line[0]];
  for (const point of line) {
    const last = kept[kept.length - 1];
    if (Math.hypot(point[0] - last[0], point[1] - last[1]) >= spacing) kept.push(point);
  }
  return kept.length < 2 ? [] : [...kept.slice(0, kept.length > 2 ? -1 : 1), line[line.length - 1]];
}

function isDateLine(longitude: number): boolean {
  return Math.abs((Math.abs(longitude) % 360) - 180) < 1e-6;
}

function extentOf(ring: Ring): Extent {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const point of ring) {
    west = Math.min(west, point[0]);
    east = Math.max(east, point[0]);
    south = Math.min(south, point[1]);
    north = Math.max(north, point[1]);
  }
  return [west, east, south, north];
}

/** Sutherland and Hodgman's clipping, by one side after another. */
function cutRing(extent: Extent, whole: Ring, closed = true): Ring {
  return extent.reduce((ring: Ring, bound, side) => {
    const [axis, sign] = [side >> 1, side & 1 ? -1 : 1];
    const kept: Point[] = [];
    for (let at = 0; at < ring.length; at++) {
      const from = ring[at];
      const to = ring[at + 1] ?? (closed ? ring[0] : from);
      const inside = sign * (from[axis] - bound) >= 0;
      if (inside) kept.push(from);
      if (inside === sign * (to[axis] - bound) >= 0) continue;
      const share = (bound - from[axis]) / (to[axis] - from[axis]);
      const other = from[1 - axis] + share * (to[1 - axis] - from[1 - axis]);
      kept.push(axis ? [other, bound] : [bound, other]);
    }
    return kept;
  }, whole);
}
