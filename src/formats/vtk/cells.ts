import { fileError } from '../../data/errors.ts';
import { isCount } from '../bytes/numbers.ts';
import { CellList, type Cells, type Shape } from '../geometry/cells.ts';
import type { ArrayReader } from './arrays.ts';

/** Reads what follows a keyword such as `POLYGONS`, in the layout of version 5 or in the older one. */
export function readCells(arrays: ArrayReader, shape: Shape): Cells {
  const { scanner } = arrays;
  const [count, size] = [scanner.count(), scanner.count()];
  const cells = scanner.skipKeyword('offsets')
    ? withOffsets(arrays, shape, count, size)
    : withLengths(arrays, shape, count, size);
  if (!cells) throw fileError(scanner.name, `the sizes of its ${shape} cells disagree with their ${size} numbers`);
  return cells;
}

function withOffsets(arrays: ArrayReader, shape: Shape, count: number, size: number): Cells | undefined {
  const { scanner } = arrays;
  const stated = arrays.numbers(scanner.keyword(), count);
  scanner.expect('connectivity');
  const indices = arrays.numbers(scanner.keyword(), size);
  const offsets = count > 0 ? stated : Uint32Array.of(0);
  const rising = offsets.every(
    (offset, at) => isCount(offset) && (at === 0 ? offset === 0 : offset >= offsets[at - 1]),
  );
  return rising && offsets.at(-1) === size ? { shape, offsets, indices } : undefined;
}

/** Each cell is its length and then its indices. */
function withLengths(arrays: ArrayReader, shape: Shape, count: number, size: number): Cells | undefined {
  const numbers = arrays.numbers('int', size);
  const cells = new CellList(arrays.scanner.name);
  let at = 0;
  for (let cell = 0; cell < count; cell++) {
    const length = numbers[at++];
    if (!isCount(length) || at + length > size) return undefined;
    for (const end = at + length; at < end; at++) cells.indices.push(numbers[at]);
    cells.endCell();
  }
  return at === size ? cells.toCells(shape) : undefined;
}
