import type { VolumeData } from '../../../data/dataset.ts';
import { type GridLayout, gridBounds } from '../../../data/grid.ts';
import { LIMITS } from '../../../data/limits.ts';
import { Uniforms } from '../../../gpu/uniforms.ts';
import { compose, invert, scaling, toRows } from '../../../math/affine.ts';
import { diagonal } from '../../../math/box.ts';
import { length, subtract, type Vec3 } from '../../../math/vec3.ts';
import type { View } from '../../view.ts';
import type { Medium, ShaderPart } from '../medium.ts';
import type { Visibility } from '../visibility.ts';
import type { Encoding } from './encoding.ts';

/** Copies of the edge voxels on every side, so that no filter needs a clamp. */
export const PADDING = 3;

/** Across a coarse grid the field curves within a voxel, so the default step is at most this share of the diagonal. */
const FEWEST_DEFAULT_STEPS = 256;

/** Voxels that a medium wants to sample. */
export interface VoxelNeed {
  readonly data: VolumeData;
  readonly encoding: Encoding;
  /** The same function for as long as it tells the same. */
  readonly shows: Visibility;
  /** Whether nearly every sample takes a gradient, by central differences. */
  readonly differenced?: boolean;
  /** Ids, whose normals draw on a voxel more on every side than a gradient does. */
  readonly labels?: boolean;
}

/** How a shader gets at them: the modules `locator`, `quads` and `voxels`, and the locator's `Params`. */
export type VoxelAccess = ShaderPart & Pick<Medium, 'skipsSeldom'>;

/** In world units, for a level whose voxels are `step` of the grid's. */
export function defaultStep(grid: GridLayout, step: Vec3 = [1, 1, 1]): number {
  const longest = diagonal(gridBounds(grid, 0.5));
  const voxel = Math.min(...grid.worldFromIndex.axes.map((axis, index) => length(axis) * Math.abs(step[index])));
  return Math.max(Math.min(voxel / 2, longest / FEWEST_DEFAULT_STEPS), longest / LIMITS.stepsPerRay);
}

/** The `Placement` struct, for a grid that reaches `margin` voxels past its outer centres. */
export function placementOf(grid: GridLayout, margin: number, view: View): Uniforms {
  return new Uniforms()
    .floats(...gridFromView(grid, view))
    .floats(...grid.dims.map(() => PADDING - margin))
    .floats(...grid.dims.map((voxels) => PADDING + voxels - 1 + margin));
}

/** The rows of the map from view space to the padded grid. */
function gridFromView({ worldFromIndex }: GridLayout, { worldFromView }: View): number[] {
  // Both are moved to the grid's origin first, so that survey coordinates cancel before they are scaled.
  const indexFromNear = invert({ ...worldFromIndex, origin: [0, 0, 0] });
  const nearFromView = { ...worldFromView, origin: subtract(worldFromView.origin, worldFromIndex.origin) };
  return toRows(compose(scaling([1, 1, 1], [PADDING, PADDING, PADDING]), compose(indexFromNear, nearFromView)));
}
