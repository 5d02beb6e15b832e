import type { NumberArray } from '../../data/arrays.ts';
import type { TypedCells } from '../../data/cells/typed-cells.ts';
import { CELL } from '../../data/cells/types.ts';
import type { Field, Positions } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { product } from '../bytes/numbers.ts';
import { sequence } from './cells.ts';

/** By the number of axes along which a grid has more than one point. */
const TYPES = [CELL.vertex, CELL.line, CELL.quad, CELL.hexahedron];

/** Along an axis with one point there is one layer of flat cells. */
export function dimsOn(on: Field['on'], [x, y, z]: Vec3): Vec3 {
  return on === 'points' ? [x, y, z] : [Math.max(1, x - 1), Math.max(1, y - 1), Math.max(1, z - 1)];
}

/** The cells of a grid of points. `square` promises that they are boxes. */
export function latticeCells(file: string, dims: Vec3, square: boolean): TypedCells {
  const [nx, ny, nz] = dimsOn('elements', dims);
  const count = nx * ny * nz;
  const strides = [1, dims[0], dims[0] * dims[1]].filter((_, axis) => dims[axis] > 1);
  checkLimit(file, 'points', product(dims), LIMITS.points);
  if (strides.length === 3) checkLimit(file, 'tetrahedra', 6 * count, LIMITS.tetrahedra);
  const type = square && strides.length === 3 ? CELL.voxel : TYPES[strides.length];
  const [u, v, w] = strides;
  const base = type === CELL.voxel ? [0, u, v, u + v] : [0, u, u + v, v];
  const corners = Uint32Array.from([...base, ...base.map((step) => step + w)].slice(0, 2 ** strides.length));

  const indices = new Uint32Array(count * corners.length);
  for (let z = 0, filled = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      for (let x = 0; x < nx; x++) {
        const first = x + dims[0] * (y + dims[1] * z);
        for (let at = 0; at < corners.length; at++) indices[filled++] = first + corners[at];
      }
    }
  }
  return { types: new Uint8Array(count).fill(type), offsets: sequence(count + 1, corners.length), indices };
}

export function latticePoints([xs, ys, zs]: readonly NumberArray[]): Positions {
  const single = [xs, ys, zs].every((values) => values instanceof Float32Array);
  const positions = new (single ? Float32Array : Float64Array)(3 * xs.length * ys.length * zs.length);
  let filled = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (let at = 0; at < xs.length; at++) {
        positions[filled++] = xs[at];
        positions[filled++] = y;
        positions[filled++] = z;
      }
    }
  }
  return positions;
}
