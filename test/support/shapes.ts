// Datasets, and unlit layers of them.
import { createGrid, createLines, createMesh } from '../../src/node/index.ts';
import { WHITE } from './pictures.ts';
import { ramp } from './writers.ts';

/** Phong whose factor on the colour is `lightOn(|n·l|)`. */
export const MATTE = { model: 'phong', ambient: 0.2, diffuse: 0.8, specular: 0 };
export const lightOn = (facing: number) => MATTE.ambient + MATTE.diffuse * facing;

export const opacityOf = (opticalDepth: number) => 1 - Math.exp(-opticalDepth);

/** The voxels fill the unit cube about the origin. `valueAt` gets each one's position, and then its indices. */
export function cubeGrid(sides: number | number[], valueAt, Values: { from(values) } = Float32Array) {
  const dims = typeof sides === 'number' ? [sides, sides, sides] : sides;
  const values = ramp(dims[0] * dims[1] * dims[2]).map((at) => {
    const index = [at % dims[0], Math.floor(at / dims[0]) % dims[1], Math.floor(at / dims[0] / dims[1])];
    return valueAt(
      index.map((place, axis) => (place + 0.5) / dims[axis] - 0.5),
      index,
    );
  });
  const spacing = dims.map((side) => 1 / side);
  return createGrid({ values: Values.from(values), dims, spacing, origin: spacing.map((step) => step / 2 - 0.5) });
}

/** A smooth field from 0 to 1, with no symmetry. */
export function blob([x, y, z]: number[]): number {
  return Math.exp(-9 * (x - 0.1) ** 2 - 5 * (y + 0.05) ** 2 - 14 * (z - 0.3 * x) ** 2);
}

export function volume(source, transfer, keys = {}) {
  return { source, shading: 'none', transfer: { color: [[0, ...WHITE]], unit: 1, ...transfer }, ...keys };
}

/** From clear blue at `low` to dense orange at `high`. */
export function glow(low = 0, high = 1) {
  const color = [
    [low, 0.1, 0.3, 1],
    [high, 1, 0.6, 0.1],
  ];
  const opacity = [
    [low, 0],
    [high, 0.7],
  ];
  return { color, opacity, unit: 0.3 };
}

/** A uniform medium; by default the unit cube, with extinction 1. */
export function fog({ color = WHITE, extinction = 1, source = cubeGrid(2, () => 0), ...keys } = {}) {
  return volume(source, { color: [[0, ...color]], opacity: [[0, opacityOf(1)]], unit: 1 / extinction }, keys);
}

/** Level, and counter-clockwise from above. Its points start at the least x and y. */
export function square(z = 0, { half = 1, ...input } = {}) {
  const positions = [-half, -half, z, half, -half, z, half, half, z, -half, half, z];
  return createMesh({ positions, triangles: [0, 1, 2, 0, 2, 3], ...input });
}

export function surface(source, color, opacity = 1, keys = {}) {
  return { source, color, opacity, shading: 'none', ...keys };
}

export function sheet(z: number, color: number[], opacity = 1, keys = {}) {
  return surface(square(z), color, opacity, keys);
}

/** A closed mesh about the origin, with its fronts outside. */
export function ball(radius: number, rings = 12) {
  const around = 2 * rings;
  const point = (ring, at) => (ring === 0 ? 0 : ring === rings ? 1 : 2 + (ring - 1) * around + (at % around));
  const [positions, triangles] = [[0, 0, radius, 0, 0, -radius], []];
  for (let ring = 1; ring < rings; ring++) {
    for (const at of ramp(around)) {
      const [down, round] = [ring, at].map((steps) => (Math.PI * steps) / rings);
      const reach = radius * Math.sin(down);
      positions.push(reach * Math.cos(round), reach * Math.sin(round), radius * Math.cos(down));
      triangles.push(point(ring - 1, at), point(ring, at), point(ring, at + 1));
      triangles.push(point(ring + 1, at + 1), point(ring, at + 1), point(ring, at));
    }
  }
  return createMesh({ positions, triangles });
}

/** Each line is a list of points. */
export function linesThrough(lines: number[][][], input = {}) {
  const offsets = ramp(lines.length + 1).map((line) => lines.slice(0, line).flat().length);
  return createLines({ positions: lines.flat(2), offsets, ...input });
}

/** Along x, and longer than the view from above. */
export function rod(z = 0, input = {}) {
  return createLines({ positions: [-1, 0, z, 1, 0, z], ...input });
}

export function helix(points = 24) {
  return linesThrough([
    ramp(points).map((at) => [0.35 * Math.cos(at / 2), 0.35 * Math.sin(at / 2), 0.8 * (at / points - 0.5)]),
  ]);
}

/** The dataset, scaled about the origin and then moved. */
export function moved(data, factor: number, shift = [0, 0, 0]) {
  const place = (value, at) => factor * value + shift[at % 3];
  if (data.kind !== 'volume') return { ...data, positions: Float64Array.from(data.positions, place) };
  const { axes, origin } = data.worldFromIndex;
  const scaled = axes.map((axis) => axis.map((value) => factor * value));
  return { ...data, worldFromIndex: { axes: scaled, origin: origin.map(place) } };
}

/** A volume, with a transparent ball and an opaque helix in it. */
export function hybrid() {
  return [
    volume(cubeGrid(8, blob), glow()),
    surface(ball(0.25), [0.2, 1, 0.4], 0.4, { shading: MATTE }),
    surface(helix(), [1, 0.2, 0.6], 1, { radius: 0.05, shading: MATTE }),
  ];
}
