import { ARRAY_TYPES, type NumberType } from '../../data/arrays.ts';
import { halfToNumber } from '../bytes/halves.ts';
import { bytesPer, GETTERS, heldType, type StoredType, viewOf } from '../bytes/numbers.ts';

export type ZarrType = StoredType | 'float16' | 'bool';

/** Each type's code in Zarr 2, after the byte order. Zarr 3 uses the names. */
export const TYPE_CODES: Readonly<Record<ZarrType, string>> = {
  bool: 'b1',
  uint8: 'u1',
  int8: 'i1',
  uint16: 'u2',
  int16: 'i2',
  uint32: 'u4',
  int32: 'i4',
  uint64: 'u8',
  int64: 'i8',
  float16: 'f2',
  float32: 'f4',
  float64: 'f8',
};

export function typeNamed(name: string): ZarrType | undefined {
  const types = Object.keys(TYPE_CODES) as ZarrType[];
  return types.find((type) => type === name || TYPE_CODES[type] === name.replace(/^[<>|]/, ''));
}

/** What zarrita is told. It has no float16 on Node 20, and no plain array for booleans. */
export function decodedType(type: ZarrType): StoredType {
  if (type === 'float16') return 'uint16';
  return type === 'bool' ? 'uint8' : type;
}

export function memoryType(type: ZarrType): NumberType {
  return type === 'float16' ? 'float32' : heldType(decodedType(type));
}

/** A `fill_value` as a stored voxel would hold it; undefined where it is no number. */
export function fillNumber(type: ZarrType, fill: number | string | boolean | null | undefined): number | undefined {
  const value = typeof fill === 'string' && /^0x[\da-f]{1,16}$/i.test(fill) ? fromBits(type, fill) : Number(fill ?? 0);
  if (Number.isNaN(value) && !/^(NaN|0x)/.test(String(fill))) return undefined;
  return ARRAY_TYPES[memoryType(type)].of(value)[0];
}

function fromBits(type: ZarrType, hex: string): number {
  const view = viewOf(new Uint8Array(8));
  view.setBigUint64(0, BigInt(hex));
  const value = GETTERS[decodedType(type)](view, 8 - bytesPer(decodedType(type)), false);
  return type === 'float16' ? halfToNumber(value) : value;
}
