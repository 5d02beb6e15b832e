import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { zFromPressure } from '../../src/data/atmosphere.ts';
import { valuesOf } from '../support/fields.ts';
import { folderWith } from '../support/folder.ts';
import { nifti, ramp } from '../support/writers.ts';
import { netCdf } from '../weather/files.ts';
import { derived, distance, layersOf, linesOf, vectorGrids, worst } from './measures.ts';

const METRES_PER_DEGREE = (6_371_000 * Math.PI) / 180;

test('a parcel in a steady whirl is back after one period', async () => {
  const source = vectorGrids(5, ([x, y]) => [-y, x, 0]);
  const keys = { type: 'pathlines', source, seeds: { points: [[0.5, 0, 0]] }, tolerance: 1e-7 };
  const [line] = linesOf(await derived({ ...keys, duration: 2 * Math.PI }));
  expect([distance(line[0], line.at(-1)) < 1e-4, line.some(([x]) => x < -0.49)]).toEqual([true, true]);
  await expect(derived(keys)).rejects.toThrow(/duration: is needed/);
});

describe('in a flow whose u is t and whose v is 1', () => {
  function parcel(keys) {
    const series = (valueAt) =>
      nifti({
        dims: [12, 12, 2, 3],
        type: 'float32',
        sform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0],
        values: ramp(288 * 3).map((at) => valueAt(Math.floor(at / 288))),
      });
    const folder = folderWith({ 'u.nii': series((step) => 2 * step), 'v.nii': series(() => 1) });
    const source = ['u.nii', 'v.nii'].map((name) => join(folder, name));
    return derived({ type: 'pathlines', source, interval: 2, seeds: { points: [[1, 1, 0.5]] }, ...keys });
  }

  test('a path is a parabola, which no streamline of it is', async () => {
    const lines = await parcel({});
    const times = valuesOf(lines, 'time');
    const errors = linesOf(lines)[0].map((point, at) => distance(point, [1 + times[at] ** 2 / 2, 1 + times[at], 0.5]));
    expect([times.at(-1), worst(errors) < 1e-4]).toEqual([4, true]);
  });

  test('a backward path retraces it', async () => {
    const [line] = linesOf(await parcel({ duration: -3, seeds: { points: [[9, 5, 0.5]] } }));
    expect(distance(line.at(-1), [1.5, 2, 0.5])).toBeLessThan(1e-4);
  });

  test.each([
    [{ duration: 5 }, /duration: asks for the times from 0 to 5, but .* spans 0 to 4/],
    [{ duration: 0 }, /duration: must not be 0/],
    [{ interval: undefined }, /interval: is needed/],
  ])('%j is refused', (keys, message) => expect(parcel(keys)).rejects.toThrow(message));
});

describe('in the atmosphere', () => {
  /** A west wind of 20 m/s all round the globe, for 12 hours. North of the equator, air rises by 1 Pa/s. */
  function winds(vertical = true) {
    const field = (valueAt, standard_name, units) => [
      'time level lat lon',
      ramp(2 * 3 * 4 * 4).map((at) => valueAt((at >> 2) % 4)),
      { standard_name, units },
    ];
    const variables = {
      time: ['time', [0, 12], { units: 'hours since 2020-01-01' }],
      level: ['level', [1000, 700, 200], { units: 'hPa' }],
      lat: ['lat', [-75, -25, 25, 75], { units: 'degrees_north' }],
      lon: ['lon', [-135, -45, 45, 135], { units: 'degrees_east' }],
      u: field(() => 20, 'eastward_wind', 'm s-1'),
      v: field(() => 0, 'northward_wind', 'm s-1'),
      ...(vertical && { w: field((row) => (row > 1 ? -1 : 0), 'lagrangian_tendency_of_air_pressure', 'Pa s-1') }),
    };
    const source = join(
      folderWith({ 'winds.nc': netCdf({ time: 2, level: 3, lat: 4, lon: 4 }, variables) }),
      'winds.nc',
    );
    return {
      type: 'pathlines',
      source,
      seeds: {
        points: [
          [175, 60, 900],
          [0, -60, 900],
        ],
      },
    };
  }

  test('a parcel crosses the date line and rises, by the closed form', async () => {
    const lines = await derived(winds());
    const [longitude, latitude, z] = linesOf(lines)[0].at(-1);
    const east = (20 * 12 * 3600) / (METRES_PER_DEGREE * Math.cos(Math.PI / 3));
    expect([longitude, latitude, z]).toEqual(
      [175 + east, 60, zFromPressure(900 - 432)].map((to) => expect.closeTo(to, 2)),
    );
    expect(valuesOf(lines, 'pressure')[lines.offsets[1] - 1]).toBeCloseTo(468, 0);
  });

  test('paths are trajectories, to select and to stop at a time', async () => {
    const [layer] = await layersOf({ ...winds(), select: { minPressureDifference: 400, window: 12 }, time: 6 });
    expect([[...layer.selection].map(Boolean), layer.moment.time, layer.color.field.name]).toEqual([
      [true, false],
      6,
      'pressure',
    ]);
  });

  test('a slice is placed by pressure, as seeds are', async () => {
    const { positions } = await derived({ type: 'slice', source: winds().source, point: [0, 0, 500] });
    expect(positions[2]).toBeCloseTo(zFromPressure(500), 6);
  });

  test('a file with no vertical wind says so', async () => {
    const warnings: string[] = [];
    const pressures = valuesOf(await derived(winds(false), warnings), 'pressure');
    expect([worst(pressures.map((pressure) => pressure - 900)) < 1e-6, warnings]).toEqual([
      true,
      [expect.stringMatching(/has no vertical wind/)],
    ]);
  });
});
