import { fileError, type InterlumeError } from '../../data/errors.ts';
import { bytesPer, decodeNumbers, GETTERS, type StoredType, viewOf } from './numbers.ts';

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
  if (size >= 4 && !type.startsWith('float') && copyWords(bytes, size / 4, littleEndian, indices)) return indices;
  for (let at = 0; at < indices.length; at++) {
    const index = GETTERS[type](view, at * size, littleEndian);
    if (index >>> 0 !== index) throw badIndex(file, index);
    indices[at] = index;
  }
  return indices;
}

/** Whether all were below 2³¹. Each number is `width` words. */
function copyWords(bytes: Uint8Array, width: number, littleEndian: boolean, indices: Uint32Array): boolean {
  const words = wordsOf(bytes, width, littleEndian);
  let excess = 0;
  if (width === 1) {
    indices.set(words);
    for (let at = 0; at < words.length; at++) excess |= words[at];
    return excess >= 0;
  }
  for (let at = 0; at < indices.length; at++) {
    const low = words[2 * at];
    excess |= (low >> 31) | words[2 * at + 1];
    indices[at] = low;
  }
  return excess === 0;
}

/** The low word of each number first. A typed array is several times as fast as a `DataView` until code is hot. */
function wordsOf(bytes: Uint8Array, width: number, littleEndian: boolean): Int32Array {
  if (littleEndian && bytes.byteOffset % 4 === 0)
    return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  return new Int32Array(decodeNumbers(bytes, width === 1 ? 'int32' : 'float64', littleEndian).buffer);
}
