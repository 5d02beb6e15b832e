import { expect, test } from 'vitest';
import { pagesOf } from '../../src/render/pages.ts';
import { colorAt, expectColor, expectPixels, expectSamePicture, grey, WHITE } from '../support/pictures.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { hybrid, moved, square, surface } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();

test.each([
  [1, 0],
  [2, 1 / 2],
  [3, 1 / 3],
  [8, 2 / 8],
])('with %i rays a side, a pixel that is three tenths covered has %d', async (antialias, share) => {
  const layers = [surface(moved(square(), 1, [1.2, 0, 0]), WHITE)];
  expectColor(await draw({ layers, render: { antialias } }), grey(share));
});

test('a supersampled pixel is the mean of a larger image', async () => {
  const scene = { camera: ASLANT, layers: hybrid(), background: [0.2, 0.3, 0.1] };
  const large = await draw({ ...scene, size: [30, 21] });
  const small = await draw({ ...scene, size: [10, 7], render: { antialias: 3 } });
  expectPixels(small, (x, y) => {
    const rays = ramp(9).map((at) => colorAt(large, 3 * x + (at % 3), 3 * y + Math.floor(at / 3)));
    return ramp(3).map((channel) => rays.reduce((sum, ray) => sum + ray[channel], 0) / 9);
  });
});

test.each([
  [[4111, 15], 1],
  [[15, 2063], 1],
  [[1387, 15], 2],
])('the middle of an image of %j, drawn in pages with %i rays a side, is a small one', async (size, antialias) => {
  expect(pagesOf(size, antialias).length).toBeGreaterThan(1);
  const layers = hybrid();
  const cameraFor = (rows) => ({ ...ASLANT, fov: (360 / Math.PI) * Math.atan(rows / 60) });
  const small = await draw({ size: [15, 15], camera: cameraFor(15), layers, render: { antialias } });
  const large = await draw({ size, camera: cameraFor(size[1]), layers, render: { antialias } });
  const [left, top] = size.map((side) => (side - 15) / 2);
  expectPixels(small, (x, y) => colorAt(large, left + x, top + y));
});

test('a gradient runs unbroken across the seams of four pages', async () => {
  const colors = [0, 0, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1];
  const camera = { position: [0, 0, 1], target: [0, 0, 0], height: 171 / 257 };
  const layers = [surface(square(0, { half: 0.5, colors }), 'data')];
  expect(pagesOf([257, 171], 8)).toHaveLength(4);
  const frame = await draw({ size: [257, 171], camera, layers, render: { antialias: 8 } });
  expectPixels(frame, (x, y) => [(x + 0.5) / 257, 0.5 + (85 - y) / 257, 1]);
});

test('a scene gives the same bytes every time, whatever was drawn between', async () => {
  const scene = { size: [24, 24], camera: ASLANT, layers: hybrid() };
  const first = await draw(scene);
  await draw({ ...scene, size: [40, 9], camera: { ...ASLANT, position: [0, 1, 0.2] } });
  expectSamePicture(await draw(scene), first, 0);
});
