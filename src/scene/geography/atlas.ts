import { feature, mesh } from 'topojson-client';
import { longitudeNear } from '../../data/atmosphere.ts';
import { unpack } from '../../data/unpack.ts';

export type Point = readonly [longitude: number, latitude: number];
/** Its last point joins its first. */
export type Ring = readonly Point[];
/** An outline, and then its holes. */
export type Polygon = readonly Ring[];

/** Natural Earth's land and countries, as world-atlas has them. */
const FILES = {
  '110m': () => import('packed:world-atlas/countries-110m.json'),
  '50m': () => import('packed:world-atlas/countries-50m.json'),
  '10m': () => import('packed:world-atlas/countries-10m.json'),
};

export type Detail = keyof typeof FILES;

/** Beyond the pole, so that the edges which close Antarctica are cut off every map, and never drawn as a coast. */
const PAST_POLE = -91;

/** On the plane, where what crosses the date line runs on past ±180°. */
export interface Atlas {
  readonly land: readonly Polygon[];
  /** Open lines between countries. */
  readonly borders: readonly (readonly Point[])[];
}

export async function atlasOf(detail: Detail): Promise<Atlas> {
  const topology = JSON.parse(new TextDecoder().decode(unpack(await FILES[detail]())));
  const land = feature(topology, topology.objects.land) as unknown as {
    features: { geometry: { coordinates: Polygon[] } }[];
  };
  const borders = mesh(topology, topology.objects.countries, (one, other) => one !== other);
  return {
    land: land.features.flatMap(({ geometry }) => geometry.coordinates).flatMap(flattened),
    borders: (borders.coordinates as unknown as Ring[]).map(unwrapped),
  };
}

/** The atlas's polygons lie on the sphere, where a ring may step across the date line or go round a pole. */
function flattened(polygon: Polygon): Polygon[] {
  // At one scale, Antarctica is a ring at the pole itself with the coast as its hole.
  const [outline, ...holes] = polygon.filter((ring) => ring.some(([, latitude]) => latitude > -89.9)).map(unwrapped);
  if (!outline) return [];
  const [first, last] = [outline[0][0], outline[outline.length - 1][0]];
  if (Math.abs(last - first) > 180) return [[[...outline, [last, PAST_POLE], [first, PAST_POLE]]]];
  const longitudes = outline.map(([longitude]) => longitude);
  const middle = (longitudes.reduce((a, b) => Math.min(a, b)) + longitudes.reduce((a, b) => Math.max(a, b))) / 2;
  return [[outline, ...holes.map((hole) => shifted(hole, longitudeNear(hole[0][0], middle) - hole[0][0]))]];
}

function unwrapped(ring: Ring): Ring {
  let previous = ring[0][0];
  return ring.map(([longitude, latitude]) => {
    previous = longitudeNear(longitude, previous);
    return [previous, latitude];
  });
}

export function shifted(ring: Ring, degrees: number): Ring {
  return degrees ? ring.map(([longitude, latitude]) => [longitude + degrees, latitude]) : ring;
}
