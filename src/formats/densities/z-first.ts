import type { NumberArray } from '../../data/arrays.ts';
import type { Affine } from '../../math/affine.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { heldContent } from '../bytes/content.ts';
import { bytesOf } from '../bytes/numbers.ts';
import { gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';

export interface ZFirstGrid {
  readonly dims: Vec3;
  /** In ångströms. */
  readonly worldFromIndex: Affine;
  /** The values of one point are together. Then z runs fastest, and x slowest. */
  readonly values: NumberArray;
  /** One for each value of a point, where the file has names for them. */
  readonly names?: readonly string[];
}

/** Serves a grid in the order of chemistry's text formats, with x running fastest as everywhere else. */
export function zFirstReader(file: string, { dims, worldFromIndex, values, names }: ZFirstGrid): GridReader {
  const [nx, ny, nz] = dims;
  const volumes = values.length / (nx * ny * nz);
  const single = values instanceof Float32Array;
  const turned = new (single ? Float32Array : Float64Array)(values.length);
  for (let row = 0, to = 0; row < volumes * nz * ny; row++) {
    const [y, z, volume] = [row % ny, Math.floor(row / ny) % nz, Math.floor(row / (ny * nz))];
    for (let x = 0; x < nx; x++) turned[to++] = values[((x * ny + y) * nz + z) * volumes + volume];
  }
  return gridReader(file, {
    content: heldContent(file, bytesOf(turned)),
    type: single ? 'float32' : 'float64',
    littleEndian: true,
    sizes: [...dims, volumes],
    spatialAxes: [0, 1, 2],
    worldFromIndex,
    slope: 1,
    intercept: 0,
    unit: 'angstrom',
    channels: names?.map((name) => ({ name, active: false })),
  });
}
