// Segmentations whose pictures have closed forms.
import { cubeGrid, opacityOf } from './shapes.ts';

/** Slabs of equal thickness, the first on top, as the camera `ABOVE` meets them. */
export function slabs(ids: number[], Values = Uint32Array) {
  return cubeGrid([2, 2, 4 * ids.length], (_, [, , z]) => ids[ids.length - 1 - Math.floor(z / 4)], Values);
}

/** Rises from 0 at the top of the unit cube to 1 at its bottom, and is linear between 0.02 and 0.98. */
export const DESCENT = cubeGrid([2, 2, 25], ([, , z]) => 0.5 - z);

export function labelled(source, objects, { scan = DESCENT, layer = {}, ...labels } = {}) {
  return { source: scan, shading: 'none', ...layer, labels: { source, objects, ...labels } };
}

/** An object that is fog of this extinction. */
export function mist(color: number[], extinction = 1, keys = {}) {
  return { color, opacity: opacityOf(1), transfer: { unit: 1 / extinction }, ...keys };
}

/** In voxels of a grid of `side`³. */
export function labelledBall(side: number, radius: number) {
  return cubeGrid(side, (point) => Number(side * Math.hypot(...point) < radius), Uint8Array);
}
