import { expect, test } from 'vitest';
import { labelled, labelledBall, mist } from '../support/labels.ts';
import {
  BLACK,
  BLUE,
  colorAt,
  colorsOf,
  expectPixels,
  grey,
  mapPixels,
  RED,
  shareChanged,
  WHITE,
} from '../support/pictures.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { cubeGrid, lightOn, MATTE } from '../support/shapes.ts';

const { draw } = useRenderer();
const SIZE = [96, 96];
/** Where a pixel lies in the view from above. */
const at = (x, y) => [(x + 0.5) / SIZE[0] - 0.5, 0.5 - (y + 0.5) / SIZE[1]];
const alone = (source, keys = {}, labels = {}) => ({
  source,
  shading: MATTE,
  labels: { objects: { '*': { color: WHITE } }, ...labels },
  ...keys,
});

test('a ball of radius 20 has its outline within half a voxel, and smooth normals', async () => {
  const frame = await draw({ size: SIZE, layers: [alone(labelledBall(48, 20))] });
  const radiusAt = (x, y) => 48 * Math.hypot(...at(x, y));
  const misplaced = mapPixels(
    frame,
    (x, y) => Math.abs(radiusAt(x, y) - 20) > 0.5 && colorAt(frame, x, y)[0] > 0 !== radiusAt(x, y) < 20,
  );
  expect(misplaced.filter(Boolean).length).toBe(0);
  const errors = mapPixels(frame, (x, y) => {
    const facing = Math.sqrt(1 - (radiusAt(x, y) / 20) ** 2);
    return radiusAt(x, y) < 18 ? [Math.abs(colorAt(frame, x, y)[0] - lightOn(facing))] : [];
  }).flat();
  // Near the rim these are tilts of about 2° and 8°.
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(0.025);
  expect(Math.max(...errors)).toBeLessThan(0.1);
});

test.each(['linear', 'nearest', 'cubic'])(
  'a single voxel, and a sheet one voxel thick, show with the %s filter',
  async (filter) => {
    const voxel = cubeGrid(7, (_, index) => Number(index.every((place) => place === 3)), Uint8Array);
    const plate = cubeGrid(7, (_, [, , z]) => Number(z === 3), Uint8Array);
    const [dot, wall] = await Promise.all(
      [voxel, plate].map((source) => draw({ size: [33, 33], camera: ASLANT, layers: [alone(source, {}, { filter })] })),
    );
    expect(shareChanged(dot)).toBeGreaterThan(0.001);
    expect(shareChanged(wall)).toBeGreaterThan(0.1);
  },
);

test('the linear filter gives each point the id with the largest sum of weights, and nearest that of its voxel', async () => {
  const source = cubeGrid([2, 2, 1], (_, [x, y]) => (x && y ? 3 : 1), Uint8Array);
  const objects = { 1: mist(RED, 50), 2: mist(WHITE, 50), 3: mist(BLUE, 50) };
  const share = (place) => Math.min(Math.max(2 * place + 0.5, 0), 1);
  const weightOfThree = (x, y) => share(at(x, y)[0]) * share(at(x, y)[1]);
  const linear = await draw({ size: SIZE, layers: [labelled(source, objects)] });
  expectPixels(linear, (x, y) => (weightOfThree(x, y) > 0.5 ? BLUE : RED));
  const nearest = await draw({ size: SIZE, layers: [labelled(source, objects, { filter: 'nearest' })] });
  expectPixels(nearest, (x, y) => (at(x, y).every((place) => place > 0) ? BLUE : RED));
});

test('a hidden id competes like any other', async () => {
  const source = cubeGrid([2, 1, 1], (_, [x]) => 1 + x, Uint8Array);
  const frame = await draw({ size: SIZE, layers: [labelled(source, { 1: mist(RED, 50) })] });
  expectPixels(frame, (x) => (x < SIZE[0] / 2 ? RED : BLACK));
});

test('the cubic filter straightens a staircase more than the linear one does', async () => {
  const stairs = cubeGrid([12, 12, 1], (_, [x, y]) => Number(x > 2 * y - 6), Uint8Array);
  const roughness = async (filter) => {
    const frame = await draw({ size: [192, 192], layers: [labelled(stairs, { 1: mist(WHITE, 50) }, { filter })] });
    const colors = colorsOf(frame);
    const heights = Array.from(
      { length: 96 },
      (_, x) => colors.filter(([red], index) => index % 192 === x + 48 && red > 0.5).length,
    );
    const lifts = heights.map((height, x) => height - x / 2);
    return Math.max(...lifts) - Math.min(...lifts);
  };
  const [nearest, linear, cubic] = [await roughness('nearest'), await roughness('linear'), await roughness('cubic')];
  expect(cubic).toBeLessThan(linear);
  expect(linear).toBeLessThan(nearest);
});

test("an object that is cut off has a flat cap: at its grid's face, the layer's plane, or its own", async () => {
  const block = cubeGrid(6, (_, [x]) => Number(x > 0), Uint8Array);
  const clip = [{ point: [0, 0, 0], normal: [0.6, 0, -0.8] }];
  const cases = [
    [alone(block), 1],
    [alone(block, { clip }), 0.8],
    [alone(block, {}, { objects: { 1: { color: WHITE, clip } } }), 0.8],
  ];
  for (const [layer, facing] of cases) {
    expectPixels(await draw({ size: [12, 12], layers: [layer] }), (x) => (x > 2 ? grey(lightOn(facing)) : undefined));
  }
});
