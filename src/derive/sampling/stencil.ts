import type { NumberArray } from '../../data/arrays.ts';
import type { Vec3 } from '../../math/vec3.ts';

/** Of an index. */
export const ROUNDING = 1e-7;

/** The voxels or the points whose values are blended at a place, with their weights. */
export class Stencil {
  readonly items = new Float64Array(8);
  readonly weights = new Float64Array(8);
  count = 0;

  /** Trilinear. Beyond the outer voxel centres, values are those at the edge. */
  inGrid(dims: Vec3, i: number, j: number, k: number): void {
    const { items, weights } = this;
    let count = 1;
    items[0] = 0;
    weights[0] = 1;
    for (let axis = 0, stride = 1; axis < 3; stride *= dims[axis++]) {
      const index = Math.min(Math.max(axis === 0 ? i : axis === 1 ? j : k, 0), dims[axis] - 1);
      // A voxel whose weight is only rounding is left out, in case it holds NaN.
      const low = Math.floor(index + ROUNDING);
      const share = index - low;
      for (let at = 0; at < count; at++) items[at] += low * stride;
      if (share < ROUNDING) continue;
      for (let at = 0; at < count; at++) {
        items[at + count] = items[at] + stride;
        weights[at + count] = weights[at] * share;
        weights[at] *= 1 - share;
      }
      count *= 2;
    }
    this.count = count;
  }

  blend(values: NumberArray, components = 1, component = 0): number {
    let sum = 0;
    for (let at = 0; at < this.count; at++) sum += this.weights[at] * values[this.items[at] * components + component];
    return sum;
  }

  /** The id whose voxels have the most weight. */
  vote(ids: NumberArray): number {
    let [winner, most] = [0, 0];
    for (let at = 0; at < this.count && most <= 0.5; at++) {
      const id = ids[this.items[at]];
      let sum = 0;
      for (let other = at; other < this.count; other++) if (ids[this.items[other]] === id) sum += this.weights[other];
      if (sum > most) [winner, most] = [id, sum];
    }
    return winner;
  }
}
