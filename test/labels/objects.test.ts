import { expect, test } from 'vitest';
import { labelled, mist, slabs } from '../support/labels.ts';
import { BLUE, expectColor, expectSamePicture, GREEN, over, RED, WHITE } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, fog, glow, MATTE, moved, opacityOf, sheet } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();
const third = opacityOf(1 / 3);
const thirds = (...colors) => over(colors.map((color) => [color, third]));

test.each([0.01, 0.07, undefined])('each object has its own look, cut at its boundary, at step %s', async (step) => {
  const layers = [
    labelled(slabs([1, 3, 5]), {
      1: mist(RED),
      3: mist(GREEN),
      5: mist(BLUE),
      2: mist(WHITE, 100),
      4: mist(WHITE, 100),
    }),
  ];
  expectColor(await draw({ render: { step }, layers }), thirds(RED, GREEN, BLUE));
});

test('ids that float32 cannot tell apart are three objects', async () => {
  const ids = [16_777_216, 16_777_217, 4_294_967_295];
  const objects = Object.fromEntries([RED, GREEN, BLUE].map((color, at) => [ids[at], mist(color)]));
  expectColor(await draw({ layers: [labelled(slabs(ids), objects)] }), thirds(RED, GREEN, BLUE));
});

test('ids that are not listed, hidden objects and id 0 are empty, unless they are given a look', async () => {
  const source = slabs([0, 2, 7]);
  const drawn = (objects) => draw({ layers: [labelled(source, objects)] });
  expectColor(await drawn({ 7: mist(BLUE) }), thirds(BLUE));
  expectColor(await drawn({ 2: mist(GREEN, 1, { visible: false }), '*': mist(BLUE) }), thirds(BLUE));
  expectColor(await drawn({ 0: mist(RED), 2: mist(GREEN), '*': mist(BLUE) }), thirds(RED, GREEN, BLUE));
});

test('labels on a smaller grid of their own end where that does, and id 0 lies around them', async () => {
  const source = moved(slabs([1]), 1 / 3);
  expectColor(await draw({ layers: [labelled(source, { 1: mist(GREEN) })] }), thirds(GREEN));
  expectColor(await draw({ layers: [labelled(source, { 0: mist(RED), 1: mist(GREEN) })] }), thirds(RED, GREEN, RED));
});

test("an object's clip planes cut it alone, at their exact depth", async () => {
  const clip = [
    { point: [0, 0, 0.4], normal: [0, 0, -1] },
    { point: [0, 0, 0.13], normal: [0, 0, 1] },
  ];
  const layers = [labelled(slabs([1, 2]), { 1: mist(RED, 2, { clip }), 2: mist(BLUE) })];
  expectColor(
    await draw({ render: { step: 0.2 }, layers }),
    over([
      [RED, opacityOf(0.54)],
      [BLUE, opacityOf(0.5)],
    ]),
  );
});

test('a spike in a transfer function is pre-integrated, and cut at a boundary that runs through it', async () => {
  const opacity = [
    [0.499, 0],
    [0.499, opacityOf(1)],
    [0.501, opacityOf(1)],
    [0.501, 0],
  ];
  const spike = (color, unit) => ({ color, transfer: { opacity, unit } });
  const layers = [labelled(slabs([1, 2]), { 1: spike(RED, 0.002), 2: spike(BLUE, 0.001) })];
  expectColor(
    await draw({ render: { step: 0.11 }, layers }),
    over([
      [RED, opacityOf(0.5)],
      [BLUE, opacityOf(1)],
    ]),
  );
});

test('objects mix with other media, and surfaces cut them', async () => {
  const layers = [labelled(slabs([1, 0]), { 1: mist(RED) }), fog({ color: BLUE }), sheet(0.25, GREEN, 0.5)];
  const mixed = [[0.5, 0, 0.5], opacityOf(0.5)];
  expectColor(await draw({ layers }), over([mixed, [GREEN, 0.5], mixed, [BLUE, opacityOf(0.5)]]));
});

test('two thousand objects each keep their colour', async () => {
  const ids = cubeGrid([50, 40, 1], (_, [x, y]) => 1000 + 7 * (x + 50 * y), Uint16Array);
  const colorOf = (index) => [(index % 50) / 51, Math.floor(index / 50) / 51, 1];
  const objects = Object.fromEntries(ramp(2000).map((index) => [1000 + 7 * index, mist(colorOf(index), 50)]));
  const frame = await draw({ size: [200, 200], layers: [labelled(ids, objects)] });
  const wrong = ramp(2000).filter((index) => {
    const pixel = 4 * (200 * (197 - 5 * Math.floor(index / 50)) + 4 * (index % 50) + 2);
    return colorOf(index).some((share, channel) => Math.abs(255 * share - frame.pixels[pixel + channel]) > 1);
  });
  expect(wrong).toEqual([]);
});

test('streamed labels and a streamed scan give the picture of those in memory, in every mode at once', async () => {
  const scan = cubeGrid(20, blob);
  const ids = cubeGrid(
    [18, 15, 21],
    ([x, y, z]) => (Math.hypot(x, y, z) < 0.45 ? 1 + Number(x > 0) + 2 * Number(y > 0.1) : 0),
    Uint8Array,
  );
  const objects = {
    1: { transfer: glow() },
    2: { mode: 'mip', transfer: glow() },
    3: { mode: 'iso', iso: 0.4, color: GREEN, opacity: 0.5 },
    4: { mode: 'surface', color: RED, opacity: 0.6 },
  };
  const [streamed, whole] = [
    [pyramidOf([scan]), pyramidOf([ids], { type: 'uint8' })],
    [scan, ids],
  ].map(([source, labels]) => ({
    size: [32, 32],
    camera: ASLANT,
    render: { step: 0.002, brickSize: 8, memory: { bricks: 0.3 } },
    layers: [labelled(labels, objects, { scan: source, layer: { shading: MATTE } })],
  }));
  expectSamePicture(await draw(streamed), await draw(whole), 2);
});

test('where only hidden objects lie, no sample is taken and no scan is read', async () => {
  // The visible id lies between the hidden ones, so their range alone would not tell.
  const ids = cubeGrid(16, (_, [x, y, z]) => ((x + y + z) % 2 ? 1 : 9), Uint8Array);
  const scan = pyramidOf([cubeGrid(16, blob)]);
  const transfer = glow();
  const layers = [labelled(ids, { 5: mist(RED) }, { scan, layer: { transfer } })];
  const frame = await draw({ render: { view: 'rays' }, layers });
  expectColor(frame, GREEN);
  expect(frame.stats.bricks.bytesRead).toBe(0);
});
