import { ARRAY_TYPES, type NumberArray, type NumberType } from '../../data/arrays.ts';

/** A number as files store it. */
export type StoredType = NumberType | 'int64' | 'uint64';

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

export const GETTERS: Readonly<Record<StoredType, Getter>> = {
  uint8: (view, at) => view.getUint8(at),
  int8: (view, at) => view.getInt8(at),
  uint16: (view, at, littleEndian) => view.getUint16(at, littleEndian),
  int16: (view, at, littleEndian) => view.getInt16(at, littleEndian),
  uint32: (view, at, littleEndian) => view.getUint32(at, littleEndian),
  int32: (view, at, littleEndian) => view.getInt32(at, littleEndian),
  uint64: (view, at, littleEndian) =>
    fromWords(view, at, littleEndian, view.getUint32(littleEndian ? at + 4 : at, littleEndian)),
  int64: (view, at, littleEndian) =>
    fromWords(view, at, littleEndian, view.getInt32(littleEndian ? at + 4 : at, littleEndian)),
  float32: (view, at, littleEndian) => view.getFloat32(at, littleEndian),
  float64: (view, at, littleEndian) => view.getFloat64(at, littleEndian),
};

/** Rounds once, as a BigInt would, and allocates none. */
function fromWords(view: DataView, at: number, littleEndian: boolean, high: number): number {
  return high * 2 ** 32 + view.getUint32(littleEndian ? at : at + 4, littleEndian);
}

/** The type that holds a stored one in memory. */
export function heldType(type: StoredType): NumberType {
  return type === 'int64' || type === 'uint64' ? 'float64' : type;
}

export function bytesPer(type: StoredType): number {
  return ARRAY_TYPES[heldType(type)].BYTES_PER_ELEMENT;
}

/** Makes a look-up from a format's names for the types, which are given separated by commas. */
export function typesByName(names: Partial<Record<StoredType, string>>): ReadonlyMap<string, StoredType> {
  const entries = Object.entries(names) as [StoredType, string][];
  return new Map(entries.flatMap(([type, list]) => [type, ...list.split(', ')].map((name) => [name, type])));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesOf(values: NumberArray): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/**
 * The result spans a whole buffer. It is that of `bytes` where nothing needs to change, so it must not be written to.
 * Like WebGPU, this takes the machine to be little-endian.
 */
export function decodeNumbers(bytes: Uint8Array, type: StoredType, littleEndian: boolean): NumberArray {
  const held = heldType(type);
  const size = bytesPer(type);
  if (held === type && (littleEndian || size === 1)) {
    const whole = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    return new ARRAY_TYPES[held](whole.buffer as ArrayBuffer);
  }
  if (held === type) return new ARRAY_TYPES[held](swapped(bytes, size));
  const values = new ARRAY_TYPES[held](bytes.length / size);
  const [view, get] = [viewOf(bytes), GETTERS[type]];
  for (let at = 0; at < values.length; at++) values[at] = get(view, at * size, littleEndian);
  return values;
}

/** As `decodeNumbers`, but the result may span only most of its buffer, as the voxels after a header do. */
export function viewNumbers(bytes: Uint8Array, type: StoredType, littleEndian: boolean): NumberArray {
  const { buffer, byteOffset, length } = bytes;
  const size = bytesPer(type);
  const isAsHeld = heldType(type) === type && (littleEndian || size === 1) && byteOffset % size === 0;
  if (!isAsHeld || length < 0.9 * buffer.byteLength) return decodeNumbers(bytes, type, littleEndian);
  return new ARRAY_TYPES[heldType(type)](buffer as ArrayBuffer, byteOffset, length / size);
}

/** Reverses the bytes of each number. */
function swapped(bytes: Uint8Array, size: number): ArrayBuffer {
  const view = viewOf(bytes);
  const words = size === 2 ? new Int16Array(bytes.length / 2) : new Int32Array(bytes.length / 4);
  if (size === 2) for (let at = 0; at < words.length; at++) words[at] = view.getInt16(2 * at);
  else for (let at = 0, other = size === 8 ? 1 : 0; at < words.length; at++) words[at ^ other] = view.getInt32(4 * at);
  return words.buffer;
}

/** Gives `count` numbers at a byte offset of a binary header. */
export type HeaderNumbers = (type: StoredType, offset: number, count?: number) => number[];

export function headerNumbers(bytes: Uint8Array, littleEndian: boolean): HeaderNumbers {
  return (type, offset, count = 1) => [
    ...decodeNumbers(bytes.subarray(offset, offset + count * bytesPer(type)), type, littleEndian),
  ];
}

export function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 0;
}

export function product(values: readonly number[]): number {
  return values.reduce((result, value) => result * value, 1);
}

/** Rows of samples that do not fill whole bytes, the highest bit first. Each row begins at a byte. */
export function unpackBits(bytes: NumberArray, rowLength: number, bits = 1, rows = 1): NumberArray {
  const values = new (bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Uint32Array)(rowLength * rows);
  for (let row = 0, from = 0, to = 0; row < rows; row++) {
    let held = 0;
    for (let column = 0, heldBits = 0; column < rowLength; column++) {
      for (; heldBits < bits; heldBits += 8) held = (held << 8) | bytes[from++];
      heldBits -= bits;
      values[to++] = (held >>> heldBits) & ((1 << bits) - 1);
    }
  }
  return values;
}
