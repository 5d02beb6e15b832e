// Meshes of tetrahedra, and unlit layers of them.
import { ramp } from './writers.ts';

/** The six paths along a cube's edges from its first corner to its last. A corner's bits are its x, y and z. */
const SIX = [
  [1, 3],
  [1, 5],
  [2, 3],
  [2, 6],
  [4, 5],
  [4, 6],
].map(([a, b]) => [0, a, b, 7]);
export const FIVE = [
  [0, 3, 5, 6],
  [1, 0, 3, 5],
  [2, 0, 3, 6],
  [4, 0, 5, 6],
  [7, 3, 5, 6],
];

export const COLORS = [
  [0, 0.1, 0.2, 0.9],
  [0.5, 0.1, 0.8, 0.3],
  [1, 0.95, 0.15, 0.1],
];
export const HAZE = {
  color: COLORS,
  opacity: [
    [0, 0.2],
    [1, 0.85],
  ],
  unit: 1,
};

export const slope = ([x, y, z]: number[]) => 0.5 + 0.45 * x - 0.3 * y + 0.25 * z;
export const swirl = ([x, y, z]: number[]) => 0.5 + 0.45 * Math.sin(5 * x + 3 * y) * Math.cos(4 * z - 2 * x);

export function cellMesh(points: number[][], tetrahedra: number[][], values: number[], on = 'points') {
  return {
    kind: 'cells',
    positions: Float64Array.from(points.flat()),
    tetrahedra: Uint32Array.from(tetrahedra.flat()),
    cellCount: tetrahedra.length,
    fields: [{ name: 's', on, components: 1, values: Float64Array.from(values) }],
  };
}

/** The unit cube about the origin, in `side`³ cubes. `warp` moves its points, and `keep` picks cubes by their indices. */
export function block(
  side: number,
  valueAt = swirl,
  { warp = (point) => point, keep = (_) => true, split = SIX } = {},
) {
  const indices = (at: number, count: number) => [
    at % count,
    Math.floor(at / count) % count,
    Math.floor(at / count / count),
  ];
  const points = ramp((side + 1) ** 3).map((at) => warp(indices(at, side + 1).map((index) => index / side - 0.5)));
  const cubes = ramp(side ** 3)
    .map((at) => indices(at, side))
    .filter(keep);
  const tetrahedra = cubes.flatMap(([x, y, z]) =>
    split.map((corners) =>
      corners.map((bits) => x + (bits & 1) + (side + 1) * (y + ((bits >> 1) & 1) + (side + 1) * (z + (bits >> 2)))),
    ),
  );
  return cellMesh(points, tetrahedra, points.map(valueAt));
}

export function groupsOf(numbers: ArrayLike<number>, size: number): number[][] {
  return ramp(numbers.length / size).map((group) => ramp(size).map((at) => numbers[group * size + at]));
}

/** As pieces of one mesh, which share no point. */
export function joined(...meshes) {
  const [points, tetrahedra] = [[], []];
  for (const mesh of meshes) {
    tetrahedra.push(
      ...groupsOf(
        mesh.tetrahedra.map((point) => point + points.length),
        4,
      ),
    );
    points.push(...groupsOf(mesh.positions, 3));
  }
  return cellMesh(
    points,
    tetrahedra,
    meshes.flatMap(({ fields }) => [...fields[0].values]),
  );
}

/** Seeded, from −0.5 to 0.5. */
export function noise(seed = 1) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32 - 0.5;
  };
}

export function shaken(reach: number, seed = 1) {
  const next = noise(seed);
  return (point: number[]) => point.map((coordinate) => coordinate + reach * next());
}

export function cells(source, keys = {}) {
  return { type: 'cells', source, transfer: HAZE, ...keys };
}
