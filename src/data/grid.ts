import { type Affine, mapPoint } from '../math/affine.ts';
import { type Box, boxOfPoints, corners } from '../math/box.ts';
import { type Vec3, vec3 } from '../math/vec3.ts';
import type { NumberArray, Range } from './arrays.ts';
import { evenIndex, type Ticks } from './ticks.ts';

/** Where a grid's voxels are, and what their stored numbers mean. */
export interface GridLayout {
  /** Voxels along each index, the fastest first. */
  readonly dims: Vec3;
  /** Whole indices map to voxel centres. */
  readonly worldFromIndex: Affine;
  /** Set where an axis is unevenly spaced. Only the outer voxels are then where `worldFromIndex` puts their indices. */
  readonly ticks?: Ticks;
  /** A real value is `slope · stored + intercept`. The slope is never 0, and may be negative. */
  readonly slope: number;
  readonly intercept: number;
  /** Set where the file declares LPS, and has therefore been turned into RAS. */
  readonly wasLps?: true;
  /** Set where x and y are longitude and latitude, and z is log pressure with the default constants. */
  readonly geographic?: true;
  /** Set where each slice is a picture, whose rows run from the top down. In a negative, the lowest values are white. */
  readonly picture?: 'positive' | 'negative';
  /** Set where the voxels are colours, as `packColors` gives them. A real value is the top byte, and a fraction. */
  readonly colored?: true;
}

/** One scalar per voxel, held in memory. */
export interface Grid extends GridLayout {
  readonly kind: 'volume';
  readonly values: NumberArray;
}

/** The corners of the grid in world space, `margin` voxels beyond the outer voxel centres. */
export function gridCorners({ dims, worldFromIndex }: GridLayout, margin = 0): Vec3[] {
  const indices: Box = { min: vec3(() => -margin), max: vec3((axis) => dims[axis] - 1 + margin) };
  return corners(indices).map((corner) => mapPoint(worldFromIndex, corner));
}

/** Where a voxel lies, also on uneven axes. Its index need not be whole. */
export function voxelPoint({ worldFromIndex, ticks }: GridLayout, index: Vec3): Vec3 {
  return mapPoint(worldFromIndex, evenIndex(ticks, index));
}

export function gridBounds(layout: GridLayout, margin = 0): Box {
  return boxOfPoints(gridCorners(layout, margin).flat());
}

export function realRange({ slope, intercept }: GridLayout, stored: Range): Range {
  const [a, b] = stored.map((value) => slope * value + intercept);
  return a <= b ? [a, b] : [b, a];
}

/** The least step along all axes that leaves at most so many voxels. */
export function strideFor(dims: Vec3, most: number): number {
  let stride = 1;
  while (dims.reduce((count, size) => count * Math.ceil(size / stride), 1) > most) stride++;
  return stride;
}
