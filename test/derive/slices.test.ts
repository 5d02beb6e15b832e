import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createGrid } from '../../src/data/create.ts';
import { cross, dot, length, subtract } from '../../src/math/vec3.ts';
import { valuesOf } from '../support/fields.ts';
import { folderWith } from '../support/folder.ts';
import { colorAt } from '../support/pictures.ts';
import { levelsRead, pyramidOf } from '../support/pyramids.ts';
import { useRenderer } from '../support/rendering.ts';
import { cubeGrid } from '../support/shapes.ts';
import { areaOf, cellsOf, derived, gridOf, layersOf, openEdges, pointsOf, trianglesOf, worst } from './measures.ts';

const { draw } = useRenderer();

const linear = ([x, y, z]) => 3 + x + 2 * y - z;
const slice = (source, keys = {}, warnings?: string[]) => derived({ type: 'slice', source, ...keys }, warnings);

describe.each([
  ['a grid', cubeGrid([9, 12, 7], linear), 1, 0.4],
  ['a pyramid', pyramidOf([cubeGrid(20, linear), cubeGrid(10, linear)]), 1, 0.47],
  ['cells', cellsOf(5, { value: linear }), 2, 1],
])('a slice through %s', (_, source, side, inner) => {
  test('across the diagonal is a regular hexagon with the values there', async () => {
    const normal = [1, -1, 1];
    const mesh = await slice(source, { normal });
    expect(areaOf(mesh)).toBeCloseTo(((3 * Math.sqrt(3)) / 4) * side ** 2, 5);
    const values = valuesOf(mesh, 'value');
    const errors = pointsOf(mesh).flatMap((point, at) => (worst(point) <= inner ? values[at] - linear(point) : []));
    expect([errors.length > 10, worst(errors) < 1e-5]).toEqual([true, true]);
    expect(trianglesOf(mesh).every(([a, b, c]) => dot(cross(subtract(b, a), subtract(c, a)), normal) > -1e-12)).toBe(
      true,
    );
  });

  test('along an outer face is that face', async () => {
    for (const z of [-side / 2, side / 2])
      expect(areaOf(await slice(source, { point: [0, 0, z] }))).toBeCloseTo(side ** 2, 5);
  });

  test('that misses draws nothing, and says so', async () => {
    const warnings: string[] = [];
    expect(await layersOf({ type: 'slice', source, point: [0, 0, 5] }, warnings)).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/^layers.0.point: the plane meets nothing/)]);
  });
});

test("by default it is a grid's middle slice, with the very voxels, less those with no value", async () => {
  const mesh = await slice(createGrid({ values: [1, 2, 3, 4.5, 5.5, NaN, 7, 8, 9], dims: [3, 1, 3] }));
  expect([new Set([...mesh.triangles].map((point) => valuesOf(mesh, 'value')[point])), areaOf(mesh)]).toEqual([
    new Set([4.5, 5.5]),
    1.5,
  ]);
});

test('of a pyramid, only the chunks on the plane are read, at a level that fits the resolution', async () => {
  const source = pyramidOf([cubeGrid(32, linear), cubeGrid(16, linear)]);
  const keys = { point: [0, 0, -0.4], transfer: { color: 'gray', range: [0, 9] } };
  await slice(source, keys);
  expect(source.reads.map((read) => read.replace(/\d,\d,/, ''))).toEqual(Array(16).fill('0/0'));
  source.reads.length = 0;
  await slice(source, { ...keys, resolution: 16 });
  expect(levelsRead(source)).toEqual([1]);
});

test('fewer samples than voxels are reported, unless they were asked for', async () => {
  const [source, warnings] = [cubeGrid([3000, 2, 1], linear), []];
  await slice(source, { resolution: 100 }, warnings);
  await slice(source, {}, warnings);
  expect(warnings).toEqual([expect.stringMatching(/resolution: the slice has 1000 samples for 3000 voxels/)]);
});

describe('channels', () => {
  async function colorOf(files, keys = {}) {
    const source = join(folderWith(files), Object.keys(files)[0].split('/')[0]);
    const camera = { position: [0.5, 0.5, 9], target: [0.5, 0.5, 0], height: 0.5 };
    const image = await draw({ size: [4, 4], camera, layers: [{ type: 'slice', source, ...keys }] });
    return colorAt(image)
      .slice(0, 3)
      .map((part) => Math.round(255 * part));
  }

  test('of a colour volume give its colours, unless one is picked', async () => {
    const head =
      'NRRD0004\ntype: uint8\ndimension: 4\nsizes: 3 2 2 1\nkinds: RGB-color domain domain domain\nencoding: text';
    const files = { 'a.nrrd': `${head}\n\n${'200 100 10 100 20 30 '.repeat(2)}\n` };
    const [red, green, blue] = await colorOf(files);
    expect([Math.abs(red - 150) < 8, Math.abs(green - 60) < 8, Math.abs(blue - 20) < 3]).toEqual([true, true, true]);
    expect((await colorOf(files, { field: 'green' })).map(Boolean)).toEqual([false, true, false]);
  });

  test("of a microscope add up, each in the file's colour and window", async () => {
    const axes = [...'czyx'].map((name) => ({ name, type: name === 'c' ? 'channel' : 'space' }));
    const channel = (color, end, active = true) => ({ color, active, window: { start: 0, end } });
    const channels = [channel('FF0000', 200), channel('00FFFF', 50), channel('FFFFFF', 10, false)];
    const shape = [3, 1, 2, 2];
    const array = { zarr_format: 2, shape, chunks: shape, dtype: '|u1', compressor: null, fill_value: 40, order: 'C' };
    const color = await colorOf({
      'a.zarr/.zgroup': '{"zarr_format":2}',
      'a.zarr/.zattrs': JSON.stringify({
        multiscales: [{ version: '0.4', axes, datasets: [{ path: '0' }] }],
        omero: { channels },
      }),
      'a.zarr/0/.zarray': JSON.stringify(array),
    });
    expect(color).toEqual([51, 204, 204]);
  });
});

describe('labels', () => {
  const labels = gridOf(41, (point) => (length(point) < 0.4 ? 7 : length(point) < 0.8 ? 1 : 0));

  test('on an oblique plane have the areas of their objects, and no id between', async () => {
    const keys = { type: 'slice', source: gridOf(11, linear), normal: [1, 2, 3] };
    const [all] = await layersOf({ ...keys, labels: { source: labels } });
    expect([areaOf(all.data) / Math.PI, new Set(valuesOf(all.data, 'label'))]).toEqual([
      expect.closeTo(0.64, 1.7),
      new Set([1, 7]),
    ]);
    const [one] = await layersOf({ ...keys, labels: { source: labels, objects: [7] } });
    expect(areaOf(one.data) / Math.PI).toBeCloseTo(0.16, 2);
  });

  test('lie on cells however coarse, whose values and area stay as they are', async () => {
    const keys = { type: 'slice', source: cellsOf(2, { value: linear }), point: [0, 0, 0.01] };
    const [own, { data }] = await layersOf({ ...keys, labels: { source: labels, objects: [7] } });
    expect([areaOf(own.data) / Math.PI, areaOf(data)]).toEqual([expect.closeTo(0.16, 1.8), expect.closeTo(4, 9)]);
    const values = valuesOf(data, 'value');
    expect(worst(pointsOf(data).map((point, at) => values[at] - linear(point)))).toBeLessThan(1e-9);
    // Only the rim is open, so there are no cracks.
    expect(openEdges(data)).toBe(pointsOf(data).filter((point) => worst(point) === 1).length);
  });

  test('may be the ids of cells', async () => {
    const cells = cellsOf(3, { value: linear });
    const values = Uint8Array.from({ length: cells.cellCount }, (_, at) => (Math.floor(at / 6) % 2) * 5);
    const source = { ...cells, fields: [...cells.fields, { name: 'material', on: 'elements', components: 1, values }] };
    const withLabels = (labels) => slice(source, { point: [0, 0, 0.3], labels });
    expect(new Set(valuesOf(await withLabels({ field: 'material' }), 'label'))).toEqual(new Set([0, 5]));
    expect(areaOf(await withLabels({ field: 'material', objects: [5] }))).toBeCloseTo(2, 9);
    await expect(withLabels({ field: 'value' })).rejects.toThrow(/labels: "value" .* is no field of ids on cells/);
  });

  test('lie over the scan on every pixel, from either side', async () => {
    for (const z of [4, -4]) {
      const view = { size: [12, 12], camera: { position: [1, 0.5, z], target: [0, 0, 0], height: 0.4 } };
      const layer = { type: 'slice', source: gridOf(11, linear), normal: [0.1, 0.2, 1], color: 'white' };
      const alone = colorAt(await draw({ ...view, layers: [{ type: 'slice', source: labels }] }));
      const { pixels } = await draw({ ...view, layers: [{ ...layer, labels: { source: labels, opacity: 0.5 } }] });
      const [red] = colorAt({ width: 12, height: 12, pixels });
      expect(new Set(pixels.filter((_, at) => at % 4 === 0)).size).toBe(1);
      expect(red).toBeCloseTo((alone[0] + 1) / 2, 1.8);
    }
  });
});
