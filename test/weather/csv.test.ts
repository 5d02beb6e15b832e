import { expect, test } from 'vitest';
import { zFromPressure } from '../../src/data/atmosphere.ts';
import { fieldsOf, readLines, refusal } from '../formats/reading.ts';
import { along, valuesOf } from './files.ts';
import { CSV } from './samples.ts';

const [TITLES, ...ROWS] = CSV.trim().split('\n');
const table = (titles: string, rows = ROWS) => `${[titles, ...rows].join('\n')}\n`;
const edited = (change: (cells: string[]) => unknown[]) => ROWS.map((row) => change(row.split(',')).join());
const timed = (times: string[], title = 'time') =>
  table(
    TITLES.replace('time', title),
    edited((cells) => cells.with(1, times[Number(cells[1]) / 6])),
  );
const european = CSV.replaceAll(',', ';').replaceAll('.', ',');

test('a clean file', async () => {
  const lines = await readLines('a.csv', CSV);
  expect(lines).toMatchObject({ geographic: true, offsets: Uint32Array.of(0, 3, 5), trajectories: { count: 2 } });
  expect(along(lines, 0)).toEqual([170.5, 185, 200, 10, 11]);
  expect(along(lines, 2)).toEqual([1000.5, 850, 500, 900, 800].map((pressure) => zFromPressure(pressure)));
  expect(valuesOf(lines, 'q')).toEqual([0.5, 0.25, 0.125, 1, 2]);
  expect(lines.facts.bounds).toEqual([-175, 170.5, -21, 42.5, 500, 1000.5]);
});

test.each(
  Object.entries({
    'semicolons and decimal commas': european,
    'separators of thousands': european.replace('1000,5', '1.000,5'),
    'quoted decimal commas': european.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ','),
    tabs: CSV.replaceAll(',', '\t'),
    'aligned by spaces': CSV.replaceAll(',', '   '),
    'a title, empty rows and empty columns': `Paths by lon and lat,,\n,,\n${CSV.replaceAll('\n', ',,\n\n')}`,
    'comments, and titles behind a #': `# made today\n# ${CSV}# the end\n`,
    'other names, in capitals': table('Trajectory ID,TIME (h),Longitude [°E],LAT_deg,P/hPa,q'),
    'another order of columns': table(
      'q,pressure,lat,lon,time,id',
      edited((cells) => cells.reverse()),
    ),
    'rows in no order': table(
      TITLES,
      [4, 2, 0, 3, 1].map((row) => ROWS[row]),
    ),
    'two files joined': table(TITLES, ROWS.toSpliced(3, 0, TITLES)),
    'names for ids, and a column of text': table(
      `${TITLES},note`,
      edited(([id, ...rest]) => [`"é,${id}"`, ...rest, '"a ""b""\nc"']),
    ),
    'ids in merged cells': table(
      TITLES,
      edited((cells) => (cells[1] === '0' ? cells : cells.with(0, ''))),
    ),
    pascals: table(
      TITLES,
      edited((cells) => cells.with(4, `${100 * Number(cells[4])}`)),
    ),
    'a row of units': table(
      `${TITLES}\n,min,degrees_east,degrees_north,hPa,`,
      edited((cells) => cells.with(1, `${60 * Number(cells[1])}`)),
    ),
    'compass points and true minus signs': CSV.replace('-175', '175°W').replace('-20', '20 S').replace('-21', '−21'),
    'ISO dates with zones': timed(['2024-01-31T18:00:00Z', '2024-02-01T01:00+01:00', '2024-02-01 06:00:00.000']),
    'the day first': timed(['31/01/2024 18:00', '01/02/2024', '1/2/2024 6:00']),
    'the month first': timed(['1/31/24 6:00 PM', '2/1/24 12:00 AM', '2/1/24 6:00 AM']),
    'dots and names of months': timed(['31.01.2024 18:00', '1-Feb-2024', '"February 1, 2024 06:00"']),
    'compact dates': timed(['2024013118', '20240201_0000', '202402010600']),
    'one day, whichever it is': timed(['01/02/2024 00:00', '01/02/2024 06:00', '01/02/2024 12:00']),
    durations: timed(['0:00', '06:00:00', '12:00']),
    'Unix time': timed(['1700000000', '1700021600', '1700043200']),
    'serial dates': timed(['45322.75', '45323', '45323.25'], 'date'),
    'a date and a time': timed(['2024-01-31,18:00', '2024-02-01,00:00', '2024-02-01,06:00'], 'date,time'),
    'a date and an hour': timed(['2024-01-31,18', '2024-02-01,0', '2024-02-01,6'], 'date,hour'),
    'parts of dates': timed(['2024,1,31,18', '2024,2,1,0', '2024,2,1,6'], 'year,month,day,hour'),
    'parts of dates and a time': timed(['2024,1,31,18:00', '2024,2,1,00:00', '2024,2,1,06:00'], 'year,month,day,time'),
    'those with halves of days': timed(['2024,1,31,6 PM', '2024,2,1,12:00 AM', '2024,2,1,6 AM'], 'year,month,day,time'),
    'parts of dates beside a duration': timed(
      ['2024,1,31,18,0:00', '2024,2,1,0,6:00', '2024,2,1,6,12:00'],
      'year,month,day,hour,time',
    ),
    'a date, an hour and a minute': timed(['2024-01-31,17,60', '2024-02-01,0,0', '2024-02-01,6,0'], 'date,hour,minute'),
  }),
)('%s', async (_, text) => {
  const warnings = [];
  const [lines, clean] = [
    await readLines('a.csv', text, { warn: (line) => warnings.push(line) }),
    await readLines('a.csv', CSV),
  ];
  expect([lines.positions, lines.offsets, fieldsOf(lines), warnings]).toEqual([
    clean.positions,
    clean.offsets,
    fieldsOf(clean),
    [],
  ]);
});

test.each(['', 'NA', '#N/A', '-999', '0', '-5'])('a pressure of "%s" breaks the line', async (cell) => {
  const lines = await readLines('a.csv', CSV.replace('850', cell));
  expect([[...lines.offsets], along(lines, 0)]).toEqual([
    [0, 1, 2, 4],
    [170.5, 200, 10, 11],
  ]);
});

test('a row of totals is left out, and does not make the pressures pascals', async () => {
  const warnings = [];
  const lines = await readLines('a.csv', `${CSV}Total,24,-143.5,82.75,4050.5,3.875\n`, {
    warn: (line) => warnings.push(line),
  });
  expect([lines, warnings]).toEqual([await readLines('a.csv', CSV), ['a.csv: line 7: left out a row of totals']]);
});

test('backward trajectories begin at time 0', async () => {
  expect(valuesOf(await readLines('a.csv', timed(['-12', '-6', '0'])), 'time')).toEqual([0, -6, -12, -6, -12]);
});

test('a column of members is an ensemble', async () => {
  const text = table(`member,${TITLES}`, [...ROWS.map((row) => `7,${row}`), '3,1,0,5,5,500,0']);
  expect(along(await readLines('a.csv', text), 0)).toEqual([5]);
  expect((await readLines('a.csv', text, { member: 1 })).facts).toMatchObject({ members: 2, lines: 2 });
});

test.each([
  [timed(['01/02/2024', '02/02/2024', '03/02/2024']), /line 2: "01\/02\/2024" may have its day or its month first/],
  [timed(['13/02/2024', '02/14/2024', '03/02/2024']), /line 3: .* another order/],
  [timed(['2024-02-30', '1', '2']), /line 2: "2024-02-30" is neither a number nor a date/],
  [timed(['2024-02-20', '1', '2']), /line 3: dates and plain numbers are mixed/],
  ['id;lon;lat;p\n1;10;20;1.013\n', /line 2: "1.013" may have decimals or thousands/],
  [european.replaceAll(';', ','), /line 2: has 10 cells under 6 titles/],
  [CSV.replace('850', 'high'), /line 3: "high" under "pressure" is no number/],
  [CSV.replace('lon,lat', 'lat,lon'), /latitude of 170.5; are longitude and latitude swapped/],
  [CSV.replace('pressure', 'pressure (hPa)').replace('850', '85000'), /give the unit as Pa/],
  [CSV.replace('id', 'which'), /no column named id/],
  [CSV.replace('850', '"850'), /line 3: a quotation mark is never closed/],
  ['lon,lat,p\n1,2,\n3,4,0\n', /every point is missing, since "p" has no valid value/],
  [ROWS.join('\n'), /no row of titles/],
  [TITLES, /no rows/],
])('%j is refused', async (text, cause) => {
  expect(await refusal('a.csv', text)).toMatch(cause);
});

test.each([
  [CSV.replace('0.25\n', 'wet\n'), /line 3: "wet" under "q" is no number, so that column is left out/],
  [CSV.replace('1,12', '1,6'), /line 4: its trajectory has this time twice/],
  [timed(['45322.75', '45323', '45323.25']), /times begin at 45322.75, .* taken as hours/],
  [timed(['0', '1', '2'], 'time (months)'), /times are in "months", but are taken as hours/],
])('%j is read with a warning', async (text, message) => {
  const warnings = [];
  await readLines('a.csv', text, { warn: (line) => warnings.push(line) });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});
