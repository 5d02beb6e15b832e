import { describe, expect, test } from 'vitest';
import { heightFromPressure, pressureFromHeight, pressureFromZ, zFromPressure } from '../../src/data/atmosphere.ts';
import { memorySource } from '../../src/formats/memory-source.ts';
import { isObjectTable } from '../../src/formats/objects/table.ts';
import { expectClose, readLines, refusal } from '../formats/reading.ts';
import { join } from '../support/writers.ts';
import { along, valuesOf } from './files.ts';
import { CSV, HYSPLIT, LAGRANTO, LAGRANTO_2 } from './samples.ts';

test('the standard atmosphere has its tabulated pressures, and both mappings have inverses', () => {
  for (const [metres, pressure] of [
    [0, 1013.25],
    [11_000, 226.32],
    [20_000, 54.749],
    [32_000, 8.6802],
    [47_000, 1.1091],
  ]) {
    expect(pressureFromHeight(metres) / pressure).toBeCloseTo(1, 4);
    expect(heightFromPressure(pressureFromHeight(metres - 500))).toBeCloseTo(metres - 500, 5);
    expect(pressureFromZ(zFromPressure(pressure))).toBeCloseTo(pressure, 8);
  }
  expectClose(
    [1050, Math.sqrt(1050 * 20), 20].map((pressure) => zFromPressure(pressure)),
    [0, 18, 36],
  );
});

describe.each(Object.entries({ CSV, LAGRANTO, LAGRANTO_2, HYSPLIT }))('%s', (_, text) => {
  test('reads the same however it was saved, and whatever its name', async () => {
    const clean = await readLines('paths', text);
    const saved = [
      `\ufeff${text}`,
      text.replaceAll('\n', '\r\n'),
      text.replaceAll('\n', '\r'),
      text.trimEnd(),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
    ];
    for (const variant of saved) expect(await readLines('paths.txt', variant)).toEqual(clean);
  });

  test('is no table of names and colours', async () => {
    expect(await isObjectTable(memorySource('paths.txt', join(text)))).toBe(false);
  });

  test('is refused when cut within a row', async () => {
    expect(await refusal('paths', text.slice(0, text.trimEnd().lastIndexOf('\n') + 10))).toMatch(/is cut short/);
  });
});

test('classic LAGRANTO: hours and minutes, a break at -999, and the date line', async () => {
  const lines = await readLines('a.lsl', LAGRANTO);
  expect([[...lines.offsets], [...lines.trajectories.ofLine]]).toEqual([
    [0, 1, 2, 5],
    [0, 0, 1],
  ]);
  expect(valuesOf(lines, 'time')).toEqual([0, 1.5, 0, 0.75, 1.5]);
  expect(valuesOf(lines, 'PV')).toEqual([0.5, NaN, 1, -12_345.678, 0.03]);
  expect(along(lines, 0)).toEqual([6, 8, -170, -179, -185]);
  expect(lines.facts).toMatchObject({
    lines: 2,
    bounds: [-179, 175, 10, 48, 300, 925],
    referenceTime: '2012-01-19T09:00:00Z',
  });
});

test('LAGRANTO of version 2: decimal hours, and heights', async () => {
  const lines = await readLines('a.lsl', LAGRANTO_2);
  expect(valuesOf(lines, 'time')).toEqual([1.3, 1.2, 1.3, 1.2, 1.1]);
  expectClose(valuesOf(lines, 'pressure').slice(0, 2), [226.3204, 1013.25]);
  expect(lines.facts.bounds).toEqual([6, 7.2, 46, 47.2, 0, 11_000]);
  expect(await refusal('a.lsl', LAGRANTO_2.split('2nd')[0])).toMatch(/1 of its 2 trajectories/);
  expect(await refusal('a.lsl', LAGRANTO_2.replace(/.*\n$/, ''))).toMatch(/2 rows of 3/);
});

test('decimal hours under the classic header are seen for what they are', async () => {
  const lines = await readLines('a.lsl', LAGRANTO.replaceAll('0.45', '0.50').replaceAll('1.30', '1.00'));
  expect(valuesOf(lines, 'time').slice(2)).toEqual([0, 0.5, 1]);
});

test('HYSPLIT is placed by its pressure, and reports its heights', async () => {
  const lines = await readLines('tdump', HYSPLIT);
  expect(along(lines, 0)).toEqual([-95, -94, -85, -84]);
  expect(along(lines, 2)).toEqual([975, 960, 950, 940].map((pressure) => zFromPressure(pressure)));
  expect(valuesOf(lines, 'time')).toEqual([0, 1.5, 0, 1.5]);
  expect(lines.facts).toMatchObject({ bounds: [-95, -84, 30, 41, 300, 600], referenceTime: '1999-12-31T23:00:00Z' });
});

test("HYSPLIT's heights are raised by the terrain, where it has that", async () => {
  const lines = await readLines('tdump', HYSPLIT.replace('PRESSURE', 'TERR_MSL'));
  expect(valuesOf(lines, 'height')).toEqual([1275, 1360, 1450, 1540]);
  expect(lines.facts.bounds.slice(4)).toEqual([300, 600]);
});
