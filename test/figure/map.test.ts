import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { describe, expect, test } from 'vitest';
import { loadScene } from '../../src/node/index.ts';
import { extentAround } from '../../src/scene/geography/extent.ts';
import { mapShapes } from '../../src/scene/geography/map-shapes.ts';
import { layerBounds } from '../../src/scene/scene.ts';
import { BLUE, colorAt, GREEN, RED } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';
import { sheet } from '../support/shapes.ts';
import { placeOf, texts } from './reading.ts';

const { draw } = useRenderer();

const shapesOf = (extent, detail) => mapShapes({ extent, ground: 0, radius: 1e-4 }, detail);

function trianglesOf({ positions, triangles }): number[][][] {
  return Array.from({ length: triangles.length / 3 }, (_, at) =>
    [0, 1, 2].map((corner) => [0, 1].map((axis) => positions[3 * triangles[3 * at + corner] + axis])),
  );
}

const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const areaOf = (mesh) => trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + Math.abs(turn(a, b, c)) / 2, 0);

function covers(triangles: number[][][], point: number[]): boolean {
  return triangles.some(([a, b, c]) => {
    const sides = [turn(a, b, point), turn(b, c, point), turn(c, a, point)];
    return sides.every((side) => side > 0) || sides.every((side) => side < 0);
  });
}

describe.each(['110m', '50m', '10m'])('the land at %s', (detail) => {
  test('is where it is on Earth, across the date line and down to the pole', async () => {
    const land = trianglesOf((await shapesOf([30, 390, -90, 90], detail)).land);
    const places = {
      'the Sahara, a turn later': [370.1, 25.1, true],
      'Chukotka, east of the date line': [183.1, 67.1, true],
      'Chukotka, west of it': [177.1, 67.1, true],
      'the South Pole': [200.1, -89.5, true],
      'the Ross Sea': [185.1, -75.1, false],
      'the North Pole': [100.1, 89.5, false],
      'the Caspian, a hole': [51.1, 42.1, false],
      'the Pacific at the latitude of Fiji': [230.1, -16.5, false],
      'the Atlantic at the latitude of Wrangel Island': [360.1, 71.2, false],
    };
    for (const [name, [x, y, dry]] of Object.entries(places)) expect(covers(land, [x, y]), name).toBe(dry);
  });
});

test('cutting neither adds nor loses land, wherever the cuts are', async () => {
  const whole = areaOf((await shapesOf([-180, 180, -90, 90], '50m')).land);
  let pieces = 0;
  for (const [west, east] of [
    [51, 179.9],
    [179.9, 290],
    [290, 411],
  ]) {
    pieces += areaOf((await shapesOf([west, east, -90, 42], '50m')).land);
    pieces += areaOf((await shapesOf([west, east, 42, 90], '50m')).land);
  }
  expect(pieces / whole).toBeCloseTo(1, 4);
});

test("cut land agrees with a count of crossings in the atlas's own rings", async () => {
  const atlas = createRequire(import.meta.url)('world-atlas/countries-50m.json');
  const rings = feature(atlas, atlas.objects.land).features[0].geometry.coordinates.flat();
  // Northwards to the pole, which is at sea.
  const isLand = ([x, y]) =>
    rings.reduce((inside, ring) => {
      for (let at = 1; at < ring.length; at++) {
        const [a, b] = [ring[at - 1], ring[at]];
        if (Math.abs(a[0] - b[0]) > 180 || a[0] > x === b[0] > x) continue;
        if (a[1] + ((x - a[0]) / (b[0] - a[0])) * (b[1] - a[1]) > y) inside = !inside;
      }
      return inside;
    }, false);
  const land = trianglesOf((await shapesOf([5, 52, 36, 62], '50m')).land);
  const points = Array.from({ length: 200 }, (_, at) => [5.01 + ((at * 7.31) % 46.9), 36.01 + ((at * 3.17) % 25.9)]);
  expect(points.map((point) => covers(land, point))).toEqual(points.map(isLand));
});

test("no coast runs along the map's edge, or down to the pole", async () => {
  expect((await shapesOf([5, 15, 20, 28], '50m')).coasts.positions).toHaveLength(0);
  expect((await shapesOf([150, 210, -90, -86], '50m')).coasts.positions).toHaveLength(0);
});

test('borders are drawn on request, and cut to the extent', async () => {
  const layersOf = async (map) => (await loadScene({ geography: { map, extent: [5, 15, 20, 28] } })).layers;
  expect((await layersOf(true)).map(({ type }) => type)).toEqual(['mesh', 'mesh']);
  const { min, max } = layerBounds((await layersOf({ borders: true }))[2]);
  for (const margin of [min[0] - 5, 15 - max[0], min[1] - 20, 28 - max[1]]) expect(margin).toBeGreaterThan(-0.02);
});

test('the surroundings end at the poles, and show no meridian twice unless the data does', () => {
  expect(extentAround({ min: [0, -88, 0], max: [357.5, 88, 1] })).toEqual([-1.25, 358.75, -90, 90]);
  expect(extentAround({ min: [0, 0, 0], max: [800, 1, 1] }).slice(0, 2)).toEqual([0, 800]);
  expect(extentAround({ min: [8, 47, 0], max: [8, 47, 0] })).toEqual([7.75, 8.25, 46.75, 47.25]);
});

const AUSTRALIA = {
  size: [60, 40],
  camera: { position: [140, -25, 50], target: [140, -25, 0], up: [0, 1, 0], height: 40 },
  geography: { extent: [110, 170, -45, -5], map: { land: GREEN, sea: BLUE } },
};

test('the compositor draws the map, under a sheet that lies on the ground', async () => {
  const source = { ...sheet(0, RED).source, positions: sheet(0, RED).source.positions.map((value) => 200 * value) };
  const image = await draw({ ...AUSTRALIA, layers: [{ ...sheet(0, RED, 0.4), source }] });
  const bytesAt = (x, y) => colorAt(image, x, y).map((channel) => Math.round(255 * channel));
  expect(bytesAt(25, 20)).toEqual([102, 153, 0]);
  expect(bytesAt(50, 25)).toEqual([102, 0, 153]);
});

test('all of the map lies under z = 0, and is the same data when it is loaded again', async () => {
  const description = { geography: { ...AUSTRALIA.geography, graticule: true } };
  const [first, second] = [await loadScene(description), await loadScene(description)];
  expect(first.layers).toHaveLength(4);
  for (const [at, layer] of first.layers.entries()) {
    expect(layerBounds(layer).max[2]).toBeLessThan(0);
    expect(second.layers[at].data).toBe(layer.data);
  }
});

test("the graticule's labels stand at their lines, and wrap at the date line", async () => {
  const camera = { position: [180, 0, 50], target: [180, 0, 0], up: [0, 1, 0], height: 60 };
  const geography = { extent: [160, 200, -20, 20], graticule: { step: 10 } };
  const scene = await loadScene({ size: [600, 600], camera, geography });
  expect(texts(scene).join(' ')).toBe('160°E 170°E 180° 170°W 160°W 20°S 10°S 0° 10°N 20°N');
  expect(placeOf(scene, '170°W')[0]).toBeCloseTo(400, 1);
  expect(placeOf(scene, '10°N')[1]).toBeCloseTo(200, 1);
});

test.each([
  [{ extent: [170, -170, 0, 10] }, /geography.extent: .*write 170 to 190/],
  [{ extent: [0, 10, 0, 100] }, /geography.extent.3: must be at most 90/],
  [{ top: 2000 }, /geography.top: must be a lower pressure/],
  [{ exaggeration: 0 }, /geography.exaggeration: must be above 0/],
  [{ graticule: { step: 1e-9 } }, /geography.graticule.step: .* lines are more than the limit/],
  [{ map: { lands: 'red' } }, /geography.map.lands: .*did you mean "land"/],
])('%j is refused', (geography, message) => expect(loadScene({ geography })).rejects.toThrow(message));

test('a map under data that is not in degrees is refused', async () => {
  const source = { ...sheet(0, RED).source, positions: sheet(0, RED).source.positions.map((value) => 5000 * value) };
  await expect(loadScene({ geography: { map: true }, layers: [{ source }] })).rejects.toThrow(/is no latitude/);
});
