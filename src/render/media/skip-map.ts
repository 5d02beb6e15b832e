import type { Vec3 } from '../../math/vec3.ts';

const LONGEST_REACH = 15;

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
  const row = across + 1;
  let done = new Uint8Array(row * (down + 1)).fill(LONGEST_REACH);
  let slice = done.slice();
  for (let k = 0; k < deep; k++) {
    const z = octant & 4 ? deep - 1 - k : k;
    for (let j = 0; j < down; j++) {
      const rowStart = (z * down + (octant & 2 ? down - 1 - j : j)) * across;
      for (let i = 0, at = (j + 1) * row + 1; i < across; i++, at++) {
        const block = rowStart + (octant & 1 ? across - 1 - i : i);
        let reach = 0;
        if (empty[block]) {
          const inSlice = Math.min(slice[at - 1], slice[at - row], slice[at - row - 1]);
          const beyond = Math.min(done[at], done[at - 1], done[at - row], done[at - row - 1]);
          reach = Math.min(inSlice, beyond, LONGEST_REACH - 1) + 1;
        }
        slice[at] = reach;
        words[block] |= reach << (4 * octant);
      }
    }
    [done, slice] = [slice, done];
  }
}
