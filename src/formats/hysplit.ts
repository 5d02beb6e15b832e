import { finiteRange } from '../data/arrays.ts';
import type { Field, Lines } from '../data/geometry.ts';
import { GrowingArray } from '../data/growing-array.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { type Scanner, scanText } from './bytes/scanner.ts';
import { gather } from './geometry/attributes.ts';
import type { Input } from './reader.ts';
import { dateText, fullYear, hoursOfDay } from './weather/dates.ts';
import { chosenMember } from './weather/member.ts';
import { groupRows } from './weather/order.ts';
import { trajectoriesOf } from './weather/trajectories.ts';
import type { StoredVertical } from './weather/vertical.ts';

const UNITS = new Map([
  ['THETA', 'K'],
  ['AIR_TEMP', 'K'],
  ['RAINFALL', 'mm/h'],
  ['MIXDEPTH', 'm'],
  ['RELHUMID', '%'],
  ['SPCHUMID', 'g/kg'],
  ['H2OMIXRA', 'g/kg'],
  ['TERR_MSL', 'm'],
  ['SUN_FLUX', 'W/m²'],
]);

/** HYSPLIT's trajectory endpoints. The points of all trajectories come mixed, in the order of time. */
export async function readHysplit(input: Input): Promise<Lines> {
  const file = input.source.name;
  chosenMember(input, 1);
  const scanner = await scanText(input.content);
  skipListed(scanner);
  const count = skipListed(scanner);
  const diagnostics = scanner.count();
  checkLimit(file, 'columns', diagnostics, LIMITS.channels);
  const names = Array.from({ length: diagnostics }, () => scanner.word().toUpperCase());

  const [numbers, ...lists] = Array.from({ length: 6 + diagnostics }, () => new GrowingArray(Float64Array, file));
  while (!scanner.atEnd()) {
    const number = scanner.count();
    if (number < 1 || number > count) throw scanner.error(`has a point of trajectory ${number}, but lists ${count}`);
    numbers.push(number - 1);
    const [, year, month, day, hour, minute] = scanner.numbers(7);
    lists[0].push(hoursOfDay(fullYear(year), month, day) + hour + minute / 60);
    for (let column = 1; column < lists.length; column++) lists[column].push(scanner.number());
  }
  const { order, offsets } = groupRows(numbers.toArray(), count);
  const [dates, age, latitude, longitude, aboveGround, ...others] = lists.map((list) =>
    gather(list.toArray(), 1, order),
  );
  const columns = [...others, age];
  const fields = [...names, 'age'].map(
    (name, at): Field => ({ name, unit: UNITS.get(name), on: 'points', components: 1, values: columns[at] }),
  );
  const [pressure, terrain] = ['PRESSURE', 'TERR_MSL'].map((name) => others[names.indexOf(name)]);
  const height: StoredVertical = { name: 'height', kind: 'height', unit: 'm above ground', values: aboveGround };
  const start = dates[0];
  const lines = trajectoriesOf(file, {
    offsets,
    longitude,
    latitude,
    hours: dates.map((date) => Math.round((date - start) * 60) / 60),
    verticals: [
      terrain ? { ...height, values: aboveGround.map((metres, at) => metres + terrain[at]) } : height,
      ...(pressure ? [{ name: 'PRESSURE', kind: 'pressure' as const, unit: 'hPa', values: pressure }] : []),
    ],
    fields: fields.filter(({ name }) => name !== 'PRESSURE'),
    facts: { referenceTime: dateText(start) },
  });
  if (!terrain) return lines;
  // Heights are above the sea where the terrain is known, but `info` reports what is stored.
  const bounds = [...((lines.facts?.bounds ?? []) as number[]).slice(0, 4), ...(finiteRange(aboveGround) ?? [0, 0])];
  return { ...lines, facts: { ...lines.facts, bounds } };
}

/** Steps over a line that begins with a count, and over as many lines after it. */
function skipListed(scanner: Scanner): number {
  const count = scanner.count();
  scanner.checkRoom(count);
  scanner.skipLine();
  for (let line = 0; line < count; line++) {
    scanner.atEnd();
    scanner.skipLine();
  }
  return count;
}
