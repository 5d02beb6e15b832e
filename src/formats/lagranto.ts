import { fileError } from '../data/errors.ts';
import type { Field, Lines } from '../data/geometry.ts';
import { GrowingArray } from '../data/growing-array.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { cutShort } from './bytes/content.ts';
import { parseNumber } from './bytes/decimal.ts';
import { type Scanner, scanText } from './bytes/scanner.ts';
import type { Input } from './reader.ts';
import { counted, words } from './text.ts';
import { dateText, hoursFromHoursAndMinutes, parseDate } from './weather/dates.ts';
import { chosenMember } from './weather/member.ts';
import { indexOfRole } from './weather/names.ts';
import { trajectoriesOf } from './weather/trajectories.ts';
import { isPlaceholder } from './weather/units.ts';

const MOST_HEADER_LINES = 100;
/** The time, longitude, latitude and level come first. */
const FIRST_FIELD = 4;

/** LAGRANTO's text: the classic layout, and that of MeteoSwiss which begins with `output version`. */
export async function readLagranto(input: Input): Promise<Lines> {
  const file = input.source.name;
  chosenMember(input, 1);
  const scanner = await scanText(input.content);
  const { header, titles } = readHeader(scanner);
  const { columns, offsets } = readRows(scanner, titles.length);
  checkComplete(file, header, offsets);

  const [times, longitude, latitude, level] = columns;
  const isDecimal = /output version/i.test(header);
  const isHeight = indexOfRole([titles[3]], 'height') === 0;
  const fields = titles.map((name, column): Field => ({ name, on: 'points', components: 1, values: columns[column] }));
  // A run on heights may have traced the pressure, which then places its points.
  const traced = FIRST_FIELD + indexOfRole(titles.slice(FIRST_FIELD), 'pressure');
  const hasTraced = isHeight && traced >= FIRST_FIELD;
  const reference = /Reference (?:date|time):?[ \t]*([^/\n]*)/i.exec(header)?.[1].trim() ?? '';
  return trajectoriesOf(file, {
    offsets,
    longitude,
    latitude,
    hours: isDecimal ? times : hoursFromHoursAndMinutes(times),
    verticals: [
      { name: titles[3], kind: isHeight ? 'height' : 'pressure', unit: isHeight ? 'm' : undefined, values: level },
      ...(hasTraced ? [{ ...fields[traced], kind: 'pressure' as const }] : []),
    ],
    fields: fields.filter((_, column) => column >= FIRST_FIELD && !(hasTraced && column === traced)),
    facts: { referenceTime: dateText(parseDate(reference)) },
  });
}

function readHeader(scanner: Scanner): { header: string; titles: string[] } {
  const lines: string[] = [];
  while (lines.length < MOST_HEADER_LINES && !scanner.atEnd()) {
    const line = scanner.line();
    if (!/^time\s+\S*lon/i.test(line)) {
      lines.push(line);
      continue;
    }
    const titles = words(line);
    checkLimit(scanner.name, 'columns', titles.length, LIMITS.channels);
    if (titles.length >= FIRST_FIELD) return { header: lines.join('\n'), titles };
  }
  throw fileError(scanner.name, 'has no line of titles that begins with time, lon, lat and a level');
}

/** Any line that is no row of numbers ends a trajectory, and so does the return of its first time. */
function readRows(scanner: Scanner, width: number): { columns: Float64Array[]; offsets: Float64Array } {
  const lists = Array.from({ length: width }, () => new GrowingArray(Float64Array, scanner.name));
  const offsets = new GrowingArray(Float64Array, scanner.name);
  let firstTime: number | undefined;
  while (scanner.remaining > 0) {
    const row = readRow(scanner, width);
    if (!row) {
      firstTime = undefined;
      continue;
    }
    if (firstTime === undefined || firstTime === row[0]) {
      offsets.push(lists[0].length);
      firstTime = row[0];
    }
    for (let column = 0; column < width; column++) {
      lists[column].push(column > 0 && isPlaceholder(row[column]) ? NaN : row[column]);
    }
  }
  offsets.push(lists[0].length);
  return { columns: lists.map((list) => list.toArray()), offsets: offsets.toArray() };
}

function readRow(scanner: Scanner, width: number): number[] | undefined {
  const start = scanner.at;
  const line = scanner.line();
  // Fortran's columns run together where a number fills its own, and show stars where it does not fit.
  const cells = line.match(/\*+|[-+]?[^\s*+-]+(?:(?<=\d[ed])[-+]\d+)?/gi) ?? [];
  const row = cells.map((cell) => parseNumber(cell) ?? (cell[0] === '*' ? NaN : undefined));
  const isName =
    row[0] === undefined || (cells.length < FIRST_FIELD && scanner.remaining > 0 && !cells[0]?.includes('.'));
  if (isName) return undefined;
  if (row.length === width && !row.includes(undefined)) return row as number[];
  if (scanner.remaining === 0 && row.length < width) throw cutShort(scanner.name, 'its last row is incomplete');
  scanner.at = start;
  throw scanner.error(`is not a row of ${width} numbers, as the titles promise`);
}

/** Every trajectory has all of the times, with −999 after it has left the domain. */
function checkComplete(file: string, header: string, offsets: Float64Array): void {
  const stated = (key: string): number => Number(new RegExp(`Number of ${key}:\\s*(\\d+)`, 'i').exec(header)?.[1] ?? 0);
  const count = offsets.length - 1;
  if (count < stated('trajectories'))
    throw cutShort(file, `it has ${count} of its ${stated('trajectories')} trajectories`);
  const lengths = offsets.subarray(1).map((end, trajectory) => end - offsets[trajectory]);
  const times = stated('times') || lengths[0];
  const isUniform = lengths.subarray(0, -1).every((length) => length === times);
  if (isUniform && lengths[count - 1] < times) {
    throw cutShort(file, `its last trajectory has ${counted(lengths[count - 1], 'row')} of ${times}`);
  }
}
