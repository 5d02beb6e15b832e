import { afterAll, beforeAll, expect, test } from 'vitest';
import { createRenderer, type Renderer } from '../../src/node/index.ts';
import { BLUE, colorAt, expectColor, grey, RED, WHITE } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { ABOVE, sceneOf } from '../support/rendering.ts';
import { cubeGrid, fog, opacityOf, sheet, volume } from '../support/shapes.ts';

let renderer: Renderer;
beforeAll(async () => {
  renderer = await createRenderer();
});
afterAll(() => renderer.destroy());

const draw = async (layers, more = {}, options = {}) =>
  renderer.render(
    await sceneOf({ size: [32, 32], ...more, render: { brickSize: 8, ...more.render }, layers }),
    options,
  );
const SOLID = { opacity: [[0, 1]], unit: 0.01 };
const above = (value) => ({
  opacity: [
    [value, 0],
    [value + 0.1, 1],
  ],
});
const depthsRead = ({ reads }) => [...new Set(reads.map((read) => Number(read.at(-1))))].sort();

test('nothing is read behind opaque matter, or behind an opaque surface', async () => {
  const [dense, walled] = [0, 1].map(() => pyramidOf([cubeGrid(32, () => 1)]));
  expectColor(await draw([volume(dense, SOLID)]), WHITE);
  await draw([fog({ source: walled }), sheet(0.4, RED)]);
  expect(depthsRead(dense)).toEqual([3]);
  expect(depthsRead(walled)).toEqual([2, 3]);
});

test('each chunk is read once, though eight bricks draw on it, and a second frame reads and uploads nothing', async () => {
  const pyramid = pyramidOf([cubeGrid(32, () => 1)]);
  const first = (await draw([fog({ source: pyramid })])).stats.bricks;
  expect(pyramid.reads.length).toBe(64);
  expect(first).toMatchObject({
    bytesRead: 4 * 32 ** 3,
    uploaded: 125,
    workingSet: 125,
    workingSetBytes: 125 * 16 * 11 ** 3,
  });
  const second = (await draw([fog({ source: pyramid })])).stats.bricks;
  expect(second).toMatchObject({ bytesRead: 0, uploaded: 0, workingSet: 125, passes: 1 });
});

test('a new transfer function reads nothing again: empty bricks stay out, and hidden ones come back', async () => {
  const pyramid = pyramidOf([cubeGrid(32, ([x]) => (x < 0 ? 1 : 3))]);
  const render = { memory: { chunks: 1e-6 } };
  const sides = (frame) => [colorAt(frame, 2, 16), colorAt(frame, 29, 16)];
  expect(sides(await draw([fog({ source: pyramid })], { render }))).toEqual(
    sides(await draw([fog({ source: pyramid })], { render })),
  );
  const half = await draw([volume(pyramid, above(2))], { render });
  expect(sides(half)).toEqual([grey(0), WHITE]);
  const whole = await draw([volume(pyramid, above(0))], { render });
  expect(sides(whole)).toEqual([WHITE, WHITE]);
  for (const { stats } of [half, whole]) expect(stats.bricks).toMatchObject({ bytesRead: 0, uploaded: 0 });
});

test('stored ranges spare the reading of empty bricks', async () => {
  const rangeOf = async (_, first) => (first[2] < 6 ? [1, 3] : [1, 1]);
  const pyramid = pyramidOf([cubeGrid(32, (_, [, , z]) => (z < 4 ? 3 : 1))], { rangeOf });
  expectColor(await draw([volume(pyramid, above(2))]), WHITE);
  expect(depthsRead(pyramid)).toEqual([0]);
});

test('the least recently used bricks are the ones evicted', async () => {
  const pyramid = pyramidOf([cubeGrid([64, 1, 1], () => 1)]);
  const look = async (x) => {
    const camera = { ...ABOVE, position: [x, 0, 4], target: [x, 0, 0] };
    const frame = await draw([fog({ source: pyramid })], {
      size: [1, 1],
      camera,
      render: { memory: { bricks: 0.05 } },
    });
    expectColor(frame, grey(opacityOf(1)));
    return frame.stats.bricks.uploaded;
  };
  const uploads = [];
  for (const x of [-0.3, 0, -0.3, 0.3, -0.3, 0]) uploads.push(await look(x));
  expect(uploads).toEqual([1, 1, 0, 1, 0, 1]);
});

test('previews draw on from a coarser level, and leave no trace in the frame', async () => {
  const pyramid = pyramidOf([cubeGrid(32, () => 0.5), cubeGrid(4, () => 1)]);
  const transfer = {
    color: [
      [0.5, ...RED],
      [1, ...BLUE],
    ],
    opacity: [[0, opacityOf(1)]],
  };
  const previews = [];
  const frame = await draw([volume(pyramid, transfer)], {}, { onPreview: (image) => previews.push(colorAt(image)) });
  expect(previews[0]).toEqual(grey(0));
  const [red, , blue] = previews[1];
  expect(blue).toBeGreaterThan(0.3);
  expect(red + blue).toBeCloseTo(opacityOf(1), 2);
  expectColor(frame, [opacityOf(1), 0, 0]);
  expect(frame.stats.bricks.passes).toBeLessThan(5);
});

test('a chunk that cannot be read fails the frame, and the next frame tries it again', async () => {
  const pyramid = pyramidOf([cubeGrid(16, () => 1)]);
  const { readChunk } = pyramid;
  pyramid.readChunk = (level, index) =>
    index[2] ? readChunk(level, index) : Promise.reject(new Error('chunk 0 is corrupt'));
  await expect(draw([fog({ source: pyramid })])).rejects.toThrow('chunk 0 is corrupt');
  pyramid.readChunk = readChunk;
  expectColor(await draw([fog({ source: pyramid })]), grey(opacityOf(1)));
});
