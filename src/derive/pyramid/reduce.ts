import { offsetIn, type Region, type Voxels } from '../../formats/regions.ts';
import type { Vec3 } from '../../math/vec3.ts';

/** Makes one value of eight. Along an axis that is not halved, or at an odd edge, voxels are there twice. */
export type Reducer = (group: Float64Array) => number;

/** Fills the voxels of `coarse` that stand for `part` of `fine`. Each factor is 1 or 2, and divides the part's start. */
export function reduceInto(coarse: Voxels, fine: Voxels, part: Region, factors: Vec3, reducer: Reducer): void {
  const [from, to] = [fine.values, coarse.values];
  const [left, width] = [part.first[0], part.dims[0]];
  const [yEnd, zEnd] = [1, 2].map((axis) => part.first[axis] + part.dims[axis]);
  const [xFactor, yFactor, zFactor] = factors;
  const group = new Float64Array(8);
  for (let z = part.first[2]; z < zEnd; z += zFactor) {
    for (let y = part.first[1]; y < yEnd; y += yFactor) {
      const [nextY, nextZ] = [Math.min(y + yFactor, yEnd) - 1, Math.min(z + zFactor, zEnd) - 1];
      const a = offsetIn(fine, left, y, z);
      const b = offsetIn(fine, left, nextY, z);
      const c = offsetIn(fine, left, y, nextZ);
      const d = offsetIn(fine, left, nextY, nextZ);
      let filled = offsetIn(coarse, left / xFactor, y / yFactor, z / zFactor);
      for (let x = 0; x < width; x += xFactor) {
        const nextX = Math.min(x + xFactor, width) - 1;
        group[0] = from[a + x];
        group[1] = from[a + nextX];
        group[2] = from[b + x];
        group[3] = from[b + nextX];
        group[4] = from[c + x];
        group[5] = from[c + nextX];
        group[6] = from[d + x];
        group[7] = from[d + nextX];
        to[filled++] = reducer(group);
      }
    }
  }
}

function plainMean(group: Float64Array): number {
  return (group[0] + group[1] + (group[2] + group[3]) + (group[4] + group[5] + (group[6] + group[7]))) / 8;
}

/** Halves go to the even number, so that levels do not grow brighter one after another. */
export function roundedMean(group: Float64Array): number {
  const raised = plainMean(group) + 0.5;
  const rounded = Math.floor(raised);
  return rounded === raised ? rounded - (rounded & 1) : rounded;
}

/** Leaves out NaN and infinities, unless there is nothing else. */
export function finiteMean(group: Float64Array): number {
  const mean = plainMean(group);
  if (Number.isFinite(mean)) return mean;
  let [sum, count] = [0, 0];
  for (let at = 0; at < 8; at++) {
    if (!Number.isFinite(group[at])) continue;
    // An eighth of each cannot overflow.
    sum += group[at] / 8;
    count++;
  }
  return count ? sum * (8 / count) : group[0];
}

/** The most frequent id. In a tie an object beats the background, so that a thin sheet lasts. */
export function mode(group: Float64Array): number {
  let [best, bestScore] = [group[0], 0];
  for (let at = 0; at < 8 && bestScore < 8 - at + 0.5; at++) {
    let score = group[at] ? 0.5 : 0;
    for (let other = at; other < 8; other++) if (group[other] === group[at]) score++;
    if (score > bestScore) [best, bestScore] = [group[at], score];
  }
  return best;
}
