import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zFromPressure } from '../../src/data/atmosphere.ts';
import { gridBounds } from '../../src/data/grid.ts';
import { createGrid, createMesh, loadData, loadScene, orbit } from '../../src/node/index.ts';
import { Lens } from '../../src/scene/overlay/lens.ts';
import { fileWith, folderWith } from '../support/folder.ts';
import { useRenderer } from '../support/rendering.ts';
import { square } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';
import { netCdf } from '../weather/files.ts';
import { ASCENT, placeOf, texts, trajectoryCsv } from './reading.ts';

const { drawData } = useRenderer();

const fileOf = (...paths: number[][][]) => fileWith('air.csv', trajectoryCsv(...paths));
const heightsOf = ({ data }) => [...data.positions].filter((_, at) => at % 3 === 2);
const AXIS = { bottom: 1000, top: 100, height: 10, exaggeration: 3 };
const onAxis = (pressure: number) => 30 * Math.log10(1000 / pressure);

/** Two levels, at 1000 and 100 hPa. */
function weatherGrid(values = [1, 2, 3, 4, 5, 6, 7, 8]) {
  const [low, high] = [1000, 100].map((pressure) => zFromPressure(pressure));
  const grid = createGrid({ values, dims: [2, 2, 2], origin: [0, 40, low], spacing: [30, 20, high - low] });
  return { ...grid, geographic: true };
}

test('other constants move lines and grids alike, and leave other data alone', async () => {
  const other = square(5);
  const layers = [{ source: fileOf(ASCENT) }, { source: weatherGrid() }, { source: other }];
  const [lines, grid, mesh] = (await loadScene({ geography: AXIS, layers })).layers;
  expect(heightsOf(lines)).toEqual(ASCENT.map(([, , pressure]) => expect.closeTo(onAxis(pressure), 4)));
  const { min, max } = gridBounds(grid.data);
  expect([min[2], max[2]]).toEqual([expect.closeTo(0, 9), expect.closeTo(30, 9)]);
  expect(mesh.data).toBe(other);
});

test("a stretched mesh's normals stay square to it", async () => {
  const slope = createMesh({
    positions: [0, 0, 0, 1, 0, 1, 0, 1, 0],
    triangles: [0, 1, 2],
    normals: [-1, 0, 1, -1, 0, 1, -1, 0, 1],
  });
  const layers = [{ source: { ...slope, geographic: true } }];
  const [{ data }] = (await loadScene({ geography: { exaggeration: 4 }, layers })).layers;
  expect(data.normals[0] * data.positions[3] + data.normals[2] * data.positions[5]).toBeCloseTo(0);
});

test('data stays the same object while the constants do', async () => {
  const source = await loadData(fileOf(ASCENT));
  const dataOf = async (geography) => (await loadScene({ geography, layers: [{ source }] })).layers[0].data;
  expect(await dataOf({})).toBe(source);
  expect(await dataOf(AXIS)).toBe(await dataOf(AXIS));
  expect(await dataOf(AXIS)).not.toBe(await dataOf({ exaggeration: 2 }));
});

test('constants that move nothing are warned of', async () => {
  const warnings: string[] = [];
  await loadScene({ geography: AXIS, layers: [{ source: square() }] }, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/^geography: no layer is in longitude/)]);
});

test('the pressure axis has its labels at their heights', async () => {
  const camera = { position: [0, -100, 0], target: [0, 0, 0], height: 60 };
  const geography = { ...AXIS, pressureAxis: true };
  const scene = await loadScene({ size: [900, 600], camera, geography, layers: [{ source: fileOf(ASCENT) }] });
  expect(texts(scene)).toContain('Pressure (hPa)');
  for (const level of [1000, 500, 300])
    expect(placeOf(scene, String(level))[1]).toBeCloseTo(300 - 10 * onAxis(level), 1);
});

test('a scene draws no setting that it does not name', async () => {
  const scene = await loadScene({ layers: [{ source: fileOf(ASCENT) }] });
  expect(scene).toMatchObject({ background: [0, 0, 0], overlay: undefined, layers: [{ type: 'lines' }] });
});

test('a file with no scene gets a map, an axis and a colour bar, seen from the south and above', async () => {
  const scene = await loadScene(fileOf(ASCENT), { field: 'pressure' });
  expect(scene.background).toEqual([1, 1, 1]);
  expect(new Set(scene.layers.map(({ key }) => key))).toEqual(
    new Set(['layers.0', 'geography.map', 'geography.graticule']),
  );
  expect(texts(scene).filter((text) => text === 'Pressure (hPa)')).toHaveLength(2);
  expect(texts(scene)).toEqual(expect.arrayContaining(['10°W', '50°N', '1000']));
  const { position, target, up } = scene.camera;
  expect([0, 1, 2].map((axis) => Math.sign(position[axis] - target[axis]))).toEqual([0, -1, 1]);
  expect(up).toEqual([0, 0, 1]);
});

test('each part of that look can be changed or taken away', async () => {
  const set = { 'geography.map': false, 'geography.exaggeration': 1, 'overlay.title': 'Mine', background: 'black' };
  const scene = await loadScene(fileOf(ASCENT), { set });
  expect(scene.layers.map(({ key }) => key)).toEqual(['layers.0', 'geography.graticule']);
  expect(heightsOf(scene.layers[0])[2]).toBeCloseTo(zFromPressure(320), 4);
  expect(texts(scene)).toEqual(expect.arrayContaining(['Mine', '10°W']));
  expect(scene.background).toEqual([0, 0, 0]);
});

test('the automatic exaggeration follows the extent, but not under a stated camera or beside other solid data', async () => {
  const topOf = async (input, set?) => heightsOf((await loadScene(input, { set })).layers[0])[2];
  const small = ASCENT.map(([x, y, pressure]) => [x / 5, y / 5, pressure]);
  expect((await topOf(fileOf(ASCENT))) / (await topOf(fileOf(small)))).toBeCloseTo(5, 0);
  expect(await topOf(fileOf(small), { 'camera.position': [0, -50, 50] })).toBeCloseTo(zFromPressure(320), 4);
  expect(await topOf([fileOf(small), square(5)])).toBeCloseTo(zFromPressure(320), 4);
});

test('with `turning`, the map stays above the colour bar and in the image from all sides', async () => {
  const scene = await loadScene(fileOf(ASCENT), { field: 'pressure', turning: true });
  const { positions } = scene.layers[1].data;
  for (let degrees = 0; degrees < 360; degrees += 30) {
    for (let at = 0; at < positions.length; at += 3) {
      const [x, y] = new Lens(orbit(scene.camera, degrees), scene.size).spotOf([...positions.subarray(at, at + 3)]);
      expect(Math.min(x, 1024 - x, y, 700 - y)).toBeGreaterThan(0);
    }
  }
});

test('a weather grid with no scene is a haze with a colour bar, which is clear at zero if the field has both signs', async () => {
  const scene = await loadScene(weatherGrid([-8, -1, 0, 0, 0, 1, 2, 8]));
  const [{ transfer, shading }] = scene.layers;
  expect(shading).toBeUndefined();
  expect(transfer.opacity.map(([value, alpha]) => Math.sign(value) * Math.sign(alpha) + 0)).toEqual([-1, 0, 0, 1]);
  expect(scene.overlay.colorBars).toMatchObject([{ range: [-8, 8] }]);
});

test('a parcel that never moves, at the pole, still gets a picture', async () => {
  const point = [179.9, 90, 1000];
  const { pixels } = await drawData(fileOf([point, point]), { size: [64, 48], 'render.antialias': 1 });
  expect(new Set(pixels).size).toBeGreaterThan(10);
});

test('weather on projected axes is such a haze too, with no map', async () => {
  const axes = { x: ['x', [400, 500, 600], { units: 'km' }], y: ['y', [5000, 5050], { units: 'km' }] };
  const wind = (standard_name) => ['level y x', ramp(12), { standard_name, units: 'm s-1' }];
  const variables = {
    ...axes,
    level: ['level', [900, 500], { units: 'hPa' }],
    u: wind('eastward_wind'),
    v: wind('northward_wind'),
  };
  const folder = folderWith({ 'utm.nc': netCdf({ level: 2, y: 2, x: 3 }, variables) });
  const { layers, overlay } = await loadScene(join(folder, 'utm.nc'));
  expect([layers.length, layers[0].shading, overlay.colorBars.length]).toEqual([1, undefined, 1]);
});
