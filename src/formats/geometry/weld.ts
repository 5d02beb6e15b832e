import type { Positions } from '../../data/geometry.ts';

interface Welded {
  /** For each row, the number of the distinct row that it equals. */
  readonly indices: Uint32Array;
  /** For each distinct row, where it first occurs. */
  readonly firsts: Uint32Array;
}

/** Finds the points whose coordinates have equal bits. */
export function weldPoints(positions: Positions): Welded {
  const words = new Uint32Array(positions.buffer, positions.byteOffset, positions.byteLength / 4);
  return weld(words, (3 * positions.BYTES_PER_ELEMENT) / 4);
}

/** Finds the equal rows of a table that is `width` words wide. A `Map` is slower, and ends at 2²⁴ keys. */
export function weld(table: Uint32Array, width: number): Welded {
  const rows = table.length / width;
  const bits = Math.ceil(Math.log2(1.5 * rows + 2));
  // A slot holds the number of a distinct row plus one, or 0 while it is free.
  const slots = new Uint32Array(2 ** bits);
  const indices = new Uint32Array(rows);
  const firsts = new Uint32Array(rows);
  let distinct = 0;

  function equal(a: number, b: number): boolean {
    for (let column = 0; column < width; column++) {
      if (table[a * width + column] !== table[b * width + column]) return false;
    }
    return true;
  }

  for (let row = 0; row < rows; row++) {
    let hash = 0;
    for (let column = 0; column < width; column++) {
      hash = Math.imul(hash ^ table[row * width + column], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    }
    let slot = hash >>> (32 - bits);
    while (slots[slot] !== 0 && !equal(row, firsts[slots[slot] - 1])) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) {
      firsts[distinct++] = row;
      slots[slot] = distinct;
    }
    indices[row] = slots[slot] - 1;
  }
  return { indices, firsts: firsts.subarray(0, distinct) };
}
