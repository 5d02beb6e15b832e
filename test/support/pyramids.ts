// Pyramids in memory, which tell what was read of them.
import { ramp } from './writers.ts';

/** Each level is a grid, or `{ grid, step, origin }` where it is not placed as a halving would be. */
export function pyramidOf(grids, { chunk = [8, 8, 8], type = 'float32', ...more } = {}) {
  const reads: string[] = [];
  const levels = grids.map((entry) => {
    const grid = entry.grid ?? entry;
    const step = entry.step ?? grid.dims.map((voxels, axis) => grids[0].dims[axis] / voxels);
    return {
      grid,
      dims: grid.dims,
      chunkDims: chunk,
      step,
      origin: entry.origin ?? step.map((size) => (size - 1) / 2),
    };
  });
  async function readChunk(level, index) {
    reads.push(`${level}/${index}`);
    const { values, dims } = levels[level].grid;
    const cut = values.constructor.from(ramp(chunk[0] * chunk[1] * chunk[2]), (at) => {
      const inChunk = [at % chunk[0], Math.floor(at / chunk[0]) % chunk[1], Math.floor(at / chunk[0] / chunk[1])];
      const [x, y, z] = inChunk.map((place, axis) => index[axis] * chunk[axis] + place);
      // Writers leave anything past the edge.
      return x < dims[0] && y < dims[1] && z < dims[2] ? values[(z * dims[1] + y) * dims[0] + x] : 99;
    });
    return cut.every((value) => value === 0) ? { values: 0, bytesRead: 0 } : { values: cut, bytesRead: cut.byteLength };
  }
  const { values: _, ...layout } = grids[0];
  return { ...layout, name: 'pyramid', type, levels, readChunk, reads, ...more };
}

export function levelsRead({ reads }): number[] {
  return [...new Set(reads.map((read) => Number(read.split('/')[0])))].sort();
}
