import type { TypedCells } from '../../data/cells/typed-cells.ts';
import { joined } from '../bytes/chunks.ts';

/** The cells of all parts, in order. Their offsets must fit their indices, which stay as they are. */
export function joinCells(parts: readonly TypedCells[]): TypedCells {
  const filled = parts.filter(({ types }) => types.length > 0);
  if (filled.length === 1) return filled[0];
  const types = joined([new Uint8Array(), ...filled.map((part) => part.types)]);
  const offsets = new Uint32Array(types.length + 1);
  let cell = 0;
  for (const part of filled) {
    const start = offsets[cell];
    for (let at = 1; at < part.offsets.length; at++) offsets[++cell] = start + part.offsets[at];
  }
  return { types, offsets, indices: joined([new Uint32Array(), ...filled.map((part) => part.indices)]) };
}
