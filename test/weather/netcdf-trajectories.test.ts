import { expect, test } from 'vitest';
import { zFromPressure } from '../../src/data/atmosphere.ts';
import { expectClose, readLines, refusal } from '../formats/reading.ts';
import { along, netCdf, valuesOf } from './files.ts';

const open = (...file: Parameters<typeof netCdf>) => readLines('a.nc', netCdf(...file));
const SINCE = { units: 'minutes since 2021-5-1 0:0:0' };
const _ = -9;

/** Two trajectories, of three points and of two. `order` says where the file keeps each; −1 is padding. */
function stored(dimensions: string, order: number[]) {
  const column = (values, attributes = {}) => [
    dimensions,
    order.map((at) => values[at] ?? _),
    { _FillValue: _, ...attributes },
  ];
  return {
    lon: column([1, 2, 3, 11, 12]),
    lat: column([4, 5, 6, 14, 15]),
    pressure: column([900, 800, 700, 500, 400]),
    time: column([0, 30, 60, 0, 30], SINCE),
  };
}
const mass = ['drifter', [7, 8]];
const sizes = { drifter: 2, obs: 5 };

test.each([
  ['incomplete multidimensional', { drifter: 2, obs: 3 }, stored('drifter obs', [0, 1, 2, 3, 4, -1])],
  [
    'orthogonal, with time first',
    { drifter: 2, k: 3 },
    { ...stored('k drifter', [0, 3, 1, 4, 2, -1]), time: ['k', [0, 30, 60], SINCE] },
  ],
  [
    'contiguous ragged',
    sizes,
    { ...stored('obs', [0, 1, 2, 3, 4]), n: ['drifter', [3, 2], { sample_dimension: 'obs' }] },
  ],
  [
    'indexed ragged',
    sizes,
    { ...stored('obs', [3, 0, 1, 4, 2]), of: ['obs', [1, 0, 0, 1, 0], { instance_dimension: 'drifter' }] },
  ],
])('the %s layout', async (_name, dimensions, variables) => {
  const lines = await open(dimensions, { ...variables, mass });
  expect([...lines.offsets]).toEqual([0, 3, 5]);
  expect(along(lines, 0)).toEqual([1, 2, 3, 11, 12]);
  expectClose(
    along(lines, 2),
    [900, 800, 700, 500, 400].map((pressure) => zFromPressure(pressure)),
  );
  expect(valuesOf(lines, 'time')).toEqual([0, 0.5, 1, 0, 0.5]);
  expect(lines.fields.at(-1)).toMatchObject({ name: 'mass', on: 'elements', values: Float64Array.of(7, 8) });
  expect(lines.facts).toMatchObject({
    lines: 2,
    bounds: [1, 12, 4, 15, 400, 900],
    referenceTime: '2021-05-01T00:00:00Z',
  });
});

test('a list of points is one trajectory, unless ids part it', async () => {
  const points = stored('obs', [0, 3, 1, 4, 2]);
  expect([...(await open(sizes, points)).offsets]).toEqual([0, 5]);
  expect(along(await open(sizes, { ...points, id: ['obs', [70, 9, 70, 9, 70]] }), 0)).toEqual([1, 2, 3, 11, 12]);
});

test.each([
  [{ n: ['drifter', [3, 9], { sample_dimension: 'obs' }] }, /lengths in "n" do not fit/],
  [{ mass, of: ['obs', [0, 0, 2, 1, 1], { instance_dimension: 'drifter' }] }, /names trajectory 2, of 2/],
  [{ lon: ['obs', [1, 2, 3, 4, 5], { long_name: 'rotated longitude' }] }, /is rotated, but no grid mapping/],
  [{ time: ['drifter', [0, 1], SINCE], rain: ['drifter obs', Array(10).fill(0)] }, /stations/],
  [{ lat: ['drifter', [0, 1]] }, /neither trajectories .* its variables are "lon", "lat"/],
])('%o is refused', async (change, cause) => {
  expect(await refusal('a.nc', netCdf(sizes, { ...stored('obs', [0, 1, 2, 3, 4]), ...change }))).toMatch(cause);
});

test.each([
  ['xh', [850, 0, 500], {}, 'pressure in hPa (guessed)', [850, 500]],
  ['xh', [85_000, -3, 50_000], {}, 'pressure in Pa (guessed)', [850, 500]],
  ['level', [0, NaN, 5574.44], {}, 'height in m (guessed)', [1013.25, 500]],
  ['p', [850, NaN, 500], { units: 'Pa' }, 'pressure in Pa', [8.5, 5]],
  ['alt', [0, -999, 11], { units: 'km' }, 'height in km', [1013.25, 226.32]],
  ['z', [0, NaN, 100], { units: 'm', positive: 'down' }, 'depth in m', [1013.25, 1025.32]],
])('%s of %o with %o is %s', async (name, values, attributes, vertical, pressures) => {
  const lines = await open(
    { n: 3 },
    { xlon: ['n', [1, 2, 3]], xlat: ['n', [1, 2, 3]], [name]: ['n', values, attributes] },
  );
  expect(lines.facts).toMatchObject({ vertical, lines: 1, pieces: 2, missingPoints: 1 });
  expect(valuesOf(lines, 'pressure')).toEqual(pressures.map((pressure) => expect.closeTo(pressure, 1)));
});

test.each([
  [{ pole: ['', [0], { grid_north_pole_longitude: -170, grid_north_pole_latitude: 40 }] }, {}],
  [{}, { pollon: -170, pollat: 40 }],
])('a rotated pole is undone, and bounds stay as stored', async (mapping, global) => {
  const lines = await open({ n: 3 }, { lon: ['n', [0, 0, 90]], lat: ['n', [0, 10, 0]], ...mapping }, global);
  expectClose(lines.positions, [10, 50, 0, 10, 60, 0, 100, 0, 0]);
  expect(lines.facts.bounds).toEqual([0, 90, 0, 10, 0, 0]);
});

test('true degrees are not rotated, whatever pole the model had', async () => {
  const variables = { lon: ['n', [0, 1], { units: 'degrees_east' }], lat: ['n', [0, 1]] };
  expect(along(await open({ n: 2 }, variables, { pollon: -170, pollat: 40 }), 0)).toEqual([0, 1]);
});

test("LAGRANTO's NetCDF has hours and minutes, and -999 for missing", async () => {
  const axes = 'time dimz_lon dimy_lon dimx_lon';
  const lines = await open(
    { time: 3, dimz_lon: 1, dimy_lon: 1, dimx_lon: 2, dimx_BASEDATE: 6 },
    {
      time: ['time', [0, -0.45, -1.3]],
      lon: [axes, [1, 11, 2, 12, 3, -999]],
      lat: [axes, [1, 11, 2, 12, 3, -999]],
      p: [axes, [900, 800, 900, 800, 900, -999]],
      PV: [axes, [1, 2, -999, 4, 5, 6]],
      BASEDATE: ['dimx_BASEDATE', [2012, 10, 19, 9, 30, 0]],
    },
  );
  expect(valuesOf(lines, 'time')).toEqual([0, -0.75, -1.5, 0, -0.75]);
  expect(valuesOf(lines, 'PV')).toEqual([1, NaN, 5, 2, 4]);
  expect(lines.facts.referenceTime).toBe('2012-10-19T09:30:00Z');
});

test('times since an epoch count from the first', async () => {
  const time = ['n', [1.6e9, 1.6e9 + 5400], { units: 'seconds since 1970-01-01T00:00:00Z' }];
  const lines = await open({ n: 2 }, { lon: ['n', [0, 1]], lat: ['n', [0, 1]], time });
  expect([valuesOf(lines, 'time'), lines.facts.referenceTime]).toEqual([[0, 1.5], '2020-09-13T12:26:40Z']);
});
