import type { Positions } from '../geometry.ts';

/** A part may be this share of the whole and count as flat, since rounding gives a flat one some size. */
export const SLACK = 1e-4;
/** The search for the best cut takes the cube of this. */
const MOST_CORNERS = 64;

// These two are scratch, since there are several faces for each of millions of cells.
/** Twice the area of the face, as a vector. `fanServes` sets it. */
const whole = new Float64Array(3);
const part = new Float64Array(3);

/** Leaves twice the triangle's area, as a vector, in `part`. */
function measure(p: Positions, first: number, second: number, third: number): void {
  const a = 3 * first;
  const b = 3 * second;
  const c = 3 * third;
  part[0] = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
  part[1] = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
  part[2] = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
}

function dot(a: Float64Array, b: Float64Array): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** Whether no triangle of the fan is flat or turned over, or stands on edge as a sliver of a warped polygon does. */
function fanServes(positions: Positions, ring: readonly number[], size: number): boolean {
  whole[0] = whole[1] = whole[2] = 0;
  for (let at = 2; at < size; at++) {
    measure(positions, ring[0], ring[at - 1], ring[at]);
    for (let axis = 0; axis < 3; axis++) whole[axis] += part[axis];
  }
  const squared = dot(whole, whole);
  for (let at = 2; at < size; at++) {
    measure(positions, ring[0], ring[at - 1], ring[at]);
    const along = dot(part, whole);
    if (along < SLACK * squared || (size > 4 && 2 * along * along < dot(part, part) * squared)) return false;
  }
  return true;
}

/**
 * Undefined where a fan around the first of the `size` points serves. Otherwise the triangles, as places in `ring`,
 * of the cut whose smallest is largest. That uses every point, and stays within a concave outline.
 */
export function recut(positions: Positions, ring: readonly number[], size: number): number[] | undefined {
  if (size > MOST_CORNERS || fanServes(positions, ring, size)) return undefined;
  // For the part of the polygon between each two corners: its smallest area, and the tip of the triangle on them.
  const smallest = new Array<number>(size * size).fill(Infinity);
  const tips = new Array<number>(size * size).fill(0);
  for (let span = 2; span < size; span++) {
    for (let from = 0, to = span; to < size; from++, to++) {
      for (let tip = to - 1; tip > from; tip--) {
        measure(positions, ring[from], ring[tip], ring[to]);
        const least = Math.min(dot(part, whole), smallest[from * size + tip], smallest[tip * size + to]);
        if (tip < to - 1 && !(least > smallest[from * size + to])) continue;
        smallest[from * size + to] = least;
        tips[from * size + to] = tip;
      }
    }
  }
  function triangles(from: number, to: number): number[] {
    const tip = tips[from * size + to];
    return to - from < 2 ? [] : [from, tip, to, ...triangles(from, tip), ...triangles(tip, to)];
  }
  const cut = triangles(0, size - 1);
  const isFan = cut.every((place, at) => at % 3 > 0 || place === 0);
  return isFan || !(smallest[size - 1] > 0) ? undefined : cut;
}
