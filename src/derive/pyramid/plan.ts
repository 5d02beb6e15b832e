import type { NumberType } from '../../data/arrays.ts';
import type { Level } from '../../data/pyramid.ts';
import { bytesPer } from '../../formats/bytes/numbers.ts';
import type { GridHeader } from '../../formats/opened.ts';
import type { Region } from '../../formats/regions.ts';
import type { CodecName } from '../../formats/zarr/encode.ts';
import { length, type Vec3, vec3 } from '../../math/vec3.ts';

export interface PyramidOptions {
  /** Voxels along a chunk's edge: a multiple of `RANGE_BLOCK`. */
  readonly chunkSize: number;
  readonly codec: CodecName;
  /** Whether the values are ids. Where this is not said, the file or the values tell. */
  readonly labels?: boolean;
}

export interface PlannedLevel extends Level {
  /** Whole chunks, one deep. A tile is made at once, and has one chunk of block ranges. */
  readonly tileDims: Vec3;
}

/** All that decides what a conversion writes, apart from the voxels. */
export interface Plan extends PyramidOptions {
  readonly source: GridHeader;
  /** As written. */
  readonly type: NumberType;
  readonly channels: number;
  readonly levels: readonly PlannedLevel[];
}

export const TILE_VOXELS = 2 ** 24;
/** Levels are added until one is no larger than this. */
const COARSEST_SIDE = 64;
/** With an intercept of more steps than this, float32 would merge neighbouring values. */
const MOST_STEPS_IN_FLOAT32 = 2 ** 20;

/** Whether the values are ids, by the option or else by the file. Undefined where only the values can tell. */
export function statedLabels({ objects }: GridHeader, option: boolean | undefined): boolean | undefined {
  return option ?? (objects && true);
}

export function planPyramid(source: GridHeader, options: PyramidOptions): Plan {
  const { chunkSize } = options;
  const spacing = vec3((axis) => length(source.worldFromIndex.axes[axis]));
  const levels = [levelAt(source.dims, [1, 1, 1], chunkSize)];
  for (let last = levels[0]; Math.max(...last.dims) > Math.min(chunkSize, COARSEST_SIDE); levels.push(last)) {
    last = levelAt(source.dims, nextStep(last, spacing), chunkSize);
  }
  const labels = statedLabels(source, options.labels);
  return { ...options, labels, source, type: writtenType(source), channels: source.channels?.length ?? 1, levels };
}

export function isScaled({ slope, intercept }: GridHeader): boolean {
  return slope !== 1 || intercept !== 0;
}

/** OME-Zarr has no slope or intercept, so real values are written. */
function writtenType(source: GridHeader): NumberType {
  const { type, slope, intercept } = source;
  if (!isScaled(source)) return type;
  const narrow = bytesPer(type) <= 2 || type === 'float32';
  return narrow && Math.abs(intercept / slope) <= MOST_STEPS_IN_FLOAT32 ? 'float32' : 'float64';
}

/** Halves the axes with the finest voxels. A thicker one waits until the others have caught up with it. */
function nextStep({ dims, step }: Level, spacing: Vec3): Vec3 {
  const sizes = vec3((axis) => (dims[axis] > 1 ? spacing[axis] * step[axis] : Infinity));
  return vec3((axis) => step[axis] * (sizes[axis] <= Math.SQRT2 * Math.min(...sizes) ? 2 : 1));
}

function levelAt(finestDims: Vec3, step: Vec3, chunkSize: number): PlannedLevel {
  const dims = vec3((axis) => Math.ceil(finestDims[axis] / step[axis]));
  const chunkDims = vec3((axis) => Math.min(chunkSize, dims[axis]));
  const across = Math.max(1, Math.floor(Math.sqrt(TILE_VOXELS / chunkSize ** 3)));
  const chunksAlong = (axis: number): number => Math.min(axis === 2 ? 1 : across, Math.ceil(dims[axis] / chunkSize));
  return {
    dims,
    step,
    origin: vec3((axis) => (step[axis] - 1) / 2),
    chunkDims,
    tileDims: vec3((axis) => chunkDims[axis] * chunksAlong(axis)),
  };
}

/** A slab is whole slices of one volume, one tile deep. They are numbered through all volumes. */
export function slabCount({ source, levels: [{ dims, tileDims }] }: Plan): number {
  return source.volumes * Math.ceil(dims[2] / tileDims[2]);
}

/** The first and the last slab that a part of a level is made from. */
export function slabsUnder(
  plan: Plan,
  { volume, level, first, dims }: Region & { volume: number; level: number },
): [number, number] {
  const [finest] = plan.levels;
  const step = plan.levels[level].step[2];
  const slabOf = (slice: number): number =>
    (volume * slabCount(plan)) / plan.source.volumes + Math.floor(slice / finest.tileDims[2]);
  return [slabOf(first[2] * step), slabOf(Math.min((first[2] + dims[2]) * step, finest.dims[2]) - 1)];
}
