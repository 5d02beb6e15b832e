import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createGrid } from '../../src/data/create.ts';
import { dot, length, normalize } from '../../src/math/vec3.ts';
import { loadScene } from '../../src/node/index.ts';
import { valuesOf } from '../support/fields.ts';
import { folderWith } from '../support/folder.ts';
import { expectSamePicture } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { between, forAll, listOf } from '../support/random.ts';
import { useRenderer } from '../support/rendering.ts';
import { MATTE } from '../support/shapes.ts';
import { nifti, ramp } from '../support/writers.ts';
import { areaOf, cellsOf, derived, gridOf, layersOf, openEdges, pointsOf, volumeOf, worst } from './measures.ts';

const { draw } = useRenderer();

const RADIUS = 0.7;
const [AREA, VOLUME] = [4 * Math.PI * RADIUS ** 2, (4 / 3) * Math.PI * RADIUS ** 3];
const radii = gridOf(32, length);
const iso = (source, keys = {}, warnings?: string[]) =>
  derived({ type: 'isosurface', source, iso: RADIUS, ...keys }, warnings);

/** The least cosine between a triangle's normals and the way from the centre. */
function leastOutward(mesh): number {
  const points = pointsOf(mesh);
  return [...new Set(mesh.triangles)].reduce(
    (least, at) => Math.min(least, dot(normalize(points[at]), mesh.normals.subarray(3 * at, 3 * at + 3))),
    1,
  );
}

describe('a sphere', () => {
  const mirrored = {
    ...radii,
    worldFromIndex: { axes: [[-2 / 31, 0, 0], ...radii.worldFromIndex.axes.slice(1)], origin: [1, -1, -1] },
  };
  const warp = Float64Array.from(ramp(32), (at) => 31 * (at / 31) ** 1.3);
  const uneven = {
    ...gridOf(32, ([x, y, z]) => length([x, y, 2 * ((z + 1) / 2) ** 1.3 - 1])),
    ticks: [undefined, undefined, warp],
  };

  test.each([
    ['a grid', radii],
    ['a mirrored grid', mirrored],
    [
      'a grid with a negative slope',
      { ...radii, slope: -1, intercept: 1, values: radii.values.map((value) => 1 - value) },
    ],
    ['a grid with an uneven axis', uneven],
    ['a pyramid', pyramidOf([radii, gridOf(16, length)], { type: 'float64' })],
    ['cells', cellsOf(24, { r: length })],
  ])('from %s has its area and volume, is closed, and faces out', async (_, source) => {
    const mesh = await iso(source);
    expect(areaOf(mesh) / AREA).toBeCloseTo(0.995, 2);
    expect(volumeOf(mesh) / VOLUME).toBeCloseTo(0.994, 2);
    expect(openEdges(mesh)).toBe(0);
    expect(leastOutward(mesh)).toBeGreaterThan(0.99);
  });

  test('is drawn as a volume layer traces it', async () => {
    const view = { size: [16, 16], camera: { position: [0, 0, 4], target: [0, 0, 0], height: 0.9 } };
    const transfer = { color: [[0, 1, 1, 1]], opacity: [[0, 1]] };
    const traced = await draw({
      ...view,
      layers: [{ source: radii, mode: 'iso', iso: RADIUS, transfer, shading: MATTE }],
    });
    const layer = { type: 'isosurface', source: radii, iso: RADIUS, color: 'white', shading: MATTE };
    expectSamePicture(await draw({ ...view, layers: [layer] }), traced, 3);
  });

  test('of a coarser level has fewer triangles', async () => {
    const source = pyramidOf([radii, gridOf(16, length)], { type: 'float64' });
    expect((await iso(source, { level: 1 })).triangles.length).toBeLessThan((await iso(source)).triangles.length / 3);
    await expect(iso(source, { level: 2 })).rejects.toThrow('layers.0.level: is 2, but there are 2 levels');
  });
});

describe.each([
  ['a grid', gridOf(6, ([x, y]) => x + y / 2)],
  ['cells', cellsOf(6, { ramp: ([x, y]) => x + y / 2 })],
])('where %s ends', (_, source) => {
  test('caps close the smaller side, or the side asked for', async () => {
    for (const [inside, volume] of [
      [undefined, 2.8],
      ['below', 5.2],
    ]) {
      const mesh = await iso(source, { iso: 0.3, inside });
      expect([volumeOf(mesh), openEdges(mesh)]).toEqual([expect.closeTo(volume, 9), 0]);
    }
  });

  test('the surface may stay open, and its rim stays in place under smoothing', async () => {
    expect(areaOf(await iso(source, { iso: 0.3, closed: false }))).toBeCloseTo(2 * Math.hypot(2, 1), 9);
    expect(openEdges(await iso(source, { iso: 0.3, smoothing: 3 }))).toBe(0);
  });
});

test('any grid gives a closed surface, with ties, gaps and saddles', async () => {
  const value = fc.oneof({ weight: 6, arbitrary: between(-1, 1) }, fc.constantFrom(0, 1, -1, NaN, Infinity));
  await forAll(fc.tuple(listOf(value, 48), fc.constantFrom('above', 'below')), 150, async ([values, inside]) => {
    for (const { data } of await layersOf({
      type: 'isosurface',
      source: createGrid({ values, dims: [4, 4, 3] }),
      iso: 0,
      inside,
    })) {
      expect([openEdges(data), volumeOf(data) > -1e-9, data.normals.every(Number.isFinite)]).toEqual([0, true, true]);
    }
  });
});

test('a field on cells is enclosed by their faces', async () => {
  const cells = cellsOf(3, {});
  const values = Float64Array.from(ramp(48), (cell) => Number(cell < 6));
  const mesh = await iso({ ...cells, fields: [{ name: 'part', on: 'elements', components: 1, values }] }, { iso: 0.5 });
  expect([volumeOf(mesh), areaOf(mesh), openEdges(mesh)]).toEqual([expect.closeTo(1), expect.closeTo(6), 0]);
});

describe('colour', () => {
  const height = ([, , z]) => z;
  test.each([
    ['another grid', radii, { source: gridOf(3, height) }, 'value'],
    ['other cells', radii, { source: cellsOf(3, { z: height }) }, 'z'],
    ['the same cells', cellsOf(9, { r: length, z: height }), 'z', 'z'],
  ])('comes from a field of %s', async (_, source, colorBy, name) => {
    const [{ data, color }] = await layersOf({ type: 'isosurface', source, iso: RADIUS, colorBy });
    expect(color.field.name).toBe(name);
    expect(worst(pointsOf(data).map(([, , z], at) => z - color.field.values[at]))).toBeLessThan(1e-6);
  });

  test('tells several surfaces apart', async () => {
    const [{ data, color }] = await layersOf({ type: 'isosurface', source: radii, iso: [0.4, 0.8] });
    expect(worst(pointsOf(data).map((point, at) => length(point) - color.field.values[at]))).toBeLessThan(0.01);
  });
});

describe('labels', () => {
  const labels = gridOf(32, ([x, y, z]) => (length([x, y, z]) < RADIUS ? 16_777_217 : x + y + z > 2.99 ? 3 : 0));

  test('each give a closed surface in a colour of their own, a single voxel too', async () => {
    const mesh = await derived({ type: 'isosurface', source: labels });
    expect([openEdges(mesh), [...new Set(valuesOf(mesh, 'label'))]]).toEqual([0, [3, 16_777_217]]);
    expect(mesh.colors.values.slice(0, 3)).not.toEqual(mesh.colors.values.slice(-4, -1));
  });

  test('of a ball have its volume and smooth normals; smoothing takes off the steps', async () => {
    const keys = { type: 'isosurface', source: labels, objects: [16_777_217] };
    const [rough, smooth] = [await derived(keys), await derived({ ...keys, smoothing: 20 })];
    for (const mesh of [rough, smooth]) expect(Math.abs(volumeOf(mesh) / VOLUME - 1)).toBeLessThan(0.02);
    expect(leastOutward(rough)).toBeGreaterThan(0.92);
    expect([areaOf(rough) / AREA > 1.05, areaOf(smooth) / AREA < 1.02]).toEqual([true, true]);
  });

  test('are chosen and coloured by a table', async () => {
    const layers = [{ type: 'isosurface', source: 'ids.nii', names: 'names.ctbl', objects: ['liver'] }];
    const folder = folderWith({
      'ids.nii': nifti({ dims: [2, 2, 2], values: [1, 2, 0, 0, 0, 0, 0, 0], type: 'uint8' }),
      'names.ctbl': '1 spleen 0 0 255 255\n2 liver 255 0 0 255\n',
      'scene.json': JSON.stringify({ layers }),
    });
    const [{ data }] = (await loadScene(`${folder}/scene.json`)).layers;
    expect([[...new Set(valuesOf(data, 'label'))], [...data.colors.values.slice(0, 4)]]).toEqual([[2], [1, 0, 0, 1]]);
  });
});

test('the same data and keys give the same mesh, whatever its look', async () => {
  const first = await iso(radii);
  const other = await iso(radii, { iso: 0.5 });
  expect(other).not.toBe(first);
  expect(await iso(radii, { color: 'red', opacity: 0.5 })).toBe(first);
  expect(await iso({ ...radii })).not.toBe(first);
});

test('with no value, the surface lies between a body and its background', async () => {
  const source = gridOf(21, (point) => 0.5 + 100 / (1 + Math.exp(40 * (length(point) - 0.6))));
  const radii = pointsOf(await derived({ type: 'isosurface', source })).map(length);
  expect([radii.length > 100, worst(radii.map((radius) => radius - 0.6)) < 0.15]).toEqual([true, true]);
});

test('a single slice gives the area within its contour, and says so', async () => {
  const [source, warnings] = [createGrid({ values: [0, 2, 0, 2], dims: [2, 2, 1] }), []];
  const mesh = await derived({ type: 'isosurface', source, iso: 1 }, warnings);
  expect([areaOf(mesh), warnings]).toEqual([expect.closeTo(2 * 0.5), [expect.stringMatching(/is a single slice/)]]);
});

test('a value that is nowhere crossed draws nothing, and says so', async () => {
  const warnings: string[] = [];
  expect(await layersOf({ type: 'isosurface', source: gridOf(3, ([x]) => x), iso: 5 }, warnings)).toEqual([]);
  expect(warnings).toEqual(['layers.0.iso: layers.0.source nowhere crosses 5; its values run from -1 to 1']);
});

test.each([
  [{ objects: [1] }, /layers.0.iso: is for values/],
  [{ color: 'red', colorBy: '0' }, /layers.0.color: would hide colorBy/],
  [{ isso: 1 }, /layers.0.isso: unknown key; did you mean "iso"/],
])('refuses %j', (keys, message) => expect(iso(radii, keys)).rejects.toThrow(message));

test('an open surface takes its range of colours from its own points, and not from where its caps would be', async () => {
  const heights = gridOf(8, ([, , z]) => z);
  const keys = { iso: 0.1, closed: false, inside: 'above', colorBy: { source: gridOf(8, ([x, , z]) => x + 10 * z) } };
  const [{ data, color }] = await layersOf({ type: 'isosurface', source: heights, ...keys });
  expect(new Set(data.triangles).size).toBe(pointsOf(data).length);
  expect([color.rows[0][0], color.rows.at(-1)[0]]).toEqual([expect.closeTo(0), expect.closeTo(2)]);
});
