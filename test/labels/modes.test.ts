import { describe, test } from 'vitest';
import { DESCENT, labelled, mist, slabs } from '../support/labels.ts';
import { BLACK, BLUE, expectColor, GREEN, grey, over, RED, WHITE } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';
import { cubeGrid, fog, lightOn, MATTE, opacityOf, sheet, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const expectLayers = async (layers, color, render = {}) => expectColor(await draw({ render, layers }), color);

/** From black at 0 to red at 1, as opaque as it is red. */
const REDDENING = {
  color: [
    [0, ...BLACK],
    [1, ...RED],
  ],
  opacity: [
    [0, 0],
    [1, 1],
  ],
};
const reddened = (value) => [[value, 0, 0], value];
/** Along the ray from above, the values at these depths and linear between. */
const profile = (...values) => cubeGrid([2, 2, values.length], (_, [, , z]) => values[values.length - 1 - z]);

describe('maximum intensity projection', () => {
  const fine = { step: 0.001 };
  const mip = (source) => volume(source, REDDENING, { mode: 'mip' });

  test('gives one surface at the depth of the largest value', async () => {
    const layers = [mip(profile(0.1, 0.3, 0.7, 0.2, 0.5)), sheet(0.05, GREEN, 0.5), sheet(-0.05, BLUE, 0.5)];
    await expectLayers(layers, over([[GREEN, 0.5], reddened(0.7), [BLUE, 0.5]]), fine);
  });

  test('takes the nearest of equal values', async () => {
    await expectLayers(
      [mip(profile(0.6, 0.6, 0.1, 0.6, 0.6)), sheet(0, GREEN, 0.5)],
      over([reddened(0.6), [GREEN, 0.5]]),
      fine,
    );
  });

  test('is hidden by an opaque surface in front of the largest value, whatever lies before that', async () => {
    await expectLayers([mip(profile(0.5, 0.5, 0, 0.9)), sheet(0, GREEN)], GREEN, fine);
  });

  test('shows nothing where the largest value is clear', async () => {
    const opacity = [
      [0.2, 0],
      [0.4, 1],
      [0.6, 0],
    ];
    await expectLayers([volume(profile(0.4, 0.4, 0.9, 0.9), { opacity }, { mode: 'mip' })], BLACK, fine);
  });

  test('takes a run on through empty and hidden voxels, and ends it at a visible object', async () => {
    const objects = (visible) => ({ 1: { mode: 'mip', transfer: REDDENING }, 2: mist(BLUE, 4, { visible }) });
    const layers = (visible) => [labelled(slabs([1, 2, 0, 1, 0]), objects(visible))];
    await expectLayers(layers(false), over([reddened(0.8)]), fine);
    await expectLayers(layers(true), over([reddened(0.2), [BLUE, opacityOf(0.8)], reddened(0.8)]), fine);
  });
});

describe('isosurfaces', () => {
  const iso = (source, value, keys = {}) => volume(source, REDDENING, { mode: 'iso', iso: value, ...keys });

  test.each([0.003, 0.09])(
    'count at every crossing, with the colour and opacity of their value, at step %s',
    async (step) => {
      await expectLayers([iso(profile(0, 1, 0, 1), 0.3)], over([0.3, 0.3, 0.3].map(reddened)), { step });
    },
  );

  test('lie at their exact depth within a step, among surfaces and in fog', async () => {
    const layers = [iso(DESCENT, 0.4), sheet(0.101, GREEN, 0.5), sheet(0.099, WHITE, 0.5), fog({ color: BLUE })];
    const expected = over([[BLUE, opacityOf(0.4)], [GREEN, 0.5], reddened(0.4), [WHITE, 0.5], [BLUE, opacityOf(0.6)]]);
    await expectLayers(layers, expected, { step: 0.17 });
  });

  test('are lit by the gradient', async () => {
    const slope = cubeGrid(8, ([x, , z]) => 0.5 + 0.3 * x + 0.4 * z);
    await expectLayers(
      [volume(slope, { opacity: [[0, 1]] }, { mode: 'iso', iso: 0.5, shading: MATTE })],
      grey(lightOn(0.8)),
    );
  });

  test("are not found at an object's boundary, outside their object, or beside a NaN", async () => {
    const objects = { 1: { mode: 'iso', iso: 0.5, color: RED, opacity: 0.5 } };
    await expectLayers([labelled(slabs([1, 0, 1]), objects)], BLACK);
    await expectLayers([labelled(slabs([0, 1, 0]), objects)], over([[RED, 0.5]]));
    await expectLayers([iso(profile(0, 0, Number.NaN, 1, 1), 0.5)], BLACK);
  });
});

describe('runs meet', () => {
  const objects = {
    1: mist([1, 0.5, 0], 3),
    2: { mode: 'surface', color: [0.2, 1, 1], opacity: 0.5 },
    3: mist([0.8, 0, 0], 1.5),
  };
  const runs = [
    [[1, 0.5, 0], opacityOf(1)],
    [[0.2, 1, 1], 0.5],
    [[0.8, 0, 0], opacityOf(0.5)],
  ];
  const premultiplied = runs.map(([color, opacity]) => [...color.map((share) => share * opacity), opacity]);
  const combined = (meet) => {
    const [red, green, blue, opacity] = premultiplied.reduce((a, b) =>
      a.map((value, channel) => meet(value, b[channel])),
    );
    return [[red, green, blue].map((share) => share / opacity), opacity];
  };
  const layer = (combine) => labelled(slabs([1, 2, 3]), objects, { combine });

  test('by over', () => expectLayers([layer('over')], over(runs)));

  test('by max, as one surface where the first begins, also with the runs behind an opaque surface', async () => {
    await expectLayers([sheet(0.45, WHITE), layer('max')], over([combined(Math.max), [WHITE, 1]]));
  });

  test('by add, clamped', async () => {
    await expectLayers(
      [layer('add'), sheet(0.55, BLUE, 0.2)],
      over([[BLUE, 0.2], combined((a, b) => Math.min(a + b, 1))]),
    );
  });
});

test.each(['ffb', 'dfb', 'ppll', 'paged'])(
  "a volume's surfaces go through the store %s, in tiles too",
  async (store) => {
    const layers = [volume(profile(0, 1, 0, 1, 0, 1), REDDENING, { mode: 'iso', iso: 0.2 })];
    const frame = await draw({ size: [48, 48], render: { store, memory: { fragments: 0.05 } }, layers });
    expectColor(frame, over([0.2, 0.2, 0.2, 0.2, 0.2].map(reddened)));
  },
);

test('a ray of more steps than one dispatch takes keeps its run', async () => {
  await expectLayers([volume(profile(0.2, 0.8, 0.8, 0.1), REDDENING, { mode: 'mip' })], over([reddened(0.8)]), {
    step: 2e-5,
  });
});
