const MOST_MOVES = 64;

/** Two pairs of key and value to a texel, as `hashing.wesl` reads them. */
export interface HashTable {
  readonly words: Uint32Array<ArrayBuffer>;
  /** 32 less the bits of a texel's number. */
  readonly shift: number;
}

/** Has 2 to the power of `fewestBits` texels or more. No value may be 0, which marks an empty place. */
export function hashTable(entries: ReadonlyMap<number, number>, fewestBits: number): HashTable {
  for (let bits = Math.max(fewestBits, Math.ceil(Math.log2(entries.size))); ; bits++) {
    const words = arranged(entries, 32 - bits);
    if (words) return { words, shift: 32 - bits };
  }
}

function arranged(entries: ReadonlyMap<number, number>, shift: number): HashTable['words'] | undefined {
  const words = new Uint32Array(4 * 2 ** (32 - shift));
  for (let [key, value] of entries) {
    for (let moves = 0; value; moves++) {
      if (moves === MOST_MOVES) return undefined;
      const first = 4 * (Math.imul(key, 2654435761) >>> shift);
      const second = 4 * (Math.imul(key ^ (key >>> 15), 2246822519) >>> shift);
      const places = [first, second, first + 2, second + 2];
      const place = places.find((at) => !words[at + 1]) ?? places[(moves + key) % 4];
      [words[place], words[place + 1], key, value] = [key, value, words[place], words[place + 1]];
    }
  }
  return words;
}
