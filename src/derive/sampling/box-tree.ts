import type { Positions } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';

const LEAF = 12;
/** Past this depth, halves are taken as they come. */
const DEEPEST_SPLIT = 80;
/** A node has its least and its greatest corner, its run of tetrahedra, and the node that follows all below it. */
const [FIRST, END, NEXT, NODE] = [6, 7, 8, 9];

/** Boxes around ever fewer tetrahedra, split in space, so that finely and coarsely meshed parts are found alike. */
export class BoxTree {
  private readonly order: Uint32Array;
  private readonly nodes: Float64Array;

  /** Each box grows by the share `slack` of its size. */
  constructor(positions: Positions, tetrahedra: Uint32Array, slack: number) {
    const order = new Uint32Array(tetrahedra.length / 4).map((_, at) => at);
    const centres = new Float32Array(3 * order.length);
    for (let at = 0; at < tetrahedra.length; at++) {
      for (let axis = 0; axis < 3; axis++)
        centres[3 * (at >>> 2) + axis] += positions[3 * tetrahedra[at] + axis] - positions[axis];
    }
    const runs = new GrowingArray(Float64Array, 'the cells');
    const split = (first: number, end: number, depth: number): void => {
      runs.push(first);
      runs.push(end);
      if (end - first <= LEAF) return;
      const found = depth < DEEPEST_SPLIT ? partition(order.subarray(first, end), centres) : 0;
      const middle = first + (found || (end - first) >>> 1);
      split(first, middle, depth + 1);
      split(middle, end, depth + 1);
    };
    split(0, order.length, 0);

    const spans = runs.toArray();
    const nodes = new Float64Array((NODE * spans.length) / 2);
    for (let node = nodes.length - NODE, run = spans.length - 2; node >= 0; node -= NODE, run -= 2) {
      const [first, end] = [spans[run], spans[run + 1]];
      const [left, isLeaf] = [node + NODE, end - first <= LEAF];
      const right = nodes[left + NEXT];
      nodes.set([first, end, isLeaf ? left : nodes[right + NEXT]], node + FIRST);
      for (let axis = 0; axis < 3; axis++) {
        let low = isLeaf ? Infinity : Math.min(nodes[left + axis], nodes[right + axis]);
        let high = isLeaf ? -Infinity : Math.max(nodes[left + 3 + axis], nodes[right + 3 + axis]);
        for (let at = 4 * first; isLeaf && at < 4 * end; at++) {
          const coordinate = positions[3 * tetrahedra[4 * order[at >>> 2] + (at & 3)] + axis];
          low = Math.min(low, coordinate);
          high = Math.max(high, coordinate);
        }
        nodes[node + axis] = low - slack * (high - low);
        nodes[node + 3 + axis] = high + slack * (high - low);
      }
    }
    this.order = order;
    this.nodes = nodes;
  }

  /** The first tetrahedron near the point that `holds` it, or -1. */
  find(x: number, y: number, z: number, holds: (tetrahedron: number) => boolean): number {
    const { nodes, order } = this;
    for (let node = 0; node < nodes.length; ) {
      const within =
        x >= nodes[node] &&
        y >= nodes[node + 1] &&
        z >= nodes[node + 2] &&
        x <= nodes[node + 3] &&
        y <= nodes[node + 4] &&
        z <= nodes[node + 5];
      if (within && nodes[node + NEXT] === node + NODE) {
        for (let at = nodes[node + FIRST]; at < nodes[node + END]; at++) if (holds(order[at])) return order[at];
      }
      node = within ? node + NODE : nodes[node + NEXT];
    }
    return -1;
  }
}

/** Puts first those below the middle of the longest axis, and counts them. */
function partition(items: Uint32Array, centres: Float32Array): number {
  let [axis, longest, middle] = [0, 0, -Infinity];
  for (let other = 0; other < 3; other++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 0; at < items.length; at++) {
      const centre = centres[3 * items[at] + other];
      if (centre < low) low = centre;
      if (centre > high) high = centre;
    }
    if (high - low > longest) [axis, longest, middle] = [other, high - low, (low + high) / 2];
  }
  let below = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (!(centres[3 * item + axis] < middle)) continue;
    items[at] = items[below];
    items[below++] = item;
  }
  return below < items.length ? below : 0;
}
