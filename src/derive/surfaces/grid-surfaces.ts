import type { Mesh } from '../../data/geometry.ts';
import type { Grid } from '../../data/grid.ts';
import { determinant, invert, toRows } from '../../math/affine.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { Lattice } from '../sampling/lattice.ts';
import { Stencil } from '../sampling/stencil.ts';
import { type Marched, marchCubes } from './marching-cubes.ts';
import { faceted, turnOver, unitVectors, withoutUnusedPoints } from './meshes.ts';
import { smoothed } from './smooth.ts';

export interface SurfaceOptions {
  readonly closed: boolean;
  readonly inside?: 'above' | 'below';
  readonly smoothing: number;
}

/** How a field rises along an axis at a voxel, for one step of the index. */
type Slope = (voxel: number, axis: number, index: Vec3) => number;

/** The surface, and then its caps. They face away from the inside, with normals from central differences. */
export function gridIsosurface(key: string, grid: Grid, iso: number, options: SurfaceOptions): Mesh[] {
  const { values, dims, slope, intercept } = grid;
  const side = (options.inside ?? smallerSide(grid, iso)) === 'above' ? 1 : -1;
  const marched = marchCubes(key, dims, (j, k, out, at) => {
    for (let voxel = (k * dims[1] + j) * dims[0], end = at + dims[0]; at < end; at++, voxel++) {
      const value = values[voxel] * slope + intercept - iso;
      // A value that equals `iso` is above it, whichever side is enclosed.
      out[at] = Number.isFinite(value) ? side * (value || Number.MIN_VALUE) : NaN;
    }
  });
  const strides = [1, dims[0], dims[0] * dims[1]];
  const slopeAt: Slope = (voxel, axis, index) => {
    if (!Number.isFinite(values[voxel])) return 0;
    const stride = strides[axis];
    const back = index[axis] > 0 && Number.isFinite(values[voxel - stride]) ? 1 : 0;
    const ahead = index[axis] < dims[axis] - 1 && Number.isFinite(values[voxel + stride]) ? 1 : 0;
    return (side * slope * (values[voxel + ahead * stride] - values[voxel - back * stride])) / (back + ahead) || 0;
  };
  return placed(grid, marched, [0, 0, 0], slopeAt, options);
}

/** The boundaries of objects, halfway between their voxels and the others. Each is marched within its own box. */
export function labelSurfaces(
  key: string,
  grid: Grid,
  wanted: (id: number) => boolean,
  options: SurfaceOptions,
): Map<number, Mesh[]> {
  const { values, dims } = grid;
  const surfaces = new Map<number, Mesh[]>();
  for (const [id, box] of boxesOf(grid, wanted)) {
    const first = vec3((axis) => Math.max(box[axis] - 1, 0));
    const size = vec3((axis) => Math.min(box[axis + 3] + 2, dims[axis]) - first[axis]);
    const marched = marchCubes(key, size, (j, k, out, at) => {
      const row = ((k + first[2]) * dims[1] + j + first[1]) * dims[0] + first[0];
      for (let i = 0; i < size[0]; i++) out[at + i] = values[row + i] === id ? 1 : -1;
    });
    // Sobel's operator, since plain differences of a mask know only a few directions.
    const slopeAt: Slope = (_, axis, [i, j, k]) => {
      const clamp = (index: number, along: number): number => Math.min(Math.max(index, 0), dims[along] - 1);
      let sum = 0;
      for (let z = -1; z <= 1; z++) {
        for (let y = -1; y <= 1; y++) {
          const row = (clamp(k + z, 2) * dims[1] + clamp(j + y, 1)) * dims[0];
          for (let x = -1; x <= 1; x++) {
            if (values[row + clamp(i + x, 0)] === id)
              sum += (axis === 0 ? x : axis === 1 ? y : z) * (8 >> (x * x + y * y + z * z));
          }
        }
      }
      return sum;
    };
    surfaces.set(id, placed(grid, marched, first, slopeAt, options));
  }
  return surfaces;
}

function placed(grid: Grid, marched: Marched, first: Vec3, slopeAt: Slope, options: SurfaceOptions): Mesh[] {
  const { indices, triangles, caps } = marched;
  const { dims } = grid;
  const lattice = new Lattice(grid);
  const rows = toRows(invert(lattice.worldFromTicks));
  const stencil = new Stencil();
  const [positions, normals] = [new Float64Array(indices.length), new Float64Array(indices.length)];
  for (let at = 0; at < indices.length; at += 3) {
    const place: Vec3 = [indices[at] + first[0], indices[at + 1] + first[1], indices[at + 2] + first[2]];
    positions.set(lattice.pointAt(place), at);
    stencil.inGrid(dims, place[0], place[1], place[2]);
    for (let item = 0; item < stencil.count; item++) {
      const voxel = stencil.items[item];
      const index: Vec3 = [
        voxel % dims[0],
        Math.floor(voxel / dims[0]) % dims[1],
        Math.floor(voxel / (dims[0] * dims[1])),
      ];
      for (let axis = 0; axis < 3; axis++) {
        const [back, ahead] = [Math.max(index[axis] - 1, 0), Math.min(index[axis] + 1, dims[axis] - 1)];
        const step = (lattice.tickAt(axis, ahead) - lattice.tickAt(axis, back)) / (ahead - back) || 1;
        const rise = (stencil.weights[item] * slopeAt(voxel, axis, index)) / step;
        for (let world = 0; world < 3; world++) normals[at + world] -= rise * rows[4 * axis + world];
      }
    }
  }
  if (determinant(lattice.worldFromTicks) < 0) for (const list of [triangles, caps]) turnOver(list);
  const open: Mesh = { kind: 'mesh', positions, triangles, normals: unitVectors(normals), fields: [] };
  const whole = smoothed(open, options.smoothing);
  const surface = caps.length ? withoutUnusedPoints(whole) : whole;
  return options.closed ? [surface, faceted({ ...whole, triangles: caps })] : [surface];
}

function smallerSide({ values, dims: [nx, ny, nz], slope, intercept }: Grid, iso: number): 'above' | 'below' {
  let excess = 0;
  for (let row = 0; row < ny * nz; row++) {
    const isOuter = row < ny || row >= ny * (nz - 1) || row % ny === 0 || row % ny === ny - 1;
    for (let i = 0; i < nx; i += isOuter ? 1 : Math.max(nx - 1, 1)) {
      const value = values[row * nx + i] * slope + intercept;
      excess += Number(value >= iso) - Number(value < iso);
    }
  }
  return excess > 0 ? 'below' : 'above';
}

/** The least and the greatest index of each object's voxels, by rising id. */
function boxesOf({ values, dims: [nx, ny] }: Grid, wanted: (id: number) => boolean): [number, number[]][] {
  const boxes = new Map<number, number[]>();
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const id = values[start];
    while (end % nx && values[end] === id) end++;
    if (!wanted(id)) continue;
    const [i, j, k] = [start % nx, Math.floor(start / nx) % ny, Math.floor(start / (nx * ny))];
    const [x0, y0, z0, x1, y1] = boxes.get(id) ?? [i, j, k, i, j];
    boxes.set(id, [Math.min(x0, i), Math.min(y0, j), z0, Math.max(x1, i + end - start - 1), Math.max(y1, j), k]);
  }
  return [...boxes].sort(([a], [b]) => a - b);
}
