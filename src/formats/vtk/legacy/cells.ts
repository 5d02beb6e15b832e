import { type Connectivity, offsetsFit } from '../../../data/cells/typed-cells.ts';
import { fileError } from '../../../data/errors.ts';
import type { ArrayReader } from './arrays.ts';

/** Reads what follows a keyword such as `POLYGONS`, in the layout of version 5 or in the older one. */
export function readCells(arrays: ArrayReader): Connectivity {
  const { scanner } = arrays;
  const [count, size] = [scanner.count(), scanner.count()];
  const cells = (scanner.skipKeyword('offsets') ? withOffsets : withLengths)(arrays, count, size);
  if (!cells) throw fileError(scanner.name, `the offsets or sizes of its cells disagree with their ${size} numbers`);
  return cells;
}

function withOffsets(arrays: ArrayReader, count: number, size: number): Connectivity | undefined {
  const { scanner } = arrays;
  const stated = arrays.indices(scanner.keyword(), count);
  scanner.expect('connectivity');
  const indices = arrays.indices(scanner.keyword(), size);
  const offsets = count > 0 ? stated : Uint32Array.of(0);
  return offsetsFit(offsets, size) ? { offsets, indices } : undefined;
}

/** Each cell is its length and then its indices, which are moved together in place. */
function withLengths(arrays: ArrayReader, count: number, size: number): Connectivity | undefined {
  const numbers = arrays.indices('int', size);
  if (count > size) return undefined;
  const offsets = new Uint32Array(count + 1);
  let [from, to] = [0, 0];
  for (let cell = 1; cell <= count; cell++) {
    const end = from + 1 + numbers[from];
    if (!(end <= size)) return undefined;
    for (from++; from < end; from++) numbers[to++] = numbers[from];
    offsets[cell] = to;
  }
  return from === size ? { offsets, indices: numbers.slice(0, to) } : undefined;
}
