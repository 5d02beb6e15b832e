import { type Vec3, vec3 } from '../../math/vec3.ts';

/** A reach of n blocks is held as n bits of 1, so that the least of several is their `and`. The longest is 15. */
const LONGEST = 0x7fff;

/** The blocks of one texel. A compact box, so that a ray's next look is likely to find its texel in the cache. */
const IN_TEXEL: Vec3 = [4, 4, 2];

/** Of one octant's map, along each axis. */
export function skipTexels(blocks: Vec3): Vec3 {
  return vec3((axis) => Math.ceil(blocks[axis] / IN_TEXEL[axis]));
}

/**
 * Eight maps, one for each octant of ray directions, since the rays of a view keep to few. Each has four bits for a
 * block: the edge, in blocks, of the largest empty cube that has this block in its rear corner. A ray can leave a
 * surface at full speed that way, where a plain distance would have it crawl.
 */
export function skipMap(empty: Uint8Array, counts: Vec3): Uint32Array<ArrayBuffer> {
  const wordsEach = skipTexels(counts).reduce((product, count) => product * count, 4);
  const words = new Uint32Array(8 * wordsEach);
  if (!empty.includes(1)) return words;
  for (let octant = 0; octant < 8; octant++) addOctant(words.subarray(octant * wordsEach), empty, counts, octant);
  return words;
}

/** The share of the blocks that may hold matter, by the first map. That has as many blocks as all eight have words. */
export function filledShareOf(words: Uint32Array, counts: Vec3): number {
  let empty = 0;
  for (let block = 0; block < words.length; block++) empty += Math.sign((words[block >> 3] >>> (4 * (block & 7))) & 15);
  return 1 - empty / (counts[0] * counts[1] * counts[2]);
}

/** Sweeps against the octant's direction, so that the seven blocks ahead of each are done. Outside, all is empty. */
function addOctant(words: Uint32Array, empty: Uint8Array, counts: Vec3, octant: number): void {
  const [across, down, deep] = counts;
  const texels = skipTexels(counts);
  // For each place in a slice, the least reach of the square of four blocks from there, in the slice before.
  const squares = new Uint16Array(across * down).fill(LONGEST);
  // The same of two blocks in the row before.
  const pairs = new Uint16Array(across);
  for (let k = 0; k < deep; k++) {
    const z = octant & 4 ? deep - 1 - k : k;
    pairs.fill(LONGEST);
    for (let j = 0; j < down; j++) {
      const y = octant & 2 ? down - 1 - j : j;
      const firstBlock = (z * down + y) * across;
      const firstWord = 4 * ((z >> 1) * texels[1] + (y >> 2)) * texels[0] + 2 * (z & 1) + ((y >> 1) & 1);
      for (let i = 0, last = LONGEST; i < across; i++) {
        const x = octant & 1 ? across - 1 - i : i;
        const reach = (((last & pairs[i] & squares[j * across + i]) << 1) | 1) & LONGEST & -empty[firstBlock + x];
        squares[j * across + i] = reach & last & pairs[i];
        pairs[i] = reach & last;
        last = reach;
        words[firstWord + (x & ~3)] |= (32 - Math.clz32(reach)) << (4 * (x & 3) + 16 * (y & 1));
      }
    }
  }
}
