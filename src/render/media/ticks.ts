import type { GridLayout } from '../../data/grid.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { Tables } from '../transfer/tables.ts';
import { PADDING } from './voxels/access.ts';

/** The `Params` of ticks.wesl. */
export function ticksParams({ uploads }: Gpu, { ticks, dims }: GridLayout, tables: Tables): Uniforms {
  const starts = (ticks ?? []).map((along) => (along ? tables.add(uploads.get([along], () => cellsOf(along))) : 0));
  return new Uniforms().integers(...(ticks ? starts : [0, 0, 0])).integers(...dims);
}

/** The iterations of the searches for a ray's cell. */
export function ticksLoops({ ticks }: GridLayout): number {
  return (ticks ?? []).reduce((sum, along) => sum + (along ? Math.ceil(Math.log2(along.length + 1)) + 1 : 0), 0);
}

/** A texel for each cell, with one before the first voxel and one after the last: its two planes, and their spans. */
function cellsOf(along: Float64Array): Uint32Array {
  const last = along.length - 1;
  const clamped = (voxel: number): number => Math.min(Math.max(voxel, 0), last);
  const tick = (voxel: number): number => along[clamped(voxel)] + voxel - clamped(voxel);
  // At the edge a difference is one-sided, and an even grid would give half of the slope there too.
  const span = (voxel: number): number => {
    const [below, above] = [clamped(clamped(voxel) - 1), clamped(clamped(voxel) + 1)];
    return (along[above] - along[below]) / (above - below);
  };
  const cells = new Float32Array(4 * (along.length + 1));
  for (let cell = 0; cell <= along.length; cell++) {
    cells.set([PADDING + tick(cell - 1), PADDING + tick(cell), span(cell - 1), span(cell)], 4 * cell);
  }
  return new Uint32Array(cells.buffer);
}
