import type { CellMesh } from '../../data/cell-mesh.ts';
import type { Field } from '../../data/geometry.ts';
import type { Grid } from '../../data/grid.ts';
import { Lattice } from './lattice.ts';
import { Locator } from './locator.ts';
import { ROUNDING, Stencil } from './stencil.ts';

/** Writes the values at a point into `out`, and gives the size of a cell there; or 0, where there are no values. */
export type Sampler = (x: number, y: number, z: number, out: Float64Array) => number;

/** One value from each grid, between the outer voxel centres. The grids have one layout. */
export function gridSampler(grids: readonly Grid[]): Sampler {
  const lattice = new Lattice(grids[0]);
  const { dims, voxelSize } = lattice;
  const [lows, highs] = [dims.map((size) => (size > 1 ? -ROUNDING : -0.5)), dims.map((size) => size - 1)];
  const stencil = new Stencil();
  const indexOf = (axis: number, x: number, y: number, z: number): number => {
    const index = lattice.indexOf(axis, x, y, z);
    return index >= lows[axis] && index <= highs[axis] - lows[axis] ? index : NaN;
  };
  return (x, y, z, out) => {
    const i = indexOf(0, x, y, z);
    const j = indexOf(1, x, y, z);
    const k = indexOf(2, x, y, z);
    if (Number.isNaN(i + j + k)) return 0;
    stencil.inGrid(dims, i, j, k);
    for (let at = 0; at < grids.length; at++) {
      out[at] = stencil.blend(grids[at].values) * grids[at].slope + grids[at].intercept;
      if (!Number.isFinite(out[at])) return 0;
    }
    return voxelSize;
  };
}

/** All components of the fields, in order: linear in a tetrahedron, or constant in a cell. */
export function cellSampler(mesh: CellMesh, fields: readonly Field[]): Sampler {
  const locator = new Locator(mesh);
  const stencil = new Stencil();
  stencil.count = 4;
  return (x, y, z, out) => {
    const found = locator.find(x, y, z);
    if (found < 0) return 0;
    for (let corner = 0; corner < 4; corner++) {
      stencil.items[corner] = mesh.tetrahedra[4 * found + corner];
      stencil.weights[corner] = locator.weights[corner];
    }
    const cell = mesh.cellOf?.[found] ?? found;
    let at = 0;
    for (const { on, values, components } of fields) {
      for (let component = 0; component < components; component++, at++) {
        out[at] =
          on === 'points' ? stencil.blend(values, components, component) : values[cell * components + component];
        if (!Number.isFinite(out[at])) return 0;
      }
    }
    return locator.size;
  };
}
