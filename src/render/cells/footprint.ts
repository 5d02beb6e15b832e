import type { Rect } from '../pages.ts';
import type { Lens } from '../view.ts';
import type { Sight } from './sight.ts';

/**
 * Rays through cells pass this far from their pixels' centres, in pixels. Otherwise a view along an axis would send
 * them exactly through the points of a regular mesh, where no face is the right one. `face.wesl` has the same figures.
 */
export const NUDGE = [0.0037, 0.0023] as const;

/**
 * The rays of a rectangle that may meet a face, with room for the device's rounding. A ray counts as a whole line, so
 * faces behind the eye have footprints too, and those that reach past the eye need no clipping.
 */
export class Footprint {
  /** Inclusive, within the rectangle. */
  firstRow = 0;
  lastRow = 0;
  /** Of the rows that `scan` was last given. */
  firstColumn = 0;
  lastColumn = 0;
  /** The x of the rectangle's first column and the y of its first row, at depth 1. */
  readonly left: number;
  readonly top: number;
  /** For each edge, the one opposite each corner: its function of a ray's column and row, as three coefficients. */
  readonly edges = new Float64Array(9);
  private readonly sight: Sight;
  private readonly lens: Lens;
  private readonly rect: Rect;
  /** The error of a point's place beside the ray, which rises with the ray's slope. */
  private readonly error: number;
  /** Homogeneous column, row and weight of each corner. */
  private readonly corners = new Float64Array(9);
  private margin = 0;
  private leftmost = 0;
  private rightmost = 0;

  constructor(sight: Sight, lens: Lens, rect: Rect) {
    this.sight = sight;
    this.lens = lens;
    this.rect = rect;
    const { corner, pitch, perspective } = lens;
    this.left = corner[0] + (rect.x + 0.5 + NUDGE[0]) * pitch;
    this.top = corner[1] - (rect.y + 0.5 + NUDGE[1]) * pitch;
    const steepest = Math.abs(this.left) + Math.abs(this.top) + (rect.width + rect.height) * pitch;
    this.error = (sight.error * (perspective ? 1 + steepest : 1)) / pitch;
  }

  /** Takes the face with these points. False if it plainly meets no ray. */
  place(face: Uint32Array): boolean {
    const { corners, rect } = this;
    const { points } = this.sight;
    const { pitch, perspective } = this.lens;
    let [left, right, top, bottom, least, most] = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity];
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * face[corner];
      const weight = perspective ? points[at + 2] : 1;
      const column = (points[at] - this.left * weight) / pitch;
      const row = (this.top * weight - points[at + 1]) / pitch;
      corners[3 * corner] = column;
      corners[3 * corner + 1] = row;
      corners[3 * corner + 2] = weight;
      left = Math.min(left, column / weight);
      right = Math.max(right, column / weight);
      top = Math.min(top, row / weight);
      bottom = Math.max(bottom, row / weight);
      least = Math.min(least, weight);
      most = Math.max(most, weight);
    }
    const clearance = Math.max(least, -most);
    const bounded = clearance > 2 * this.sight.error;
    const slack = (2 * this.error) / clearance;
    this.leftmost = bounded ? Math.max(Math.ceil(left - slack), 0) : 0;
    this.rightmost = Math.min(bounded ? Math.floor(right + slack) : Infinity, rect.width - 1);
    this.firstRow = bounded ? Math.max(Math.ceil(top - slack), 0) : 0;
    this.lastRow = Math.min(bounded ? Math.floor(bottom + slack) : Infinity, rect.height - 1);
    if (this.leftmost > this.rightmost || this.firstRow > this.lastRow) return false;
    this.findEdges();
    return true;
  }

  /** Finds the columns in which rays of these rows have all three edge functions of this sign. False if none do. */
  scan(firstRow: number, lastRow: number, sign: number): boolean {
    const { edges } = this;
    let [first, last] = [this.leftmost, this.rightmost];
    for (let at = 0; at < 9; at += 3) {
      const perColumn = sign * edges[at];
      const perRow = sign * edges[at + 1];
      const rest = Math.max(perRow * firstRow, perRow * lastRow) + sign * edges[at + 2] + this.margin;
      if (perColumn > 0) first = Math.max(first, Math.ceil(-rest / perColumn));
      else if (perColumn < 0) last = Math.min(last, Math.floor(-rest / perColumn));
      else if (rest < 0) return false;
    }
    this.firstColumn = first;
    this.lastColumn = last;
    return first <= last;
  }

  /** Rows run down where y runs up, so the functions are negated, to have the signs of those in `face.wesl`. */
  private findEdges(): void {
    const { corners, edges, rightmost, lastRow } = this;
    let size = 0;
    for (let at = 0; at < 9; at += 3) {
      const from = (at + 3) % 9;
      const to = (at + 6) % 9;
      const across = corners[to] - corners[from];
      const down = corners[to + 1] - corners[from + 1];
      const deeper = corners[to + 2] - corners[from + 2];
      edges[at] = corners[from + 2] * down - corners[from + 1] * deeper;
      edges[at + 1] = corners[from] * deeper - corners[from + 2] * across;
      edges[at + 2] = corners[from + 1] * across - corners[from] * down;
      size += Math.abs(across) + Math.abs(down) + Math.abs(deeper) * (rightmost + lastRow);
    }
    this.margin = 2 * this.error * (size + this.error);
  }
}
