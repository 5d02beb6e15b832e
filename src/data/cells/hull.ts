import type { Positions } from '../geometry.ts';
import { recut } from './faces.ts';

/**
 * The triangles around one piece of a cell. How a face is cut depends only on its points, and not on where its list
 * starts or which way it turns, so the two cells that share it agree.
 */
export class Hull {
  /** Three point indices for each triangle. Those from `length` on are left over from earlier pieces. */
  readonly corners: number[] = [];
  length = 0;
  /** The lowest index of all. */
  lowest = 0;
  /** Whether a face named a point twice. */
  collapsed = false;
  private readonly positions: Positions;
  private readonly ring: number[] = [];
  private readonly ordered: number[] = [];
  private size = 0;
  private lowestRecut = -1;

  constructor(positions: Positions) {
    this.positions = positions;
  }

  /** Whether each face at the lowest point is a fan around it, as a face is wherever it can be. */
  get fanned(): boolean {
    return this.lowestRecut !== this.lowest;
  }

  clear(): void {
    this.length = 0;
    this.lowest = -1;
    this.lowestRecut = -1;
    this.collapsed = false;
  }

  addCorner(point: number): void {
    if (this.size > 0 && this.ring[this.size - 1] === point) this.collapsed = true;
    else this.ring[this.size++] = point;
  }

  /** Ends the face of the corners that were added. `convex` spares a look at their positions. */
  endFace(convex: boolean): void {
    const { ring, ordered } = this;
    let { size } = this;
    this.size = 0;
    if (size > 1 && ring[0] === ring[size - 1]) {
      size--;
      this.collapsed = true;
    }
    if (size < 3) return;
    let first = 0;
    for (let at = 1; at < size; at++) if (ring[at] < ring[first]) first = at;
    const forwards = ring[first === size - 1 ? 0 : first + 1] < ring[first === 0 ? size - 1 : first - 1];
    for (let at = 0, from = first; at < size; at++) {
      ordered[at] = ring[from];
      from += forwards ? 1 : size - 1;
      if (from >= size) from -= size;
    }
    if (this.lowest < 0 || ordered[0] < this.lowest) this.lowest = ordered[0];

    const cut = size > 3 && !convex && recut(this.positions, ordered, size);
    if (cut) {
      if (this.lowestRecut < 0 || ordered[0] < this.lowestRecut) this.lowestRecut = ordered[0];
      for (let at = 0; at < cut.length; at += 3) this.addTriangle(cut[at], cut[at + 1], cut[at + 2], forwards);
    } else for (let at = 2; at < size; at++) this.addTriangle(0, at - 1, at, forwards);
  }

  private addTriangle(first: number, second: number, third: number, forwards: boolean): void {
    const { ordered, corners } = this;
    const a = ordered[first];
    const b = ordered[forwards ? second : third];
    const c = ordered[forwards ? third : second];
    if (a === b || b === c || c === a) return;
    corners[this.length++] = a;
    corners[this.length++] = b;
    corners[this.length++] = c;
  }
}
