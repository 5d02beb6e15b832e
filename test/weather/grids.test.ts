import { expect, test } from 'vitest';
import { pressureFromHeight, zFromPressure } from '../../src/data/atmosphere.ts';
import { evenIndex } from '../../src/data/ticks.ts';
import { evenlySpaced } from '../../src/formats/even-slices.ts';
import { memorySource } from '../../src/formats/memory-source.ts';
import { openData } from '../../src/formats/open.ts';
import { mapPoint } from '../../src/math/affine.ts';
import { expectClose, read, readGrid, refusal } from '../formats/reading.ts';
import { ramp } from '../support/writers.ts';
import { along, netCdf, valuesOf } from './files.ts';
import { GRID, GRID_AXES, GRID_SIZES, GRID_VARIABLES } from './samples.ts';

const open = (bytes, options = {}) => openData(memorySource('a.nc', bytes), options);
const changed = (variables, sizes = {}) => netCdf({ ...GRID_SIZES, ...sizes }, { ...GRID_VARIABLES, ...variables });
const pointOf = ({ worldFromIndex, ticks }, index) => mapPoint(worldFromIndex, evenIndex(ticks, index));
const heightsOf = (layout) => ramp(layout.dims[2]).map((level) => pointOf(layout, [0, 0, level])[2]);
const onAxis = (pressures: number[]) => pressures.map((pressure) => zFromPressure(pressure));

test('variables are channels, on levels that lie where trajectories do', async () => {
  const { header } = await open(GRID);
  expect(header).toMatchObject({ dims: [3, 2, 3], geographic: true, volumes: 8, hours: [0, 6], otherFields: ['sp'] });
  expect(header.channels.map(({ name, active }) => [name, active])).toEqual(
    ['u', 'v', 'w', 'wind_speed'].map((name) => [name, false]),
  );
  expect(header.winds).toEqual({ east: 0, north: 1, vertical: { channel: 2, kind: 'omega' } });
  expect(header.facts.referenceTime).toBe('2014-01-29T16:00:00Z');
  expectClose(pointOf(header, [2, 1, 0]), [370, 40, zFromPressure(200)]);
  expectClose(heightsOf(await readGrid('a.nc', GRID)), onAxis([200, 850, 1000]));
});

test('an unknown field is named, with the variables on every set of axes', async () =>
  expect(await refusal('a.nc', GRID, { field: 'heat' })).toMatch(/"u", "v", .*; on other axes, "sp"$/));

test('values are unpacked, with fill values as NaN, at each time step', async () => {
  const { readSlab } = await open(GRID);
  expect([...(await readSlab(0, 1, 0))]).toEqual([3, NaN, 4, 4.5, 5, 5.5]);
  expect([...(await readSlab(2, 1, 4))]).toEqual(ramp(6).map((at) => 18 + at / 2));
  expect((await readGrid('a.nc', GRID, { field: 'wind_speed' })).values.subarray(0, 2)).toEqual(
    Float32Array.of(5, NaN),
  );
});

test.each([
  [{ type: 'short', _Unsigned: 'true' }, [65_534, 0, 2]],
  [{ valid_range: [-1, 1] }, [NaN, 0, NaN]],
  [{ missing_value: [0, 2] }, [-2, NaN, NaN]],
])('values with %o', async (attributes, expected) => {
  const { values } = await readGrid('a.nc', changed({ u: [GRID_AXES, ramp(36).map((at) => 2 * at - 2), attributes] }));
  expect([...values.subarray(0, 3)]).toEqual(expected);
});

test('attributes in double precision apply to a variable in single precision', async () => {
  const stored = ramp(36).fill(0.1).with(0, -999.9).with(2, 0.2);
  const attributes = { type: 'float', _FillValue: -999.9, valid_max: 0.1 };
  const { values } = await readGrid('a.nc', changed({ u: [GRID_AXES, stored, attributes] }));
  expect(values.subarray(0, 3)).toEqual(Float32Array.of(NaN, 0.1, NaN));
});

test('the order of dimensions and of levels does not matter', async () => {
  const value = (level, lat, lon) => level + lat / 100 + lon / 1000;
  const levels = [850, 200, 1000];
  const u = ramp(3).flatMap((lon) => levels.flatMap((level) => ramp(2).map((lat) => value(level, lat, lon))));
  const grid = await readGrid('a.nc', changed({ level: ['level', levels], u: ['lon level lat', u] }));
  expectClose(heightsOf(grid), onAxis([1000, 850, 200]));
  expectClose(
    grid.values,
    [1000, 850, 200].flatMap((level) => ramp(6).map((at) => value(level, Math.floor(at / 3), at % 3))),
  );
});

test('heights are placed by the standard atmosphere, and even axes need no ticks', async () => {
  const grid = await readGrid('a.nc', changed({ level: ['level', [0, 5, 11], { units: 'km', positive: 'up' }] }));
  expectClose(heightsOf(grid), onAxis([0, 5000, 11_000].map(pressureFromHeight)));
  expect((await readGrid('a.nc', changed({ level: ['level', [800, 400, 200]] }))).ticks).toBeUndefined();
});

test('a variable on other axes is a grid of its own', async () => {
  const { dims, values } = await readGrid('a.nc', GRID, { field: 'sp' });
  expect([dims, [...values]]).toEqual([[3, 2, 1], ramp(6)]);
});

test('of an ensemble, the chosen member is read', async () => {
  const bytes = changed({ u: ['number level lat lon', ramp(36)] }, { number: 2 });
  expect((await readGrid('a.nc', bytes, { member: 1 })).values[0]).toBe(18);
});

test('winds in knots are offered in m/s too', async () => {
  const knots = [GRID_AXES, Array(36).fill(3600), { units: 'knots' }];
  const { header, readSlab } = await open(changed({ u: knots, v: knots, w: [GRID_AXES, ramp(36), { units: 'm/s' }] }));
  expect([(await readSlab(0, 1, header.winds.north))[0], header.winds.vertical.kind]).toEqual([1852, 'w']);
});

test('model levels are drawn evenly, with a warning', async () => {
  const warnings = [];
  const level = ['level', [135, 136, 137], { positive: 'down' }];
  const [top, middle, bottom] = heightsOf(
    await readGrid('a.nc', changed({ level }), { warn: (line) => warnings.push(line) }),
  );
  expectClose([middle, bottom, Math.sign(top)], [top / 2, 0, 1]);
  expect(warnings).toEqual([expect.stringMatching(/neither pressures nor heights/)]);
});

/** A grid with other axes than longitude and latitude. */
function mapped(variables) {
  const { level, time } = GRID_VARIABLES;
  const u = ['time level y x', ramp(36)];
  return netCdf({ time: 2, level: 3, y: 2, x: 3 }, { level, time, u, v: u, ...variables });
}

test('projected axes keep their x and y, and the height suits them', async () => {
  const { header } = await open(
    mapped({ x: ['x', [400, 500, 600], { units: 'km' }], y: ['y', [5000, 5050], { units: 'km' }] }),
  );
  const { metres, zScale } = header.projected;
  const heights = heightsOf(header);
  expect([header.geographic, metres, pointOf(header, [2, 1, 0]).slice(0, 2)]).toEqual([undefined, 1000, [600, 5050]]);
  expectClose([heights[0] - heights[2], heights[1]], [80, zScale * zFromPressure(850)]);
});

test('a box of x, y and z keeps its own coordinates', async () => {
  const bytes = netCdf(
    { z: 3, y: 2, x: 2 },
    { z: ['z', [0, 10, 50], { units: 'm' }], x: ['x', [5, 7]], q: ['z y x', ramp(12)] },
  );
  expectClose(pointOf(await readGrid('a.nc', bytes), [1, 1, 1]), [7, 1, 10]);
});

const rotated = (longitudes, latitudes, pole = { grid_north_pole_longitude: -170, grid_north_pole_latitude: 40 }) =>
  mapped({
    x: ['x', longitudes, { standard_name: 'grid_longitude' }],
    y: ['y', latitudes, { standard_name: 'grid_latitude' }],
    pole: ['', [0], pole],
  });

test('a rotated grid is cells at their true places, with a field for any time step', async () => {
  const cells = await read('a.nc', rotated([0, 1, 2], [0, 10]), { fields: ['u@1'] });
  expect(cells).toMatchObject({
    kind: 'cells',
    geographic: true,
    dims: [3, 2, 3],
    cellCount: 4,
    hours: [0, 6],
    unreadFields: ['v', 'wind_speed'],
  });
  expectClose(cells.positions.subarray(9, 12), [10, 60, zFromPressure(200)]);
  expect(valuesOf(cells, 'u@1')).toEqual(ramp(36).slice(18));
});

test('so is a grid with a longitude and a latitude for each column', async () => {
  const cells = await read(
    'a.nc',
    mapped({ XLONG: ['y x', [170, 179, -170, 171, -179, -169]], XLAT: ['y x', [1, 2, 3, 5, 6, 7]] }),
  );
  expect(along(cells, 0).slice(0, 6)).toEqual([170, 179, 190, 171, 181, 191]);
});

test('a later step of a variable on other axes chooses their grid', async () => {
  const bytes = mapped({
    XLONG: ['y x', [1, 2, 3, 1, 2, 3]],
    XLAT: ['y x', [1, 1, 1, 2, 2, 2]],
    sp: ['time y x', ramp(12)],
  });
  expect(valuesOf(await read('a.nc', bytes, { field: 'sp@1' }), 'sp@1')).toEqual(ramp(12).slice(6));
});

test.each([
  [/is rotated, but no grid mapping/, rotated([0, 1, 2], [0, 1], {})],
  [/covers a pole/, rotated([-5, 2, 5], [35, 45])],
  [/"lon" neither rise nor fall/, changed({ lon: ['lon', [0, 20, 10]] })],
  [/levels in "level" are not all different/, changed({ level: ['level', [500, 500, 200]] })],
  [/is cut short/, GRID.subarray(0, GRID.length - 8)],
])('%s', async (cause, bytes) => {
  expect(await refusal('a.nc', bytes)).toMatch(cause);
});

test('resampled to even axes, a linear field keeps its values', async () => {
  const [levels, longitudes] = [
    [200, 850, 1000],
    [0, 1, 4],
  ];
  const field = ([x, , z]) => x + 2 * z;
  const u = ramp(18).map((at) => field([longitudes[at % 3], 0, zFromPressure(levels[Math.floor(at / 6)])]));
  const { header, readSlab } = evenlySpaced(
    'a.nc',
    await open(changed({ lon: ['lon', longitudes], u: ['level lat lon', u] })),
  );
  expect([header.dims, header.ticks]).toEqual([[5, 2, 9], undefined]);
  const expected = ramp(80).map((at) => field(pointOf(header, [at % 5, 0, 1 + Math.floor(at / 10)])));
  expectClose(await readSlab(1, 8), expected);
});
