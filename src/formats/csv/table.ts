import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { cutShort } from '../bytes/content.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted, quote } from '../text.ts';
import { Names } from '../weather/order.ts';
import { isPlaceholder } from '../weather/units.ts';
import type { Columns } from './columns.ts';
import { type DecimalMark, degreesIn, numberIn } from './numbers.ts';
import type { Rows } from './rows.ts';
import { TimeReader, type Times } from './times.ts';
import type { Title } from './titles.ts';

/** What spreadsheets call a row of sums. A sum of pressures would pass for pascals. */
const TOTAL = /^((grand |sub-?)?totale?s?|sum(me|a)?|somme|gesamt(ergebnis)?|итого|合計|合计|总计):?$/i;

/** A column of names, as the rank of each row's name. */
interface Ranked {
  readonly ranks: Float64Array;
  readonly count: number;
}

/** The rows in the file's order. */
export interface Table {
  /** By column. Columns of text are not in here. */
  readonly numbers: ReadonlyMap<number, Float64Array>;
  readonly lines: Float64Array;
  readonly ids: Ranked;
  readonly members: Ranked;
  readonly times?: Times;
}

export function readTable(
  input: Input,
  rows: Rows,
  titles: readonly Title[],
  columns: Columns,
  mark: DecimalMark,
): Table {
  const file = input.source.name;
  const { longitude, latitude, pressure, height, depth, others } = columns;
  const needed = [longitude, latitude, pressure, height, depth].filter((column) => column >= 0);
  let lists = [...needed, ...others].map((column) => ({ column, list: new GrowingArray(Float64Array, file) }));
  const [ids, members] = [columns.id, columns.member].map((column) => nameReader(file, column));
  const times = columns.times && new TimeReader(file, columns.times, mark);
  const lines = new GrowingArray(Float64Array, file);
  const width = titles.findLastIndex(({ name }) => name) + 1;

  while (rows.next()) {
    // Files that were joined repeat their titles.
    if (rows.plainNumber(longitude) === undefined && rows.text(longitude).startsWith(titles[longitude].name)) continue;
    if (rows.plainNumber(0) === undefined && TOTAL.test(rows.text(0))) {
      warnAbout(input, `line ${rows.line}: left out a row of totals`);
      continue;
    }
    if (rows.width < width && rows.isUnfinished) throw cutShort(file, `line ${rows.line} has too few cells`);
    if (rows.length > titles.length) {
      throw rows.error(
        `has ${counted(rows.length, 'cell')} under ${counted(titles.length, 'title')}; are commas both in and between numbers?`,
      );
    }
    checkLimit(file, 'points', lines.length + 1, LIMITS.points);
    checkLimit(file, 'bytes of numbers', 8 * lines.length * lists.length, LIMITS.bytes);
    for (const { column, list } of lists) {
      const value = (column === longitude || column === latitude ? degreesIn : numberIn)(rows, column, mark);
      if (value !== undefined) {
        list.push(isPlaceholder(value) ? NaN : value);
        continue;
      }
      const cause = `${quote(rows.text(column))} under ${quote(titles[column].name)} is no number`;
      if (needed.includes(column)) throw rows.error(cause);
      if (list.toArray().some(Number.isFinite))
        warnAbout(input, `line ${rows.line}: ${cause}, so that column is left out`);
      lists = lists.filter((other) => other.column !== column);
    }
    ids.add(rows);
    members.add(rows);
    times?.add(rows);
    lines.push(rows.line);
  }
  const numbers = new Map(lists.map(({ column, list }) => [column, list.toArray()]));
  return { numbers, lines: lines.toArray(), ids: ids.finish(), members: members.finish(), times: times?.finish() };
}

/** An empty cell has the name above it, as merged cells are saved. */
function nameReader(file: string, column: number): { add(rows: Rows): void; finish(): Ranked } {
  const [names, numbers] = [new Names(), new GrowingArray(Float64Array, file)];
  let last: number | string = '';
  return {
    add(rows) {
      if (column >= 0) last = rows.plainNumber(column) ?? (rows.text(column).normalize() || last);
      numbers.push(names.numberOf(last));
    },
    finish() {
      const ranks = names.ranks();
      return { ranks: numbers.toArray().map((number) => ranks[number]), count: names.size };
    },
  };
}
