import earcut from 'earcut';
import type { Lines, Mesh } from '../../data/geometry.ts';
import { atlasOf, type Detail, type Point, type Polygon } from './atlas.ts';
import { coastsOf, cutLinesTo, cutTo, thinned } from './cutting.ts';
import type { Extent } from './extent.ts';

/** Where the map lies. Its lines are tubes of this radius, which reach up to `ground` and no higher. */
export interface Plate {
  readonly extent: Extent;
  readonly ground: number;
  readonly radius: number;
}

export interface MapShapes {
  readonly sea: Mesh;
  readonly land: Mesh;
  readonly coasts: Lines;
  readonly borders: Lines;
}

export async function mapShapes({ extent, ground, radius }: Plate, detail: Detail): Promise<MapShapes> {
  const atlas = await atlasOf(detail);
  const land = cutTo(extent, atlas.land);
  const borders = cutLinesTo(extent, atlas.borders).map((border) => thinned(border, 4 * radius));
  const coasts = land.flat().flatMap((ring) => coastsOf(extent, ring).map((coast) => thinned(coast, 4 * radius)));
  return {
    sea: meshOf([[frameOf(extent)]], ground - 2.5 * radius),
    land: meshOf(land, ground - 2.1 * radius),
    coasts: linesOf(coasts, ground - 1.05 * radius),
    borders: linesOf(borders, ground - 1.2 * radius),
  };
}

/** The given meridians and parallels, and the map's frame. They lie lower than the coasts, which so cross them. */
export function graticuleShape(
  { extent, ground, radius }: Plate,
  longitudes: readonly number[],
  latitudes: readonly number[],
): Lines {
  const [west, east, south, north] = extent;
  const meridians = [...new Set([west, ...longitudes, east])].map((x): Point[] => [
    [x, south],
    [x, north],
  ]);
  const parallels = [...new Set([south, ...latitudes, north])].map((y): Point[] => [
    [west, y],
    [east, y],
  ]);
  return linesOf([...meridians, ...parallels], ground - 1.3 * radius);
}

function frameOf([west, east, south, north]: Extent): Point[] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

function meshOf(polygons: readonly Polygon[], z: number): Mesh {
  let first = 0;
  const triangles = polygons.flatMap((rings) => {
    const starts = startsOf(rings);
    const own = earcut(rings.flat(2), starts.slice(1, -1)).map((corner) => first + corner);
    first += starts[rings.length];
    return own;
  });
  return { kind: 'mesh', positions: raised(polygons.flat(2), z), triangles: Uint32Array.from(triangles), fields: [] };
}

function linesOf(all: readonly (readonly Point[])[], z: number): Lines {
  const lines = all.filter((line) => line.length > 1);
  return { kind: 'lines', positions: raised(lines.flat(), z), offsets: Uint32Array.from(startsOf(lines)), fields: [] };
}

/** Where each list begins when they are joined, and then where the last ends. */
function startsOf(lists: readonly (readonly Point[])[]): number[] {
  const starts = [0];
  for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
  return starts;
}

function raised(points: readonly Point[], z: number): Float64Array {
  return Float64Array.from(points.flatMap(([x, y]) => [x, y, z]));
}
