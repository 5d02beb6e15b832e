import { piecesOf } from '../bytes/chunks.ts';
import type { Slab } from '../bytes/strided.ts';
import { Names } from '../weather/order.ts';
import type { Variable } from './model.ts';

const decoder = new TextDecoder('latin1');

/** Numbers the texts from 0, and equal ones alike. Only their bytes matter, so any encoding will do. */
export function numbered(texts: Iterable<Uint8Array>): Uint32Array {
  const names = new Names();
  return Uint32Array.from(texts, (bytes) => names.numberOf(decoder.decode(bytes)));
}

/** From an array of characters, whose last axis runs along each text. */
export function textsOf(characters: Omit<Variable, 'read'>, read: (slab: Slab) => Promise<Uint8Array>): Variable {
  const { dimensions, shape } = characters;
  const width = shape.at(-1) ?? 1;
  return {
    ...characters,
    dimensions: dimensions.slice(0, -1),
    shape: shape.slice(0, -1),
    type: 'uint32',
    read: async ({ start, count }) =>
      numbered(piecesOf(await read({ start: [...start, 0], count: [...count, width] }), width)),
  };
}
