import { type Grid, voxelPoint } from '../../data/grid.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { vec3 } from '../../math/vec3.ts';
import { Distribution, forSample } from './distribution.ts';

const MOST_SAMPLES = 400_000;

/** The scan's values within an object, or with no id within all of them. Undefined for id 0, or where none were met. */
export type ValuesWithin = (id?: number) => Distribution | undefined;

/** Samples the grids only once it is asked. */
export function valuesWithin(scan: Grid, labels: Grid): ValuesWithin {
  let byId: Map<number | undefined, Distribution> | undefined;
  return (id) => {
    byId ??= sampleObjects(scan, labels);
    return byId.get(id);
  };
}

function sampleObjects(scan: Grid, labels: Grid): Map<number | undefined, Distribution> {
  const lattice = new Lattice(scan);
  const [width, height] = labels.dims;
  const samples = new Map<number | undefined, number[]>();
  forSample(labels.values.length, MOST_SAMPLES, (at) => {
    const row = Math.floor(at / width);
    const id = labels.values[at];
    if (id === 0) return;
    const [x, y, z] = voxelPoint(labels, [at % width, row % height, Math.floor(row / height)]);
    const voxel = vec3((axis) => Math.round(lattice.indexOf(axis, x, y, z)));
    if (voxel.some((index, axis) => index < 0 || index >= scan.dims[axis])) return;
    const value = scan.values[voxel[0] + scan.dims[0] * (voxel[1] + scan.dims[1] * voxel[2])];
    if (!Number.isFinite(value)) return;
    for (const key of [id, undefined]) {
      if (!samples.has(key)) samples.set(key, []);
      samples.get(key)?.push(value * scan.slope + scan.intercept);
    }
  });
  return new Map([...samples].map(([id, values]) => [id, new Distribution(Float64Array.from(values).sort())]));
}
