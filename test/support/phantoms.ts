// Grids with the values of a kind of scan. Each has a ball of radius 0.4 in the unit cube.
import { cubeGrid } from './shapes.ts';

const SIDE = 24;
const noise = ([i, j, k]: number[]) => ((i * 7 + j * 13 + k * 29) % 11) / 10;

/** Air, and soft tissue around a bone of radius 0.2, in Hounsfield units. */
export function ct() {
  const tissueAt = (radius) => (radius < 0.2 ? 900 : radius < 0.4 ? 30 : -1000);
  return cubeGrid(SIDE, (point, index) => tissueAt(Math.hypot(...point)) + 20 * noise(index), Int16Array);
}

/** Tissue from 300 to 500, in noise up to 30. */
export function mri() {
  return cubeGrid(SIDE, (point, index) => (Math.hypot(...point) < 0.4 ? 300 + 200 * noise(index) : 30 * noise(index)));
}

/** Negative where x is, and positive where x is. */
export function signed() {
  return cubeGrid(SIDE, (point) => point[0] * Math.max(0.4 - Math.hypot(...point), 0));
}
