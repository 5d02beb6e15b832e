import type { VolumeData } from '../../data/dataset.ts';
import type { Grid } from '../../data/grid.ts';
import type { Level, Pyramid } from '../../data/pyramid.ts';
import { mapPoint } from '../../math/affine.ts';
import { length, type Vec3, vec3 } from '../../math/vec3.ts';
import { defaultStep, PADDING } from '../media/voxels/access.ts';

/** Cells along a brick's edge, and the ghost voxels before them. There is one more than that after them. */
export interface BrickShape {
  readonly size: number;
  readonly margin: number;
}

/** In voxels. */
export function edgeOf({ size, margin }: BrickShape): number {
  return size + 2 * margin + 1;
}

/** All that bricks need of a pyramid. */
export type BrickSource = Pick<Pyramid, 'levels' | 'readChunk' | 'rangeOf'>;

export interface BrickPlace {
  readonly level: number;
  /** The brick's first voxel, a ghost, in its level. It may lie outside. */
  readonly first: Vec3;
}

interface LevelBricks {
  /** The first brick's first cell begins this many voxels before the level's first. */
  readonly padding: Vec3;
  readonly counts: Vec3;
  readonly firstId: number;
}

/** A grid in memory is a pyramid of one level and one chunk. */
function brickSourceOf(data: VolumeData): BrickSource {
  if (!('values' in data)) return data;
  const { dims, values }: Grid = data;
  const level: Level = { dims, chunkDims: dims, step: [1, 1, 1], origin: [0, 0, 0] };
  return { levels: [level], readChunk: async () => ({ values, bytesRead: 0 }) };
}

/**
 * How a volume's levels are cut into bricks, which are numbered from `firstId`. The padding is such that a brick
 * and its ghosts end just where a chunk does, so it draws on two chunks along an axis and not on three.
 */
export class BrickLayout {
  readonly source: BrickSource;
  readonly shape: BrickShape;
  readonly firstId: number;
  /** Past the last id. */
  readonly endId: number;
  /** For `bricked.wesl`, three texels a level: its scale and step, its offset, and its bricks and first id. */
  readonly records: Uint32Array;
  /** The longest edge of a voxel of each level, in world units. */
  readonly voxelSizes: readonly number[];
  private readonly data: VolumeData;
  private readonly bricks: LevelBricks[] = [];

  constructor(data: VolumeData, shape: BrickShape, firstId: number) {
    const { size, margin } = shape;
    this.data = data;
    this.source = brickSourceOf(data);
    this.shape = shape;
    this.firstId = firstId;
    const { levels } = this.source;
    this.records = new Uint32Array(12 * levels.length);
    const floats = new Float32Array(this.records.buffer);
    let id = firstId;
    for (const [index, { origin, step }] of levels.entries()) {
      // A level is sampled all over the finest one's box, which may reach past its own voxels.
      const ends = (axis: number): number[] =>
        [-0.5, data.dims[axis] - 0.5].map((end) => (end - origin[axis]) / step[axis]);
      const padding = vec3((axis) => Math.max(margin + 1, Math.ceil(-Math.min(...ends(axis))) + 1));
      const counts = vec3((axis) => Math.floor((Math.max(...ends(axis)) + padding[axis]) / size) + 1);
      const offset = vec3((axis) => padding[axis] - (PADDING + origin[axis]) / step[axis]);
      floats.set([...step.map((voxels) => 1 / voxels), defaultStep(data, step), ...offset], 12 * index);
      this.records.set([...counts, id], 12 * index + 8);
      this.bricks.push({ padding, counts, firstId: id });
      id += counts[0] * counts[1] * counts[2];
    }
    this.endId = id;
    // The thickness of a single slice is no detail that a pixel could resolve.
    const edges = data.worldFromIndex.axes.map((axis, index) => (data.dims[index] > 1 ? length(axis) : 0));
    this.voxelSizes = levels.map(({ step }) => Math.max(...edges.map((edge, axis) => edge * Math.abs(step[axis]))));
  }

  placeOf(id: number): BrickPlace {
    const level = this.bricks.findLastIndex(({ firstId }) => firstId <= id);
    const { padding, counts, firstId } = this.bricks[level];
    const strides = [1, counts[0], counts[0] * counts[1]];
    const index = vec3((axis) => Math.floor((id - firstId) / strides[axis]) % counts[axis]);
    return { level, first: vec3((axis) => index[axis] * this.shape.size - padding[axis] - this.shape.margin) };
  }

  /** In world space. */
  centreOf(id: number): Vec3 {
    const { level, first } = this.placeOf(id);
    const { origin, step } = this.source.levels[level];
    return mapPoint(
      this.data.worldFromIndex,
      vec3((axis) => origin[axis] + step[axis] * (first[axis] + edgeOf(this.shape) / 2)),
    );
  }
}
