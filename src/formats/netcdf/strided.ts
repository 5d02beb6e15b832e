import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, checkHolds, readExactly } from '../bytes/content.ts';
import { product } from '../bytes/numbers.ts';
import { advance, offsetOf, type Slab } from './model.ts';

/** An array that lies uncompressed in a file, in bytes. */
export interface Strided {
  readonly offset: number;
  readonly strides: readonly number[];
  readonly size: number;
}

/** Reading over a gap this small is cheaper than another request. */
const SMALL_GAP = 4096;
const WINDOW_BYTES = 2 ** 22;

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
