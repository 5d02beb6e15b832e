import { createGrid } from '../../src/data/create.ts';
import { cross, dot, length, subtract } from '../../src/math/vec3.ts';
import { sceneOf } from '../support/rendering.ts';
import { ramp } from '../support/writers.ts';

/** The layers that draw one layer of a description. */
export async function layersOf(layer, warnings: string[] = []) {
  return (await sceneOf({ layers: [layer] }, { warn: (message) => warnings.push(message) })).layers;
}

export async function derived(layer, warnings?: string[]) {
  return (await layersOf(layer, warnings))[0].data;
}

export function pointsOf({ positions }): number[][] {
  return ramp(positions.length / 3).map((at) => [...positions.subarray(3 * at, 3 * at + 3)]);
}

export function linesOf(lines): number[][][] {
  const points = pointsOf(lines);
  return ramp(lines.offsets.length - 1).map((line) => points.slice(lines.offsets[line], lines.offsets[line + 1]));
}

export function trianglesOf(mesh): number[][][] {
  const points = pointsOf(mesh);
  return ramp(mesh.triangles.length / 3).map((at) =>
    [0, 1, 2].map((corner) => points[mesh.triangles[3 * at + corner]]),
  );
}

export const distance = (a, b) => length(subtract(a, b));
export const worst = (errors: number[]) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);

export function areaOf(mesh): number {
  return trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + length(cross(subtract(b, a), subtract(c, a))) / 2, 0);
}

/** Positive if the faces look outwards. */
export function volumeOf(mesh): number {
  return trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
}

/** Edges, by the places of their ends, that are not run through as often one way as the other. */
export function openEdges(mesh): number {
  const balance = new Map<string, number>();
  for (const corners of trianglesOf(mesh)) {
    for (const [at, from] of corners.entries()) {
      const [start, end] = [String(from), String(corners[(at + 1) % 3])];
      if (start === end) continue;
      const key = start < end ? `${start} ${end}` : `${end} ${start}`;
      balance.set(key, (balance.get(key) ?? 0) + (start < end ? 1 : -1));
    }
  }
  return [...balance.values()].filter(Boolean).length;
}

/** Its outer voxel centres are the corners of the cube from −1 to 1. */
export function gridOf(side: number, valueAt) {
  const step = 2 / (side - 1);
  const placeOf = (at: number) =>
    [at % side, Math.floor(at / side) % side, Math.floor(at / side ** 2)].map((index) => index * step - 1);
  const values = Float64Array.from(ramp(side ** 3), (at) => valueAt(placeOf(at)));
  return createGrid({ values, dims: [side, side, side], spacing: [step, step, step], origin: [-1, -1, -1] });
}

/** The same cube in six tetrahedra to a cell. Each field is a function of position, and may give a vector. */
export function cellsOf(side: number, fields) {
  const [positions, strides] = [
    [0, 1, 2].map((axis) => gridOf(side, (point) => point[axis]).values),
    [1, side, side ** 2],
  ];
  const points = ramp(side ** 3).map((at) => positions.map((values) => values[at]));
  const orders = [
    [0, 1],
    [0, 2],
    [1, 0],
    [1, 2],
    [2, 0],
    [2, 1],
  ];
  const tetrahedra = ramp(side ** 3)
    .filter((at) => points[at].every((coordinate) => coordinate < 1 - 1e-9))
    .flatMap((at) =>
      orders.flatMap(([a, b]) => [at, at + strides[a], at + strides[a] + strides[b], at + 1 + side + side ** 2]),
    );
  return {
    kind: 'cells',
    positions: Float64Array.from(points.flat()),
    tetrahedra: Uint32Array.from(tetrahedra),
    cellCount: tetrahedra.length / 4,
    fields: Object.entries(fields).map(([name, valueAt]) => {
      const values = Float64Array.from(points.flatMap(valueAt));
      return { name, on: 'points', components: values.length / points.length, values };
    }),
  };
}

/** One grid for each component. */
export function vectorGrids(side: number, vectorAt) {
  return [0, 1, 2].map((axis) => gridOf(side, (point) => vectorAt(point)[axis]));
}
