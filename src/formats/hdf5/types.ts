import { checkLimit } from '../../data/limits.ts';
import { isCount, type StoredType } from '../bytes/numbers.ts';
import type { Cursor } from './file.ts';

export type Datatype =
  | { readonly kind: 'number'; readonly size: number; readonly type: StoredType; readonly littleEndian: boolean }
  | { readonly kind: 'text' | 'variableText' | 'references' | 'other'; readonly size: number };

const CLASS = { integer: 0, float: 1, string: 3, reference: 7, variableLength: 9 };
const INTEGERS = {
  signed: ['int8', 'int16', 'int32', 'int64'],
  unsigned: ['uint8', 'uint16', 'uint32', 'uint64'],
} as const;
const MOST_AXES = 32;

export function datatypeIn(message: Cursor): Datatype {
  const [family, bits, size] = [message.uint(1) & 0x0f, message.uint(3), message.uint(4)];
  if (family === CLASS.string) return { kind: 'text', size };
  if (family === CLASS.variableLength) {
    if ((bits & 0x0f) === 1) return { kind: 'variableText', size };
    return { kind: (message.uint(1) & 0x0f) === CLASS.reference ? 'references' : 'other', size };
  }
  const integer = family === CLASS.integer && INTEGERS[bits & 0x08 ? 'signed' : 'unsigned'][Math.log2(size)];
  const float = family === CLASS.float && (size === 4 ? 'float32' : size === 8 && 'float64');
  const type = integer || float;
  return type ? { kind: 'number', size, type, littleEndian: !(bits & 1) } : { kind: 'other', size };
}

export interface Dataspace {
  readonly shape: readonly number[];
  /** `NONE` along an unlimited axis. */
  readonly most: readonly number[];
}

export function dataspaceIn(message: Cursor): Dataspace {
  const [version, rank, flags, kind] = [message.uint(1), message.uint(1), message.uint(1), message.uint(1)];
  checkLimit(message.file.content.name, 'axes of a variable', rank, MOST_AXES);
  if (version > 1 && kind === 2) return { shape: [0], most: [0] };
  message.skip(version === 1 ? 4 : 0);
  const shape = Array.from({ length: rank }, () => message.length());
  const most = flags & 1 ? shape.map(() => message.length()) : shape;
  const isSound = shape.every((length, axis) => isCount(length) && length <= most[axis]);
  if (!isSound) throw message.file.damaged('dataspace');
  return { shape, most };
}
