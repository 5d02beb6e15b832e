import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { bytesPer, heldType, isCount, type StoredType } from '../bytes/numbers.ts';
import type { Scanner } from '../bytes/scanner.ts';
import { CellList } from '../geometry/cells.ts';
import { quote } from '../text.ts';
import type { Element, PlyHeader, Property } from './header.ts';

export interface Column extends Property {
  readonly values: NumberArray;
}

/** The data of one element. */
export class Table {
  /** The properties that are single numbers, less those that `take` has handed out. */
  columns: Column[] = [];
  /** The element's list of point indices. Other lists, such as texture coordinates, are passed over. */
  readonly cells: CellList;

  /** Reads the element at the scanner. */
  constructor(scanner: Scanner, format: PlyHeader['format'], { name, count, properties }: Element) {
    const isText = format === 'ascii';
    const littleEndian = format === 'binary_little_endian';
    const read = (type: StoredType): number => (isText ? scanner.number() : scanner.scalar(type, littleEndian));
    const leastRowBytes = properties.reduce((sum, p) => sum + (isText ? 1 : bytesPer(p.lengthType ?? p.type)), 0);
    scanner.checkRoom(count * leastRowBytes);
    if (isText) checkLimit(scanner.name, 'bytes of numbers', 8 * count * properties.length, LIMITS.bytes);

    this.cells = new CellList(scanner.name);
    const lists = properties.filter(({ lengthType }) => lengthType);
    const indexList = lists.find((list) => /^vertex_ind/i.test(list.name)) ?? lists[0];
    const readers = properties.map((property): ((row: number) => void) => {
      const { type, lengthType } = property;
      if (!lengthType) {
        const values = new ARRAY_TYPES[isText ? 'float64' : heldType(type)](count);
        this.columns.push({ ...property, values });
        return (row) => {
          values[row] = read(type);
        };
      }
      const cells = property === indexList ? this.cells : undefined;
      return () => {
        const length = read(lengthType);
        if (!isCount(length)) throw fileError(scanner.name, `a list of ${quote(name)} has the length ${length}`);
        for (let at = 0; at < length; at++) {
          const index = read(type);
          cells?.indices.push(index);
        }
        cells?.endCell();
      };
    });
    for (let row = 0; row < count && readers.length > 0; row++) for (const reader of readers) reader(row);
  }

  /** Hands out the columns of the first set of names that is all there. Names are given in lower case. */
  take(...choices: readonly (readonly string[])[]): Column[] | undefined {
    for (const names of choices) {
      const found = names.flatMap((name) => this.columns.find((column) => column.name.toLowerCase() === name) ?? []);
      if (found.length < names.length) continue;
      this.columns = this.columns.filter((column) => !found.includes(column));
      return found;
    }
    return undefined;
  }
}
