import { describe, expect, test } from 'vitest';
import { createMesh } from '../../src/node/index.ts';
import {
  BLACK,
  BLUE,
  colorAt,
  expectColor,
  expectPixels,
  expectSamePicture,
  GREEN,
  grey,
  over,
  RED,
  WHITE,
} from '../support/pictures.ts';
import { ABOVE, ASLANT, useRenderer } from '../support/rendering.ts';
import { ball, lightOn, MATTE, moved, sheet, square, surface } from '../support/shapes.ts';

const { pick, draw } = useRenderer();
const BELOW = { ...ABOVE, position: [0, 0, -4] };
/** From 0 at the left of the view to 1 at its right. */
const across = (x) => (x + 0.5) / 8;
const drawAcross = (layer) => draw({ size: [8, 8], layers: [layer] });

test('triangles that share an edge cover each pixel once', async () => {
  const frame = await drawAcross(sheet(0, RED, 0.5));
  expectColor(frame, [0.5, 0, 0]);
  expect(frame.stats.fragments).toBe(64);
});

test('triangles of no area, and meshes of no triangles, draw nothing', async () => {
  const empty = [square(0, { triangles: [0, 0, 2, 1, 1, 1] }), createMesh({ positions: [], triangles: [] })];
  expectColor(
    await draw({ size: [8, 8], layers: [...empty.map((mesh) => surface(mesh, RED)), sheet(-1, BLUE)] }),
    BLUE,
  );
});

test.each([0.5, 1])('culling at opacity %d keeps the side that is counter-clockwise', async (opacity) => {
  const layers = [sheet(0, RED, opacity, { cull: 'back' })];
  expectColor(await draw({ layers }), [opacity, 0, 0]);
  expectColor(await draw({ layers, camera: BELOW }), BLACK);
  expectColor(await draw({ layers: [sheet(0, RED, opacity)], camera: BELOW }), [opacity, 0, 0]);
});

describe('colour', () => {
  const fields = { heat: [10, 30, 30, 10], side: [0, 1], hole: [NaN, NaN, NaN, NaN] };
  const byField = (keys) => ({ source: square(0, { half: 0.5, fields }), shading: 'none', ...keys });
  const blueToRed = (low, high) => [
    [low, ...BLUE],
    [high, ...RED],
  ];

  test("and opacity of vertices are interpolated, and the layer's opacity is a factor", async () => {
    const [left, right] = [
      [...RED, 1],
      [...GREEN, 0.2],
    ];
    const source = square(0, { half: 0.5, colors: [left, right, right, left].flat() });
    const frame = await drawAcross({ source, shading: 'none', opacity: 0.9 });
    expectPixels(frame, (x) => over([[[1 - across(x), across(x), 0], 0.9 * (1 - 0.8 * across(x))]]));
  });

  test('is interpolated in space, not on screen', async () => {
    const source = square(0, { colors: [BLACK, BLACK, WHITE, WHITE].flatMap((color) => [...color, 1]) });
    const camera = { position: [0, -1.5, 0.3], target: [0, 0, 0], fov: 60 };
    expectColor(await draw({ camera, layers: [surface(source, 'data')] }), grey(0.5), 2);
  });

  test('by a field is looked up after interpolation', async () => {
    const color = [
      [10, ...BLACK],
      [20, ...GREEN],
      [30, ...BLACK],
    ];
    const frame = await drawAcross(byField({ field: 'heat', transfer: { color } }));
    expectPixels(frame, (x) => [0, 1 - Math.abs(2 * across(x) - 1), 0]);
  });

  test('by a field on triangles is constant on each', async () => {
    const frame = await drawAcross(byField({ field: 'side', transfer: { color: blueToRed(0, 1) } }));
    expectPixels(frame, (x, y) => (x + y === 7 ? undefined : x + y > 7 ? BLUE : RED));
  });

  test('is grey where the field is NaN', async () => {
    expectColor(await drawAcross(byField({ field: 'hole' })), grey(0.5));
  });

  test('stays while another field sets the opacity', async () => {
    const transfer = {
      color: blueToRed(-2, -1),
      opacity: [
        [10, 0],
        [30, 1],
      ],
    };
    const frame = await drawAcross(byField({ field: 'side', opacityField: 'heat', transfer }));
    expectPixels(frame, (x) => [across(x), 0, 0]);
  });
});

describe('lighting', () => {
  const lit = (source, keys = {}) => surface(source, WHITE, 1, { shading: MATTE, ...keys });

  test.each([0, 35, 80, 125, 180])('follows the cosine, on both sides, at %i degrees', async (degrees) => {
    const [sine, cosine] = [Math.sin, Math.cos].map((ratio) => ratio((degrees * Math.PI) / 180));
    const camera = { position: [3 * sine, 0, 3 * cosine], target: [0, 0, 0], up: [0, 1, 0], fov: 4 };
    expectColor(await draw({ size: [3, 3], camera, layers: [lit(square())] }), grey(lightOn(Math.abs(cosine))));
  });

  test('adds a white highlight only where the surface faces the light', async () => {
    const layers = [sheet(0, RED, 1, { shading: { ambient: 0.5, diffuse: 0, specular: 0.25 } })];
    expectColor(await draw({ layers }), [0.75, 0.25, 0.25]);
    expectColor(await draw({ layers, camera: { ...ABOVE, position: [4, 0, 4] } }), [0.5, 0, 0]);
  });

  /** Two slopes that meet at a ridge along y. */
  const roof = (fall) =>
    createMesh({
      positions: [0, -1, 0, 0, 1, 0, -1, 0, -fall, 1, 0, -fall],
      triangles: [0, 1, 2, 1, 0, 3],
    });

  test.each([
    ['flat', 0.5, false],
    ['smooth', 0.5, true],
    ['auto', 0.5, true],
    ['smooth', 2, true],
    ['auto', 2, false],
  ])('%s normals on a ridge of slope %d round it off: %s', async (normals, fall, rounded) => {
    const frame = await draw({ layers: [lit(roof(fall), { normals })] });
    expectColor(frame, grey(lightOn(rounded ? 1 : 1 / Math.hypot(1, fall))));
  });

  test.each([
    ['auto', 0.6],
    ['smooth', 0.6],
    ['flat', 1],
  ])('%s normals, where the data has its own, face the light by %d', async (normals, facing) => {
    const source = square(0, { normals: Array(4).fill([8, 0, 6]).flat() });
    expectColor(await draw({ layers: [lit(source, { normals })] }), grey(lightOn(facing)));
  });

  test('of a ball is that of a sphere', async () => {
    const frame = await draw({ size: [9, 9], layers: [lit(ball(1, 40))] });
    expectPixels(frame, (x, y) => grey(lightOn(Math.sqrt(1 - ((x - 4) ** 2 + (y - 4) ** 2) / 81))));
  });

  test('of a mirrored mesh is the same', async () => {
    const picture = (source) => draw({ size: [16, 16], camera: ASLANT, layers: [lit(source, { opacity: 0.6 })] });
    const { positions, triangles } = ball(0.6);
    const mirrored = createMesh({ positions: positions.map((value, at) => (at % 3 ? value : -value)), triangles });
    const [original, mirror] = [await picture(moved(ball(0.6), 1)), await picture(mirrored)];
    expect(colorAt(original)[0]).toBeGreaterThan(0.8);
    expectSamePicture(mirror, original, 3);
  });
});

test('more triangles than a software driver gets at once hide each other, and keep their colours and numbers', async () => {
  // Of three rounds, the second holds the nearest in the left column, and the last the only one in the right.
  const count = 600_000;
  const positions = [-0.5, 0.5, 9].flatMap((x) => [0, 1].flatMap((z) => [x - 0.3, -1, z, x + 0.3, -1, z, x, 1, z]));
  const placed = { 0: 0, 300000: 1, 599998: 0, 599999: 2 };
  const triangles = new Uint32Array(3 * count).map((_, at) => 3 * (placed[Math.floor(at / 3)] ?? 4) + (at % 3));
  const source = createMesh({ positions, triangles, fields: { number: new Float32Array(count).map((_, at) => at) } });
  const transfer = { color: 'linear-gradient(red, yellow)', range: [0, count] };
  const scene = { size: [2, 1], layers: [{ source, shading: 'none', field: 'number', transfer }] };
  expectPixels(await draw(scene), (x) => [1, x ? 1 : 0.5, 0]);
  expect(await pick(scene)).toMatchObject([{ element: 300_000 }]);
});
