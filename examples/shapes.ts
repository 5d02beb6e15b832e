// Datasets from formulas.
import { createGrid, createLines, createMesh, type Dataset } from 'interlume';

export type Point = readonly [number, number, number];

/** A surface over the unit square. */
export type Patch = (u: number, v: number) => Point;

export const TURN = 2 * Math.PI;

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** `count` values at even steps from 0 to 1, both included. */
export function along<Item>(count: number, make: (share: number) => Item): Item[] {
  return times(count, (index) => make(index / (count - 1)));
}

/** The field's values in a box about the origin, which extends by `reach` each way. */
export function gridOf(dims: Point, reach: Point, field: (x: number, y: number, z: number) => number): Dataset {
  const [xs, ys, zs] = dims.map((count, axis) => along(count, (share) => (2 * share - 1) * reach[axis]));
  const values = new Float32Array(xs.length * ys.length * zs.length);
  let voxel = 0;
  for (const z of zs) for (const y of ys) for (const x of xs) values[voxel++] = field(x, y, z);
  const spacing = [xs[1] - xs[0], ys[1] - ys[0], zs[1] - zs[0]] as const;
  return createGrid({ values, dims, origin: [xs[0], ys[0], zs[0]], spacing });
}

/** Each patch is cut into `cuts` × `cuts` cells. `value` gives the field of that name. */
export function meshOf(patches: readonly Patch[], cuts: number, value: (point: Point) => number): Dataset {
  const side = cuts + 1;
  const points = patches.flatMap((patch) => along(side, (v) => along(side, (u) => patch(u, v))).flat());
  const cells = times(patches.length * cuts * cuts, (cell) => {
    const [patch, row, column] = [Math.floor(cell / cuts ** 2), Math.floor(cell / cuts) % cuts, cell % cuts];
    const first = (patch * side + row) * side + column;
    return [first, first + 1, first + side + 1, first, first + side + 1, first + side];
  });
  return createMesh({ positions: points.flat(), triangles: cells.flat(), fields: { value: points.map(value) } });
}

/** `value` gives the field of that name. */
export function linesOf(lines: readonly (readonly Point[])[], value: (point: Point) => number): Dataset {
  const points = lines.flat();
  const offsets = [0];
  for (const [index, line] of lines.entries()) offsets.push(offsets[index] + line.length);
  return createLines({ positions: points.flat(), offsets, fields: { value: points.map(value) } });
}

/** The colatitude is measured from z, and the longitude from x. */
export function polar(radius: number, colatitude: number, longitude: number): Point {
  const across = radius * Math.sin(colatitude);
  return [across * Math.cos(longitude), across * Math.sin(longitude), radius * Math.cos(colatitude)];
}

export function sphere(radius: number, centre: Point = [0, 0, 0]): Patch {
  return (u, v) => {
    const [x, y, z] = polar(radius, Math.PI * u, TURN * v);
    return [centre[0] + x, centre[1] + y, centre[2] + z];
  };
}

/** 1 at no distance, and 1/e at `width`. */
export function bell(distance: number, width: number): number {
  return Math.exp(-((distance / width) ** 2));
}
