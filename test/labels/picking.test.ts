import { afterAll, beforeAll, expect, test } from 'vitest';
import { createRenderer, type Renderer } from '../../src/node/index.ts';
import { DESCENT, labelled, mist, slabs } from '../support/labels.ts';
import { BLUE, expectSamePicture, GREEN, RED } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { ASLANT, sceneOf } from '../support/rendering.ts';
import { glow, hybrid, linesThrough, sheet, square, surface, volume } from '../support/shapes.ts';

let renderer: Renderer;
beforeAll(async () => {
  renderer = await createRenderer();
});
afterAll(() => renderer.destroy());

const pick = async (layers, more = {}, x = 0, y = 0) => renderer.pick(await sceneOf({ layers, ...more }), x, y);
const near = (value, digits = 3) => expect.closeTo(value, digits);
const atHeight = (z) => [near(0), near(0), near(z)];

test('ids past 24 bits come back exactly, in order, with where the ray enters and the value there', async () => {
  const ids = [16_777_216, 16_777_217, 4_294_967_295];
  const hits = await pick([labelled(slabs([0, ...ids]), { '*': mist(RED) })]);
  expect(hits).toEqual(
    ids.map((id, at) => ({ layer: 0, object: { id }, position: atHeight(0.25 - at / 4), value: near((at + 1) / 4) })),
  );
});

test('all kinds of layer come in one order, up to the first opaque surface', async () => {
  const lines = linesThrough(
    [
      [
        [5, 5, 0],
        [6, 6, 0],
      ],
      [
        [-1, 0, 0.3],
        [3, 0, 0.3],
      ],
    ],
    { fields: { speed: [0, 0, 10, 50] } },
  );
  const plate = square(0.1, { fields: { heat: [0, 2, 6, 4] } });
  const layers = [
    sheet(-0.2, BLUE),
    volume(DESCENT, glow(), { mode: 'iso', iso: 0.6 }),
    { source: plate, field: 'heat', opacity: 0.5 },
    { source: lines, field: 'speed', radius: 0.05, opacity: 0.5 },
    sheet(-0.3, GREEN, 0.5),
  ];
  expect(await pick(layers)).toEqual([
    { layer: 3, element: 1, position: atHeight(0.35), value: near(20) },
    { layer: 2, element: expect.any(Number), position: atHeight(0.1), value: near(3) },
    { layer: 1, position: atHeight(-0.1), value: near(0.6) },
    { layer: 0, element: expect.any(Number), position: atHeight(-0.2) },
  ]);
});

test('a volume is met where its matter begins, a maximum where it lies, and an opaque isosurface ends the ray', async () => {
  const render = { step: 0.001 };
  const streamed = pyramidOf([DESCENT]);
  expect(await pick([volume(streamed, glow(0.7, 1))], { render })).toEqual([
    { layer: 0, position: [near(0), near(0), near(-0.2, 2)], value: near(0.7, 2) },
  ]);
  const [peak] = await pick([volume(DESCENT, glow(), { mode: 'mip' })], { render });
  expect([peak.position[2], peak.value]).toEqual([near(-0.48, 2), near(0.98)]);
  const wall = volume(DESCENT, { opacity: [[0, 1]] }, { mode: 'iso', iso: 0.5 });
  expect((await pick([sheet(-0.2, RED, 0.5), wall])).map(({ layer }) => layer)).toEqual([1]);
});

test("a pixel's position is the point that is drawn there, in perspective and with antialiasing", async () => {
  const view = { size: [40, 30], camera: ASLANT, render: { antialias: 2 } };
  const [{ position }] = await pick([sheet(0, RED)], view, 27, 19);
  expect(position[2]).toBeCloseTo(0, 4);
  const bead = surface(linesThrough([[position]]), GREEN, 1, { radius: 0.03 });
  const { pixels } = await renderer.render(await sceneOf({ ...view, layers: [bead] }));
  expect(pixels[4 * (19 * 40 + 27) + 1]).toBe(255);
});

test('picking leaves the next frame as it was, finds nothing on the background, and refuses a pixel outside', async () => {
  const scene = await sceneOf({ size: [24, 24], camera: ASLANT, layers: hybrid() });
  const before = await renderer.render(scene);
  expect(await renderer.pick(scene, 12, 12)).not.toEqual([]);
  expect(await pick([surface(square(0, { half: 0.1 }), RED)], { size: [9, 9] })).toEqual([]);
  await expect(renderer.pick(scene, 24, 0)).rejects.toThrow('pixel (24, 0) is outside the image');
  expectSamePicture(await renderer.render(scene), before, 0);
});
