import type { Vec3 } from '../../math/vec3.ts';

/** A reach of n blocks is held as n bits of 1, so that the least of several is their `and`. The longest is 15. */
const LONGEST = 0x7fff;

/**
 * A word for each block, with four bits for each octant of ray directions: the edge, in blocks, of the largest empty
 * cube that has this block in its rear corner. A ray can leave a surface at full speed that way, where a plain
 * distance would have it crawl.
 */
export function skipMap(empty: Uint8Array, counts: Vec3): Uint32Array<ArrayBuffer> {
  const words = new Uint32Array(4 * Math.ceil(empty.length / 4));
  if (empty.includes(1)) for (let octant = 0; octant < 8; octant++) addOctant(words, empty, counts, octant);
  return words;
}

/** Sweeps against the octant's direction, so that the seven blocks ahead of each are done. Outside, all is empty. */
function addOctant(words: Uint32Array, empty: Uint8Array, [across, down, deep]: Vec3, octant: number): void {
  // For each place in a slice, the least reach of the square of four blocks from there, in the slice before.
  const squares = new Uint16Array(across * down).fill(LONGEST);
  // The same of two blocks in the row before.
  const pairs = new Uint16Array(across);
  for (let k = 0; k < deep; k++) {
    pairs.fill(LONGEST);
    for (let j = 0; j < down; j++) {
      const rowStart = ((octant & 4 ? deep - 1 - k : k) * down + (octant & 2 ? down - 1 - j : j)) * across;
      sweepRow(words, empty, rowStart + (octant & 1 ? across - 1 : 0), octant, pairs, squares, j * across);
    }
  }
}

function sweepRow(
  words: Uint32Array,
  empty: Uint8Array,
  first: number,
  octant: number,
  pairs: Uint16Array,
  squares: Uint16Array,
  firstSquare: number,
): void {
  const stride = octant & 1 ? -1 : 1;
  for (let i = 0, block = first, last = LONGEST; i < pairs.length; i++, block += stride) {
    const reach = (((last & pairs[i] & squares[firstSquare + i]) << 1) | 1) & LONGEST & -empty[block];
    squares[firstSquare + i] = reach & last & pairs[i];
    pairs[i] = reach & last;
    last = reach;
    words[block] |= (32 - Math.clz32(reach)) << (4 * octant);
  }
}
