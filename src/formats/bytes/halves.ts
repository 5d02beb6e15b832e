import type { NumberArray } from '../../data/arrays.ts';

/** From the 16 bits of a float16, for which Node 20 has no array. */
export function halfToNumber(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return (sign * (exponent ? (1024 + fraction) * (1 << (exponent - 1)) : fraction)) / 2 ** 24;
}

export function fromHalves(halves: NumberArray): Float32Array {
  return new Float32Array(halves).map(halfToNumber);
}
