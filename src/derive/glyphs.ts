import type { Field, Mesh } from '../data/geometry.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { type Affine, completedAxes, compose, IDENTITY, mapPoints, mapVector, scaling } from '../math/affine.ts';
import { normalize, type Vec3, vec3 } from '../math/vec3.ts';

export interface Glyphs {
  readonly shape: 'arrows' | 'spheres';
  /** Packed, as are `directions`. */
  readonly centres: Float64Array;
  readonly directions?: Float64Array;
  /** Lengths or diameters, all above 0. */
  readonly sizes: Float64Array;
  /** A factor that z will be stretched by. The glyphs have their shapes and sizes after that. */
  readonly stretch: number;
  /** With a value for each glyph. */
  readonly fields: readonly Field[];
}

/** A point of an outline that is turned about x: its x, its radius, and the same of its normal. */
type Ring = readonly [number, number, number, number];

const [SHAFT, HEAD, NECK] = [0.04, 0.12, 0.17];
const SLANT = Math.hypot(HEAD, 0.5 - NECK);
const CONE = [HEAD / SLANT, (0.5 - NECK) / SLANT] as const;
/** Strips from the tail to the tip. Each has rings of its own, so that the edges between them are sharp. */
const ARROW: readonly (readonly Ring[])[] = [
  [
    [-0.5, 0, -1, 0],
    [-0.5, SHAFT, -1, 0],
  ],
  [
    [-0.5, SHAFT, 0, 1],
    [NECK, SHAFT, 0, 1],
  ],
  [
    [NECK, SHAFT, -1, 0],
    [NECK, HEAD, -1, 0],
  ],
  [
    [NECK, HEAD, ...CONE],
    [0.5, 0, ...CONE],
  ],
];
/** Steps around a glyph, by the most glyphs that get them. */
const DETAILS = [
  { most: 200, around: 32 },
  { most: 3000, around: 16 },
  { most: Infinity, around: 8 },
];

/** Each glyph is centred on its point. */
export function glyphMesh(key: string, { shape, centres, directions, sizes, stretch, fields }: Glyphs): Mesh {
  const { around } = DETAILS.find(({ most }) => sizes.length <= most) ?? DETAILS[0];
  const model = turned(shape === 'arrows' ? ARROW : [meridian(around / 2)], around);
  const [numbers, corners] = [model.positions.length, model.triangles.length];
  checkLimit(key, 'points', (sizes.length * numbers) / 3, LIMITS.points);
  const positions = new Float64Array(sizes.length * numbers);
  const normals = new Float32Array(positions.length);
  const triangles = new Uint32Array(sizes.length * corners);
  const stretching = scaling([1, 1, stretch]);
  for (const [glyph, size] of sizes.entries()) {
    const of = (packed: Float64Array): Vec3 => vec3((axis) => packed[3 * glyph + axis]);
    const [x, y, z] =
      shape === 'arrows' && directions
        ? completedAxes([normalize(mapVector(stretching, of(directions)))])
        : IDENTITY.axes;
    const [ownPositions, ownNormals] = [positions, normals].map((all) =>
      all.subarray(glyph * numbers, (glyph + 1) * numbers),
    );
    ownPositions.set(model.positions);
    ownNormals.set(model.normals);
    const turn: Affine = { axes: [x, y, z], origin: IDENTITY.origin };
    const placing = scaling([size, size, size / stretch], of(centres));
    mapPoints(compose(placing, turn), ownPositions);
    mapPoints(compose(stretching, turn), ownNormals);
    for (let at = 0; at < corners; at++) triangles[glyph * corners + at] = model.triangles[at] + (glyph * numbers) / 3;
  }
  const spread = ({ values }: Field): Float64Array =>
    new Float64Array(positions.length / 3).map((_, point) => values[Math.floor((3 * point) / numbers)]);
  return {
    kind: 'mesh',
    positions,
    normals,
    triangles,
    fields: fields.map((field) => ({ ...field, values: spread(field) })),
  };
}

function meridian(steps: number): Ring[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const [x, radius] = [-Math.cos((Math.PI * step) / steps), step % steps ? Math.sin((Math.PI * step) / steps) : 0];
    return [x / 2, radius / 2, x, radius];
  });
}

function turned(
  strips: readonly (readonly Ring[])[],
  around: number,
): Record<'positions' | 'normals' | 'triangles', number[]> {
  const [positions, normals, triangles]: number[][] = [[], [], []];
  for (const strip of strips) {
    for (const [ring, [x, radius, forward, outward]] of strip.entries()) {
      const first = positions.length / 3;
      for (let step = 0; step < around; step++) {
        const [cosine, sine] = [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * step) / around));
        positions.push(x, radius * cosine, radius * sine);
        normals.push(forward, outward * cosine, outward * sine);
        const [here, next] = [first + step, first + ((step + 1) % around)];
        if (ring && strip[ring - 1][1]) triangles.push(here - around, next - around, next);
        if (ring && radius) triangles.push(here - around, next, here);
      }
    }
  }
  return { positions, normals, triangles };
}
