import { type Vec3, vec3 } from '../math/vec3.ts';
import type { NumberArray } from './arrays.ts';
import type { Chunk, Level } from './pyramid.ts';

/** A run of a box's voxels along one axis that comes from one chunk. */
interface Run {
  readonly chunk: number;
  readonly start: number;
  /** The voxel in the chunk for each place of the run. */
  readonly voxels: Int32Array;
}

/**
 * Gathers the voxels of a box from the chunks that it touches, all read at once. Outside the level, its edge repeats.
 * Gives the fill value alone if none of those chunks is stored.
 */
export async function readBox(
  { dims, chunkDims }: Level,
  first: Vec3,
  size: Vec3,
  chunkAt: (index: Vec3) => Promise<Chunk['values']>,
): Promise<Chunk['values']> {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => runsOf(first[axis], size[axis], dims[axis], chunkDims[axis]));
  const parts = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
  const fills: [Run[], number][] = [];
  let box: NumberArray | undefined;
  await Promise.all(
    parts.map(async (runs) => {
      const values = await chunkAt(vec3((axis) => runs[axis].chunk));
      if (typeof values === 'number') fills.push([runs, values]);
      else {
        box ??= new (values.constructor as new (length: number) => NumberArray)(size[0] * size[1] * size[2]);
        copyPart(box, size, runs, values, chunkDims);
      }
    }),
  );
  if (!box) return fills[0][1];
  for (const [runs, fill] of fills) copyPart(box, size, runs, fill, chunkDims);
  return box;
}

function runsOf(first: number, size: number, voxels: number, chunkSize: number): Run[] {
  const clamped = Int32Array.from({ length: size }, (_, at) => Math.min(Math.max(first + at, 0), voxels - 1));
  const runs: Run[] = [];
  for (let start = 0, end = 0; start < size; start = end) {
    const chunk = Math.floor(clamped[start] / chunkSize);
    while (end < size && Math.floor(clamped[end] / chunkSize) === chunk) end++;
    runs.push({ chunk, start, voxels: clamped.slice(start, end).map((voxel) => voxel - chunk * chunkSize) });
  }
  return runs;
}

function copyPart(
  box: NumberArray,
  size: Vec3,
  [x, y, z]: readonly Run[],
  from: Chunk['values'],
  chunkDims: Vec3,
): void {
  const columns = x.voxels;
  for (let k = 0; k < z.voxels.length; k++) {
    for (let j = 0; j < y.voxels.length; j++) {
      const target = ((z.start + k) * size[1] + y.start + j) * size[0] + x.start;
      const source = (z.voxels[k] * chunkDims[1] + y.voxels[j]) * chunkDims[0];
      if (typeof from === 'number') box.fill(from, target, target + columns.length);
      else for (let i = 0; i < columns.length; i++) box[target + i] = from[source + columns[i]];
    }
  }
}
