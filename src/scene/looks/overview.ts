import { ARRAY_TYPES } from '../../data/arrays.ts';
import type { VolumeData } from '../../data/dataset.ts';
import type { Grid } from '../../data/grid.ts';
import type { Level, Pyramid } from '../../data/pyramid.ts';
import { boxReader } from '../../derive/sampling/levels.ts';
import { compose, scaling } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';

const ENOUGH_VOXELS = 2 ** 22;
const MOST_VOXELS = 2 ** 25;
const PROBE_SIDE = 24;
const PROBE_SHARES = [0.2, 0.5, 0.8];

/** Voxels in memory from which a volume's look can be judged. */
export interface Overview {
  readonly grid: Grid;
  /** False where they are only probes from here and there, and so tell nothing of where matter lies. */
  readonly placed: boolean;
}

const known = new WeakMap<Pyramid, Overview>();

/** Of a pyramid, a coarse level; or where even the coarsest is large, 27 small boxes of it. */
export async function overviewOf(data: VolumeData): Promise<Overview> {
  if ('values' in data) return { grid: data, placed: true };
  const overview = known.get(data) ?? (await readOverview(data));
  known.set(data, overview);
  return overview;
}

async function readOverview(data: Pyramid): Promise<Overview> {
  const voxelsOf = ({ dims }: Level): number => dims[0] * dims[1] * dims[2];
  const small = data.levels.findIndex((level) => voxelsOf(level) <= ENOUGH_VOXELS);
  const index = small < 0 ? data.levels.length - 1 : small;
  const level = data.levels[index];
  const placed = voxelsOf(level) <= MOST_VOXELS;
  const size = placed ? level.dims : vec3((axis) => Math.min(PROBE_SIDE, level.dims[axis]));
  const corners = placed ? [vec3(() => 0)] : probesOf(level, size);
  const [read, voxels] = [boxReader(data, index), size[0] * size[1] * size[2]];
  const values = new ARRAY_TYPES[data.type](voxels * corners.length);
  await Promise.all(corners.map(async (corner, at) => values.set(await read(corner, size), at * voxels)));
  const worldFromIndex = compose(data.worldFromIndex, scaling(level.step, level.origin));
  const dims: Vec3 = [size[0], size[1], size[2] * corners.length];
  return {
    placed,
    grid: { kind: 'volume', dims, worldFromIndex, slope: data.slope, intercept: data.intercept, values },
  };
}

function probesOf({ dims }: Level, size: Vec3): Vec3[] {
  const shares = PROBE_SHARES.flatMap((z) => PROBE_SHARES.flatMap((y) => PROBE_SHARES.map((x) => [x, y, z])));
  return shares.map((share) => vec3((axis) => Math.floor(share[axis] * (dims[axis] - size[axis]))));
}
