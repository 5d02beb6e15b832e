import { expect, test } from 'vitest';
import { BLUE, colorAt, expectColor, expectPixels, expectSamePicture, GREEN, grey, RED } from '../support/pictures.ts';
import { levelsRead, pyramidOf } from '../support/pyramids.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { cubeGrid, fog, MATTE, opacityOf, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const render = { brickSize: 8 };

/** Level n has the value n, and so a colour of its own. */
const numbered = () => pyramidOf([32, 16, 8].map((side, level) => cubeGrid(side, () => level)));
const byLevel = { color: [RED, GREEN, BLUE].map((color, level) => [level, ...color]), opacity: [[0, 1]] };

test.each([
  [64, RED],
  [17, RED],
  [16, GREEN],
  [9, GREEN],
  [8, BLUE],
  [2, BLUE],
])('%i pixels across take the coarsest level whose voxel is no larger than one', async (side, color) => {
  for (const antialias of [1, 2]) {
    expectColor(
      await draw({ size: [side, side], render: { ...render, antialias }, layers: [volume(numbered(), byLevel)] }),
      color,
    );
  }
});

test('in perspective the level changes along the ray, just where a pixel outgrows a voxel', async () => {
  // Pixels are 1/16 at a depth of 1.25, which is a quarter of the way through.
  const camera = {
    ...ABOVE,
    position: [0, 0, 1.5],
    height: undefined,
    fov: (360 / Math.PI) * Math.atan(0.5 / 16 / 1.25),
  };
  const frame = await draw({
    camera,
    render,
    layers: [volume(numbered(), { ...byLevel, opacity: [[0, opacityOf(1)]] })],
  });
  expectColor(frame, [opacityOf(0.25), opacityOf(1) - opacityOf(0.25), 0]);
});

test.each([0.3, 0.01, 0.001, undefined])('fog keeps its opacity across a change of level, at step %s', async (step) => {
  const camera = { ...ABOVE, position: [0, 0, 1.5], height: undefined, fov: 2.5 };
  expectColor(
    await draw({ camera, render: { ...render, step }, layers: [fog({ source: numbered() })] }),
    grey(opacityOf(1)),
  );
});

test('a slope stays in place, and is lit alike, on a level that leaves one axis unreduced', async () => {
  const slope = ([x, y, z]) => 0.5 + 0.4 * x + 0.2 * y + 0.3 * z;
  const [fine, coarse] = [cubeGrid(32, slope), cubeGrid([16, 16, 32], slope)];
  const transfer = {
    opacity: [
      [0.4, 0],
      [0.6, 0.9],
    ],
  };
  const clip = [1, -1].flatMap((sign) => [0, 1, 2].map((axis) => [0, 1, 2].map((at) => sign * Number(at === axis))));
  const inner = clip.map((normal) => ({ normal, point: normal.map((entry) => -0.35 * entry) }));
  const pyramid = pyramidOf([fine, coarse]);
  const [streamed, whole] = [pyramid, fine].map((source) => ({
    size: [12, 12],
    render,
    layers: [volume(source, transfer, { shading: MATTE, clip: inner })],
  }));
  expectSamePicture(await draw(streamed), await draw(whole));
  expect(levelsRead(pyramid)).toEqual([1]);
});

test('a coarse level that looks empty proves nothing about a finer one', async () => {
  const thread = cubeGrid(32, (_, [x]) => Number(x === 20));
  const pyramid = pyramidOf([thread, cubeGrid(8, () => 0)]);
  const opacity = [
    [0.5, 0],
    [0.6, 1],
  ];
  const frame = await draw({ size: [32, 32], render, layers: [volume(pyramid, { opacity })] });
  expectPixels(frame, (x) => grey(Number(x === 20)));
});

test('`greedy` asks for the levels between, and `global` does not', async () => {
  for (const [brickRequests, levels] of [
    ['greedy', [0, 1, 2]],
    ['global', [0, 2]],
  ]) {
    const pyramid = numbered();
    const frame = await draw({
      size: [32, 32],
      render: { ...render, brickRequests },
      layers: [volume(pyramid, byLevel)],
    });
    expect(colorAt(frame)).toEqual(RED);
    expect(levelsRead(pyramid)).toEqual(levels);
  }
});
