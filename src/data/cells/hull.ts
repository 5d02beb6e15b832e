import type { Positions } from '../geometry.ts';
import { splitConcave } from '../polygon.ts';

/** A part may be turned over by this share of the whole, as rounding turns a flat one. */
export const SLACK = 1e-4;

/**
 * The triangles around one piece of a cell. How a face is cut depends only on its points, and not on where its list
 * starts or which way it turns, so the two cells that share it agree.
 */
export class Hull {
  /** Three point indices for each triangle. Those from `length` on are left over from earlier pieces. */
  readonly corners: number[] = [];
  length = 0;
  /** The lowest index of all. Each face is a fan around its own lowest, unless `fanned` is false. */
  lowest = 0;
  fanned = true;
  /** Whether a face named a point twice. */
  collapsed = false;
  private readonly positions: Positions;
  private readonly ring: number[] = [];
  private readonly ordered: number[] = [];
  private size = 0;

  constructor(positions: Positions) {
    this.positions = positions;
  }

  clear(): void {
    this.length = 0;
    this.lowest = -1;
    this.fanned = true;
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

    const folds = size > 3 && !convex && this.fanFolds(size);
    const ears = folds && splitConcave(this.positions, Uint32Array.from(ordered.slice(0, size)));
    if (ears) {
      this.fanned = false;
      for (let at = 0; at < ears.length; at += 3) this.addTriangle(ears[at], ears[at + 1], ears[at + 2], forwards);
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

  /** Whether a triangle of the fan faces away from those before it. */
  private fanFolds(size: number): boolean {
    const { positions: p, ordered } = this;
    const a = 3 * ordered[0];
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let at = 2; at < size; at++) {
      const b = 3 * ordered[at - 1];
      const c = 3 * ordered[at];
      const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
      const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
      const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
      const squares = x * x + y * y + z * z + sumX * sumX + sumY * sumY + sumZ * sumZ;
      if (x * sumX + y * sumY + z * sumZ < -SLACK * squares) return true;
      sumX += x;
      sumY += y;
      sumZ += z;
    }
    return false;
  }
}
