import pLimit from 'p-limit';
import type { CellMesh } from '../../data/cell-mesh.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Positions } from '../../data/geometry.ts';
import type { Grid } from '../../data/grid.ts';
import { boxOfPoints } from '../../math/box.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { Lattice } from './lattice.ts';
import { boxReader } from './levels.ts';
import { cellSampler } from './sampler.ts';
import { ROUNDING, Stencil } from './stencil.ts';

/** The value at each of the packed points, or NaN outside the data. */
export type Probe = (points: Positions) => Promise<Float64Array>;

const READS_AT_ONCE = 8;

/** Of a vector field, it gives the length. */
export function cellProbe(mesh: CellMesh, field: Field): Probe {
  return async (points) => {
    const sample = cellSampler(mesh, [{ ...field, components: 1, values: scalarsOf(field) }]);
    const out = new Float64Array(1);
    return new Float64Array(points.length / 3).map((_, at) =>
      sample(points[3 * at], points[3 * at + 1], points[3 * at + 2], out) ? out[0] : NaN,
    );
  };
}

/** Reaches half a voxel past the outer centres. Of a pyramid, it reads only the chunks around the points. */
export function volumeProbe(data: VolumeData, holds: 'values' | 'labels' = 'values'): Probe {
  const lattice = new Lattice(data);
  const { dims, slope, intercept } = data;
  const read = 'values' in data ? async () => data.values : boxReader(data);
  const chunkDims = 'values' in data ? dims : data.levels[0].chunkDims;
  const stencil = new Stencil();
  return async (points) => {
    const indices = new Float64Array(points.length);
    const groups = new Map<number, number[]>();
    for (let at = 0; at < points.length; at += 3) {
      let chunk = 0;
      for (let axis = 0; axis < 3; axis++) {
        const index = lattice.indexOf(axis, points[at], points[at + 1], points[at + 2]);
        const within = Math.abs(index - (dims[axis] - 1) / 2) <= dims[axis] / 2 + 10 * ROUNDING;
        indices[at + axis] = within ? Math.min(Math.max(index, 0), dims[axis] - 1) : NaN;
        chunk = chunk * Math.ceil(dims[axis] / chunkDims[axis]) + Math.floor(indices[at + axis] / chunkDims[axis]);
      }
      if (!Number.isNaN(chunk) && !groups.get(chunk)?.push(at)) groups.set(chunk, [at]);
    }
    const found = new Float64Array(points.length / 3).fill(NaN);
    await pLimit(READS_AT_ONCE).map(groups.values(), async (group) => {
      const { first, size } = 'values' in data ? { first: vec3(() => 0), size: dims } : boxAround(indices, group);
      const values: Grid['values'] = await read(first, size);
      for (const at of group) {
        stencil.inGrid(size, indices[at] - first[0], indices[at + 1] - first[1], indices[at + 2] - first[2]);
        found[at / 3] = holds === 'labels' ? stencil.vote(values) : stencil.blend(values) * slope + intercept;
      }
    });
    return found;
  };
}

function boxAround(indices: Float64Array, group: readonly number[]): { first: Vec3; size: Vec3 } {
  const { min, max } = boxOfPoints(group.flatMap((at) => [indices[at], indices[at + 1], indices[at + 2]]));
  const first = vec3((axis) => Math.floor(min[axis] + ROUNDING));
  return { first, size: vec3((axis) => Math.ceil(max[axis] - ROUNDING) - first[axis] + 1) };
}
