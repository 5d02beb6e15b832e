import { completedAxes, mapPoint } from '../../math/affine.ts';
import { add, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { Lattice } from '../sampling/lattice.ts';

/** Maps the unit cube onto a region, keeping shares of volume. */
export type Region = (unit: Vec3) => Vec3;

/** Gives those of the packed points that may be seeds. */
export type Sieve = (points: Float64Array) => Promise<Float64Array>;

/** A region of which less than about one part in this many will do yields too few seeds. */
const TRIES_EACH = 1000;
const [FEWEST_TRIES, MOST_TRIES] = [500_000, 20_000_000];
const LARGEST_BATCH = 2 ** 16;

export function boxRegion(from: Vec3, to: Vec3): Region {
  return (unit) => vec3((axis) => from[axis] + unit[axis] * (to[axis] - from[axis]));
}

export function ballRegion(centre: Vec3, radius: number): Region {
  return ([turn, height, depth]) => {
    const z = 2 * height - 1;
    const [angle, across] = [2 * Math.PI * turn, Math.sqrt(1 - z * z)];
    return add(centre, scale([across * Math.cos(angle), across * Math.sin(angle), z], radius * Math.cbrt(depth)));
  };
}

export function discRegion(centre: Vec3, normal: Vec3, radius: number): Region {
  const worldFromDisc = { axes: completedAxes([normalize(normal)]), origin: centre };
  return ([turn, area]) => {
    const [angle, reach] = [2 * Math.PI * turn, radius * Math.sqrt(area)];
    return mapPoint(worldFromDisc, [0, reach * Math.cos(angle), reach * Math.sin(angle)]);
  };
}

/** Both ends are among them, unless there is only one. */
export function alongLine(from: Vec3, to: Vec3, count: number): Float64Array {
  return packed(count, (at) => add(from, scale(subtract(to, from), count > 1 ? at / (count - 1) : 0.5)));
}

/** Voxel centres, as far from one side of the grid as from the other. */
export function everyVoxel(lattice: Lattice, every: number): { count: number; points(): Float64Array } {
  const { dims } = lattice;
  const [nx, ny, nz] = dims.map((size) => Math.ceil(size / every));
  const indexOf = (step: number, axis: number): number => step * every + (((dims[axis] - 1) % every) >> 1);
  const pointAt = (at: number): Vec3 =>
    lattice.pointAt([
      indexOf(at % nx, 0),
      indexOf(Math.floor(at / nx) % ny, 1),
      indexOf(Math.floor(at / (nx * ny)), 2),
    ]);
  return { count: nx * ny * nz, points: () => packed(nx * ny * nz, pointAt) };
}

/** The first `count` points of Halton's sequence that pass: even, in no rows, and the same on every run. */
export async function scattered(region: Region, count: number, sieve: Sieve): Promise<Float64Array> {
  const seeds = new Float64Array(3 * count);
  const most = Math.min(Math.max(TRIES_EACH * count, FEWEST_TRIES), MOST_TRIES);
  let filled = 0;
  for (let tried = 0; filled < seeds.length && tried < most; ) {
    const size = Math.min(Math.max(count, tried), LARGEST_BATCH);
    const unitAt = (index: number): Vec3 => [mirrored(index, 2), mirrored(index, 3), mirrored(index, 5)];
    const passed = await sieve(packed(size, (at) => region(unitAt(tried + at + 1))));
    const taken = passed.subarray(0, seeds.length - filled);
    seeds.set(taken, filled);
    filled += taken.length;
    tried += size;
  }
  return seeds.slice(0, filled);
}

/** The digits of a number, mirrored about the point. */
function mirrored(index: number, base: number): number {
  let sum = 0;
  for (let rest = index, weight = 1 / base; rest > 0; rest = (rest / base) | 0, weight /= base)
    sum += (rest % base) * weight;
  return sum;
}

export function packed(count: number, pointAt: (index: number) => Vec3): Float64Array {
  const points = new Float64Array(3 * count);
  for (let at = 0; at < count; at++) points.set(pointAt(at), 3 * at);
  return points;
}
