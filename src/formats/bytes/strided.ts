import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, checkHolds, readExactly } from './content.ts';
import { product } from './numbers.ts';

/** A box within an array, the slowest axis first. */
export interface Slab {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** An array that lies uncompressed in a file, in bytes. */
interface Strided {
  readonly offset: number;
  readonly strides: readonly number[];
  readonly size: number;
}

/** Reading over a gap this small is cheaper than another request. */
const SMALL_GAP = 4096;
const WINDOW_BYTES = 2 ** 22;

/** Steps an index on within a box, the last axis fastest. False once it has come round to the start. */
export function advance(index: number[], { start, count }: Slab, axes = index.length): boolean {
  for (let axis = axes - 1; axis >= 0; axis--) {
    if (++index[axis] < start[axis] + count[axis]) return true;
    index[axis] = start[axis];
  }
  return false;
}

/** Of an array without gaps, whose elements take `size`. */
export function stridesOf(shape: readonly number[], size = 1): number[] {
  const strides = shape.map(() => size);
  for (let axis = shape.length - 2; axis >= 0; axis--) strides[axis] = strides[axis + 1] * shape[axis + 1];
  return strides;
}

export function offsetOf(index: readonly number[], strides: readonly number[]): number {
  let offset = 0;
  for (let axis = 0; axis < index.length; axis++) offset += index[axis] * strides[axis];
  return offset;
}

/** The bytes of a slab, packed. */
export async function readStrided(
  content: Content,
  { offset, strides, size }: Strided,
  slab: Slab,
): Promise<Uint8Array> {
  const total = product(slab.count) * size;
  if (total === 0) return new Uint8Array();
  checkLimit(content.name, 'bytes of one variable', total, LIMITS.bytes);
  const last = slab.start.map((first, axis) => first + slab.count[axis] - 1);
  checkHolds(content, offset + offsetOf(last, strides) + size);

  let [run, outer] = [size, strides.length];
  while (outer > 0 && (strides[outer - 1] === run || slab.count[outer - 1] === 1)) run *= slab.count[--outer];
  const index = [...slab.start];
  const here = (): number => offset + offsetOf(index, strides);
  if (run === total) return readExactly(content, here(), run);

  const bytes = new Uint8Array(total);
  for (let filled = 0, more = true; more; ) {
    const starts: number[] = [];
    do {
      starts.push(here());
      more = advance(index, slab, outer);
    } while (more && here() - starts[starts.length - 1] - run <= SMALL_GAP && here() - starts[0] < WINDOW_BYTES);
    const window = await readExactly(content, starts[0], starts[starts.length - 1] + run - starts[0]);
    for (const start of starts) {
      copyBytes(window, start - starts[0], bytes, filled, run);
      filled += run;
    }
  }
  return bytes;
}

export function copyBytes(from: Uint8Array, start: number, to: Uint8Array, at: number, length: number): void {
  if (length > 32) to.set(from.subarray(start, start + length), at);
  else for (let byte = 0; byte < length; byte++) to[at + byte] = from[start + byte];
}
