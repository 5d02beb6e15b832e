// What data looks like with no scene.
import { expect, test } from 'vitest';
import { createMesh } from '../../src/node/index.ts';
import { ct, mri, signed } from '../support/phantoms.ts';
import {
  BLACK,
  colorAt,
  colorsOf,
  expectPixels,
  expectSamePicture,
  levelsApart,
  shareChanged,
} from '../support/pictures.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { ball, cubeGrid, helix, linesThrough, moved, square } from '../support/shapes.ts';

const { drawData } = useRenderer();
const SIDE = 32;
const look = (inputs, set = {}) => drawData(inputs, { size: [SIDE, SIDE], ...set });
const fromAbove = (inputs) => look(inputs, { camera: ABOVE });
/** The colour at a place of the view from above. */
const colorOver = (frame, x, y = 0) => colorAt(frame, Math.floor((x + 0.5) * SIDE), Math.floor((0.5 - y) * SIDE));

test('a CT shows bright bone through faint tissue, and no air', async () => {
  const frame = await fromAbove(ct());
  expect(Math.min(...colorOver(frame, 0))).toBeGreaterThan(0.5);
  expect(colorOver(frame, 0.3)[0]).toBeGreaterThan(0.02);
  expect(colorOver(frame, 0.3)[0]).toBeLessThan(0.35);
  expect(colorOver(frame, 0.4, 0.4)).toEqual(BLACK);
});

test('an MRI shows its tissue, and not the noise around it', async () => {
  const frame = await fromAbove(mri());
  expect(colorOver(frame, 0)[0]).toBeGreaterThan(0.5);
  expect(colorOver(frame, 0.4, 0.4)).toEqual(BLACK);
});

test('a signed field is blue below zero, red above, and clear at it', async () => {
  const frame = await fromAbove(signed());
  const warmth = (x) => colorOver(frame, x)[0] - colorOver(frame, x)[2];
  expect(warmth(-0.2)).toBeLessThan(-0.15);
  expect(warmth(0.2)).toBeGreaterThan(0.15);
  expect(colorOver(frame, 0)).toEqual(BLACK);
});

test.each([
  ['a mesh in an MRI', mri(), ball(0.15)],
  ['a mesh in a CT', ct(), ball(0.15)],
  [
    'a tube in an MRI',
    mri(),
    linesThrough([
      [
        [-0.3, 0, 0],
        [0.3, 0, 0],
      ],
    ]),
  ],
  ['a mesh in a mesh', ball(0.4), ball(0.15)],
  ['an MRI in a mesh', ball(0.45), moved(mri(), 0.5)],
  ['an overlay in an MRI', mri(), moved(mri(), 0.4)],
])('%s can be seen', async (_, outer, inner) => {
  const seen = (data) => look([outer, data], { camera: { ...ABOVE, height: 0.05 }, size: [9, 9] });
  const [within, beside] = [await seen(inner), await seen(moved(inner, 1, [0, 5, 0]))];
  expect(levelsApart(colorAt(within), colorAt(beside))).toBeGreaterThan(20);
});

test.each([
  ['an MRI', mri()],
  ['a uniform grid', cubeGrid(2, () => 7)],
  ['a mask', cubeGrid(12, (point) => Number(Math.hypot(...point) < 0.3), Uint8Array)],
  ['a slice', { ...cubeGrid(9, ([x, y]) => 2 + x + y), dims: [27, 27, 1] }],
  ['a ball', ball(3)],
  ['a flat mesh', square()],
  ['an upright flat mesh', createMesh({ positions: [0, 0, 0, 0, 1, 0, 0, 0, 1], triangles: [0, 1, 2] })],
  ['a helix', helix(60)],
  ['a single point', linesThrough([[[1, 2, 3]]])],
])('%s is in view, whole', async (_, data) => {
  const frame = await look(data, { size: [96, 64] });
  const lit = colorsOf(frame).filter((color) => levelsApart(color, BLACK) > 8);
  expect(lit.length).toBeGreaterThan(data.kind === 'lines' ? 0 : 600);
  expectPixels(frame, (x, y) => (x % 95 && y % 63 ? undefined : BLACK));
});

test.each([1e6, 1e-6])('a scene scaled by %d looks the same', async (factor) => {
  const data = [mri(), ball(0.15), helix()];
  const [plain, scaled] = [await look(data), await look(data.map((each) => moved(each, factor)))];
  expect(shareChanged(plain)).toBeGreaterThan(0.2);
  expectSamePicture(scaled, plain, 2);
});

test('NaN and infinities do not change the look of the rest', async () => {
  const spoilt = mri();
  spoilt.values.set([NaN, -Infinity, NaN, Infinity, NaN]);
  const set = { camera: { ...ABOVE, height: 0.7 } };
  expectSamePicture(await look(spoilt, set), await look(mri(), set), 2);
});
