import { fileError, type InterlumeError } from '../../data/errors.ts';
import { bytesPer, GETTERS, type StoredType, viewOf } from './numbers.ts';

export function badIndex(file: string, index: number): InterlumeError {
  return fileError(file, `the index ${index} is out of range`);
}

/** Fills `indices` from numbers of any type, with no array of wider ones between. */
export function decodeIndices(
  file: string,
  bytes: Uint8Array,
  type: StoredType,
  littleEndian: boolean,
  indices: Uint32Array,
): Uint32Array {
  const view = viewOf(bytes);
  const size = bytesPer(type);
  if (/int(32|64)/.test(type) && copyWords(view, size, littleEndian, indices)) return indices;
  for (let at = 0; at < indices.length; at++) {
    const index = GETTERS[type](view, at * size, littleEndian);
    if (index >>> 0 !== index) throw badIndex(file, index);
    indices[at] = index;
  }
  return indices;
}

/** Whether all were below 2³¹. */
function copyWords(view: DataView, size: number, littleEndian: boolean, indices: Uint32Array): boolean {
  const wide = size === 8;
  const low = wide && !littleEndian ? 4 : 0;
  let excess = 0;
  for (let at = 0; at < indices.length; at++) {
    const word = view.getInt32(at * size + low, littleEndian);
    excess |= wide ? (word >> 31) | view.getInt32(at * size + 4 - low, true) : word >> 31;
    indices[at] = word;
  }
  return excess === 0;
}
