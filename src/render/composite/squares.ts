import type { Tuning } from '../../gpu/tuning.ts';
import type { Rect } from '../pages.ts';

/** Rays are cast in squares of this side, each by one row of workgroups. See `rays.wesl`. */
export const SQUARE_SIDE = 32;
export const SQUARE_RAYS = SQUARE_SIDE ** 2;

/** Of the squares, the share from one to the next in the order of casting: the golden section. */
const SCATTER = 0.382;

export function squaresIn({ width, height }: Rect): number {
  return Math.ceil(width / SQUARE_SIDE) * Math.ceil(height / SQUARE_SIDE);
}

/**
 * The step from one square to the next, which comes to each of them once. llvmpipe gives every thread one run of the
 * workgroups in advance, so there each run is spread over the whole image, and no thread gets only background.
 */
export function strideThrough(squares: number, { software }: Tuning): number {
  let stride = software ? Math.ceil(squares * SCATTER) : 1;
  while (commonDivisor(stride, squares) > 1) stride++;
  return stride;
}

function commonDivisor(a: number, b: number): number {
  return b ? commonDivisor(b, a % b) : a;
}
