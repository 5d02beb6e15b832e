// Pictures through real Zarr stores, in folders and on a loopback server.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scatter } from '../../examples/noise.ts';
import { convert, loadData, loadScene } from '../../src/node/index.ts';
import { fails, readJson, succeeds } from '../support/cli.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { expectPixels, expectSamePicture, grey, shareChanged } from '../support/pictures.ts';
import { ABOVE, ASLANT, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, glow, MATTE, volume } from '../support/shapes.ts';
import { nrrd } from '../support/writers.ts';
import { type ArraySpec, omeZarr, zarrArray } from '../support/zarr.ts';
import { type Fault, serveFiles } from '../support/zarr-server.ts';

const { draw, drawData } = useRenderer();

const DIMS = [12, 10, 14];
/** It is 0 towards the corners, so that small chunks there are left out. */
const GRID = cubeGrid(DIMS, (point) => 300 * Math.max(blob(point) - 0.2, 0), Uint8Array);
const SHARDED = { version: 3, chunks: [4, 4, 4], shards: [8, 8, 8], codec: 'zstd' } as const;

/** `GRID` as a store with its axes in the given order. */
function storeOf({ axes = 'zyx', version, ...spec }: Partial<ArraySpec> & { axes?: string } = {}) {
  const arranged = (xyz) => [...axes].map((name) => xyz['xyz'.indexOf(name)]);
  const value = (...index) => {
    const [x, y, z] = [...'xyz'].map((name) => index[axes.indexOf(name)]);
    return GRID.values[(z * DIMS[1] + y) * DIMS[0] + x];
  };
  const [scale, translation] = [DIMS.map((side) => 1 / side), GRID.worldFromIndex.origin].map(arranged);
  return omeZarr({ version, axes, levels: [{ shape: arranged(DIMS), value, scale, translation, ...spec }] });
}

function pictureOf(source, camera = ASLANT) {
  const layers = [volume(source, glow(0, 240), { shading: MATTE })];
  return draw({ size: [32, 24], camera, render: { step: 0.01, brickSize: 8 }, layers });
}

async function expectTheGrid(source: string, grid = GRID) {
  expectSamePicture(await pictureOf(source), await pictureOf(grid), 2);
}

test.each([
  ['one chunk', {}],
  ['chunks that are slices', { chunks: [1, 10, 12] }],
  ['chunks that divide nothing', { chunks: [5, 3, 7], codec: 'blosc' }],
  ['the axes xyz', { axes: 'xyz', chunks: [5, 3, 7] }],
  ['the axes yzx', { axes: 'yzx', chunks: [5, 3, 7], version: 3 }],
  ['F order', { order: 'F', chunks: [5, 3, 7] }],
  ['a transposing codec', { order: 'F', chunks: [5, 3, 7], version: 3 }],
  ['slashes in Zarr 2', { separator: '/', chunks: [8, 8, 8] }],
  ['dots in Zarr 3', { separator: '.', chunks: [8, 8, 8], version: 3 }],
  ['shards', SHARDED],
  ['shards with the index first', { ...SHARDED, indexAt: 'start' }],
])('a store with %s gives the picture of its voxels', async (_, spec) => {
  await expectTheGrid(folderWith(await storeOf(spec)));
});

test('chunks that are left out are drawn as the fill value', async () => {
  const files = await storeOf({ chunks: [2, 2, 2] });
  expect(files).not.toHaveProperty(['0/0.0.0']);
  await expectTheGrid(folderWith(files));

  const blank = await storeOf({ chunks: [4, 4, 4], fill: 90, value: () => 90 });
  expect(Object.keys(blank)).toEqual(['.zgroup', '.zattrs', '0/.zarray']);
  await expectTheGrid(
    folderWith(blank),
    cubeGrid(DIMS, () => 90, Uint8Array),
  );
});

describe('a feature stays in place at every level', () => {
  const SIDE = 32;
  // Every level holds a slope exactly. Half a voxel of the finest moves its shade by about 4 levels of 255 or more.
  const slope = ([z, y, x]) => (x + 1.5 * y + 2 * z) / SIDE;
  const shadeOf = (value) => Math.min(Math.max(value - 1.75, 0), 1);
  const transfer = { color: [1.75, 2.75].map((value) => [value, ...grey(shadeOf(value))]), opacity: [[0, 1]] };
  const HALVED = [1, 2, 4].map((step) => [step, step, step]);

  test.each([
    ['with translations of 0, 0.5 and 1.5', HALVED, {}],
    ['with z unreduced', [1, 2, 4].map((step) => [1, step, step]), {}],
    ['with a transform on the whole pyramid', HALVED, { scale: [3, 3, 3], translation: [7, -40, 100] }],
  ])('%s', async (_, steps, whole) => {
    const levels = steps.map((scale) => {
      const translation = scale.map((step) => (step - 1) / 2);
      const value = (...index) => slope(index.map((at, axis) => translation[axis] + scale[axis] * at));
      return { shape: scale.map((step) => SIDE / step), type: 'float32', value, scale, translation };
    });
    const source = folderWith(await omeZarr({ levels, ...whole }));
    const { scale: [factor] = [1], translation = [0, 0, 0] } = whole;
    const inWorld = (index) => index.map((at, axis) => factor * at + translation[2 - axis]);
    const [middle, cut, seen] = [(SIDE - 1) / 2, 14, 24];
    const [position, target] = [100, cut].map((z) => inWorld([middle, middle, z]));
    const camera = { ...ABOVE, position, target, height: seen * factor };
    const layers = [volume(source, transfer, { clip: [{ point: target, normal: [0, 0, -1] }] })];

    for (const [level, pixels] of [20, 10, 5].entries()) {
      const frame = await draw({ size: [pixels, pixels], camera, render: { step: 0.01 * factor }, layers });
      const offset = (pixel) => seen * ((pixel + 0.5) / pixels - 0.5);
      expectPixels(frame, (x, y) => grey(shadeOf(slope([cut, middle - offset(y), middle + offset(x)]))));
      // The coarsest level stands in while the wanted one loads, so it is read as well.
      const read = levels.filter((_, at) => at === level || at === levels.length - 1);
      const bytes = read.reduce((sum, { shape: [z, y, x] }) => sum + 4 * z * y * x, 0);
      expect(frame.stats.bricks.bytesRead).toBe(bytes);
    }
  });
});

describe('from a server', () => {
  const SHARD = '0/c/0/0/0';
  async function served(fault: Fault, times = Infinity) {
    const faultFor = (key, earlier) => key === SHARD && earlier < times && fault;
    return (await serveFiles(await storeOf(SHARDED), faultFor)).url;
  }

  test.each([
    ['answers 500 once', 500, 1],
    ['answers 503 twice', 503, 2],
    ['drops a connection', 'drops', 1],
    ['stalls once', 'stalls', 1],
    ['ignores `Range`', 'ignores range', Infinity],
  ])('that %s, the picture is whole', async (_, fault, times) => {
    await expectTheGrid(await served(fault, times));
  });

  test('a 404 is the fill value', async () => {
    const holed = cubeGrid(DIMS, () => 0, Uint8Array);
    const inShard = cubeGrid(DIMS, (_, index) => Number(Math.max(...index) < 8)).values;
    holed.values.set(GRID.values.map((value, at) => (inShard[at] ? 0 : value)));
    await expectTheGrid(await served(404), holed);
  });

  test('a fault that lasts is named, and gives no picture', async () => {
    const url = await served(503);
    expect(await faultOf(() => pictureOf(url))).toBe(
      `${url}: ${SHARD}: the server answers 503 Service Unavailable, after 4 tries`,
    );
  });
});

test('an oblique volume draws as before once it is converted', async () => {
  const header = {
    sizes: DIMS.join(' '),
    space: 'left-posterior-superior',
    'space directions': '(0.06,0.04,0) (-0.05,0.07,0.02) (0.01,-0.01,-0.07)',
    'space origin': '(-0.2,-0.5,0.4)',
  };
  const folder = folderWith({ 'oblique.nrrd': nrrd(header, GRID.values) });
  const [original, converted] = ['oblique.nrrd', 'oblique.ome.zarr'].map((name) => join(folder, name));
  await convert(original, converted);
  await expectTheGrid(converted, original);
});

test('bricks stay from scene to scene with a dataset of `loadData`, and not with its path', async () => {
  const folder = folderWith(await storeOf(SHARDED));
  const secondFrame = async (source) => {
    await pictureOf(source);
    return (await pictureOf(source)).stats.bricks;
  };
  expect(await secondFrame(await loadData(folder))).toMatchObject({ bytesRead: 0, uploaded: 0, passes: 1 });
  expect((await secondFrame(folder)).uploaded).toBeGreaterThan(0);
});

test('a store whose coarsest level is large gets its look and camera from a few of its chunks', async () => {
  // A cube of 4096³ voxels, in which every chunk has the same ball. The server answers each key with that one file.
  const side = 32;
  const ball = (...index) => (Math.hypot(...index.map((at) => at - side / 2)) < 12 ? 3000 : 1000);
  const one = await zarrArray({
    shape: [side, side, side],
    type: 'uint16',
    value: ball,
    metadata: { shape: [4096, 4096, 4096] },
  });
  const { url, log } = await serveFiles(
    new Proxy(one, { get: (files, key) => files[/^\d/.test(key) ? '0.0.0' : key] }),
  );
  const scene = await loadScene(url, { set: { size: [8, 8] } });
  expect(log.requests.length).toBeLessThan(250);
  expect(scene.camera.target).toEqual([2047.5, 2047.5, 2047.5]);

  const closeUp = { size: [16, 16], camera: { ...ABOVE, position: [16, 16, 4200], target: [16, 16, 0], height: 32 } };
  const clip = [{ point: [0, 0, 4096 - side], normal: [0, 0, 1] }];
  const frame = await drawData(url, { ...closeUp, 'layers.0.clip': clip, 'layers.0.transfer.unit': 1 });
  expect(shareChanged(frame)).toBeCloseTo((Math.PI * 12.5 ** 2) / side ** 2, 1);
});

describe('`render`', () => {
  test('writes the figures of bricks with --stats', async () => {
    const files = await storeOf();
    const folder = folderWith(files);
    succeeds(folder, 'render . --size 16x16 --orbit 2 -o %d.png --stats stats.json');
    const [first, second] = readJson(folder, 'stats.json').frames;
    const time = expect.any(Number);
    // As quads, or on a software driver as stencils.
    const brickBytes = expect.toBeOneOf([4 * 35 ** 3, 16 * 36 ** 3]);
    expect(first.exact).toBe(true);
    expect(first.bricks).toEqual({
      workingSet: 1,
      workingSetBytes: brickBytes,
      poolBytes: brickBytes,
      uploaded: 1,
      bytesRead: files['0/0.0.0'].length,
      passes: 2,
      stages: { cast: time, requests: time, read: time, upload: time },
    });
    expect(second.bricks).toMatchObject({ workingSet: 1, uploaded: 0, bytesRead: 0, passes: 1 });
  });

  test('names a corrupt chunk that a ray asks for, and writes no picture', async () => {
    const files = await storeOf({ chunks: [8, 8, 8], codec: 'gzip' });
    const scene = { size: [8, 8], camera: ASLANT, layers: [volume('.', glow(0, 240))] };
    const corrupt = files['0/0.0.0'].slice(0, 30);
    const folder = folderWith({ ...files, '0/0.0.0': corrupt, 'scene.json': JSON.stringify(scene) });
    expect(fails(folder, 'render scene.json -o out.png')).toContain('the chunk 0/0.0.0 is corrupt');
    expect(existsSync(join(folder, 'out.png'))).toBe(false);
  });
});

test('a picture is the same to the byte, whichever bricks were resident and wherever they lay', async () => {
  // Rays skip many times between lit specks, which show any shift of their samples.
  const value = (z, y, x) => (scatter(x + 24 * y + 576 * z) < 0.004 ? 200 : 0);
  const source = await loadData(folderWith(await zarrArray({ shape: [160, 24, 24], chunks: [8, 8, 8], value })));
  const camera = { position: [30, 25, 300], target: [12, 12, 80], up: [0, 1, 0], height: 16 };
  const layers = [volume(source, glow(20, 200), { shading: MATTE })];
  const pictureWith = (memory) => draw({ size: [48, 48], camera, render: { brickSize: 16, memory }, layers });
  const cold = await pictureWith({});
  expectSamePicture(await pictureWith({}), cold, 0);
  expectSamePicture(await pictureWith({ bricks: 0.1 }), cold, 0);
});
