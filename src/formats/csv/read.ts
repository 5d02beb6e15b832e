import { fileError } from '../../data/errors.ts';
import type { Field, Lines } from '../../data/geometry.ts';
import { asUtf8, readAll } from '../bytes/content.ts';
import { gather } from '../geometry/attributes.ts';
import { type Input, warnAbout } from '../reader.ts';
import { decodeText } from '../text.ts';
import { chosenMember } from '../weather/member.ts';
import { groupRows, sortByTime } from '../weather/order.ts';
import { trajectoriesOf } from '../weather/trajectories.ts';
import { type Columns, columnsOf } from './columns.ts';
import { decimalMarkOf, degreesIn } from './numbers.ts';
import { Rows } from './rows.ts';
import { readTable } from './table.ts';
import { type Title, titleRowOf } from './titles.ts';

const BYTES_SEARCHED_FOR_TITLES = 2 ** 16;

export async function readCsv(input: Input): Promise<Lines> {
  const file = input.source.name;
  const bytes = await readAll(await asUtf8(input.content));
  const head = bytes.subarray(0, BYTES_SEARCHED_FOR_TITLES);
  // A character that is cut in two would make the rest look like another encoding.
  const found = titleRowOf(decodeText(head.subarray(0, head.findLastIndex((byte) => byte < 0x80) + 1)));
  if (!found)
    throw fileError(file, 'has no row of titles with a longitude and a latitude, such as id,time,lon,lat,pressure');
  const rowsFrom = (line: number): Rows => new Rows(file, bytes, found.delimiter, line);
  const units = unitRow(rowsFrom(found.line + 1), found.titles);
  const titles = units?.titles ?? found.titles;
  const firstRow = units?.line ?? found.line + 1;
  const columns = columnsOf(titles);
  const usual = found.delimiter === ',' ? '.' : undefined;
  const mark = decimalMarkOf(rowsFrom(firstRow), [columns.longitude, columns.latitude]) ?? usual;
  const { numbers, lines, ids, members, times } = readTable(input, rowsFrom(firstRow), titles, columns, mark);
  if (lines.length === 0) throw fileError(file, 'has titles, but no rows');

  if (times?.doubt)
    warnAbout(input, `its times ${times.doubt}, but are taken as hours; title them "date", "time (s)" or "time (h)"`);

  const member = chosenMember(input, members.count);
  const grouping = groupRows(
    ids.ranks.map((id, row) => (members.ranks[row] === member ? id : -1)),
    ids.count,
  );
  const repeated = times && sortByTime(grouping, times.hours);
  if (repeated !== undefined) reportRepeated(input, columns, lines[repeated]);
  const sorted = (column: number): Float64Array => gather(numbers.get(column) as Float64Array, 1, grouping.order);
  const fieldOf = (column: number): Field => ({
    name: titles[column].name,
    unit: titles[column].unit,
    on: 'points',
    components: 1,
    values: sorted(column),
  });
  return trajectoriesOf(file, {
    offsets: grouping.offsets,
    longitude: sorted(columns.longitude),
    latitude: sorted(columns.latitude),
    hours: times && gather(times.hours, 1, grouping.order),
    verticals: (['pressure', 'height', 'depth'] as const)
      .filter((kind) => columns[kind] >= 0)
      .map((kind) => ({ ...fieldOf(columns[kind]), kind })),
    fields: columns.others.filter((column) => numbers.get(column)?.some(Number.isFinite)).map(fieldOf),
    facts: { referenceTime: times?.referenceTime, members: columns.member >= 0 ? members.count : undefined },
  });
}

/** ERDDAP and data loggers write the units under the titles. */
function unitRow(rows: Rows, titles: readonly Title[]): { line: number; titles: Title[] } | undefined {
  const { latitude } = columnsOf(titles);
  if (!rows.next() || !/deg|°/i.test(rows.text(latitude)) || degreesIn(rows, latitude, '.') !== undefined)
    return undefined;
  const unitOf = (column: number): string => rows.text(column).replace(/^[([](.*)[)\]]$/, '$1');
  return { line: rows.line, titles: titles.map((title, column) => ({ ...title, unit: unitOf(column) || title.unit })) };
}

function reportRepeated(input: Input, { id }: Columns, line: number): void {
  if (id < 0)
    throw fileError(
      input.source.name,
      `line ${line}: its time comes twice, and no column named id tells trajectories apart`,
    );
  warnAbout(input, `line ${line}: its trajectory has this time twice; such rows are joined in the order of the file`);
}
