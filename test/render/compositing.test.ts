import { describe, expect, test } from 'vitest';
import { BLACK, BLUE, expectColor, expectPixels, GREEN, grey, over, RED, WHITE } from '../support/pictures.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { cubeGrid, fog, opacityOf, rod, sheet, square, surface, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const uniform = (side) => cubeGrid(side, () => 0);

test('an empty scene is its background', async () => {
  const frame = await draw({ size: [3, 2], background: '#3366cc' });
  expect([...frame.pixels]).toEqual(Array(6).fill([0x33, 0x66, 0xcc, 255]).flat());
  expect(frame.stats).toMatchObject({ exact: true, maxDepthComplexity: 0, fragments: 0 });
});

describe('media', () => {
  test.each([0.02, 0.5, 2, 20])('extinction %d follows Beer and Lambert', async (extinction) => {
    const [color, background] = [[1, 0.5, 0.25], BLUE];
    const frame = await draw({ background, layers: [fog({ color, extinction })] });
    expectColor(frame, over([[color, opacityOf(extinction)]], background));
  });

  test.each([4, 64])('fog on %i³ voxels has opacity 0.6321 at every step', async (side) => {
    const layers = [fog({ source: uniform(side) })];
    for (const step of [undefined, 5, 0.3, 0.07, 0.001]) {
      expectColor(await draw({ layers, render: { step } }), grey(0.6321));
    }
  });

  test('red and green fog in one place mix evenly, in either order', async () => {
    const layers = [fog({ color: RED, source: uniform(8) }), fog({ color: GREEN, source: uniform(13) })];
    for (const order of [layers, layers.toReversed()]) {
      expectColor(await draw({ background: BLUE, layers: order }), [0.4323, 0.4323, 1 - 0.8647]);
    }
  });

  test('where two overlap in part, colours are weighted by extinction', async () => {
    const lower = { ...uniform(1), worldFromIndex: { ...uniform(1).worldFromIndex, origin: [0, 0, -0.6] } };
    const layers = [fog({ color: GREEN, extinction: 1.5, source: lower }), fog({ color: RED, extinction: 0.5 })];
    const stretches = [
      [RED, opacityOf(0.6 * 0.5)],
      [[0.25, 0.75, 0], opacityOf(0.4 * 2)],
      [GREEN, opacityOf(0.6 * 1.5)],
    ];
    expectColor(await draw({ layers, render: { step: 0.27 } }), over(stretches));
  });

  test('opacity 1 hides the background', async () => {
    const layers = [volume(uniform(2), { color: [[0, ...RED]], opacity: [[0, 1]] })];
    expectColor(await draw({ background: WHITE, layers }), RED);
  });

  test('a ray ends early only once what lies behind cannot show', async () => {
    for (const depth of [3, 4, 5, 6, 7, 50]) {
      const layers = [fog({ color: BLACK, extinction: 2 * depth }), sheet(0, WHITE)];
      const frame = await draw({ layers });
      expectColor(frame, grey(Math.exp(-depth)));
      expect(frame.stats.exact).toBe(true);
    }
  });

  test('a ray of a million steps is resumed until it is through, and its surfaces count once', async () => {
    const layers = [fog({ color: RED }), sheet(0.3, GREEN, 0.3), sheet(-0.3, BLUE, 0.3)];
    const frame = await draw({ layers, render: { step: 1e-6 } });
    const mist = (length) => [RED, opacityOf(length)];
    expectColor(frame, over([mist(0.2), [GREEN, 0.3], mist(0.6), [BLUE, 0.3], mist(0.2)]), 2);
    expect(frame.stats.exact).toBe(true);
  });
});

describe.each([0.5, 1])('a surface of opacity %d in a medium', (opacity) => {
  const cutAt = (z) =>
    over([
      [RED, opacityOf(1 - 2 * z)],
      [GREEN, opacity],
      [RED, opacityOf(1 + 2 * z)],
    ]);

  test.each([2, 0.37, 0.01])('cuts it at its own depth, with a step of %d', async (step) => {
    const slanted = square(0, { positions: [-1, -1, -0.9, 1, -1, 0.9, 1, 1, 0.9, -1, 1, -0.9] });
    const layers = [fog({ color: RED, extinction: 2 }), surface(slanted, GREEN, opacity)];
    const frame = await draw({ size: [16, 16], layers, render: { step } });
    expectPixels(frame, (x) => cutAt(0.9 * ((x + 0.5) / 16 - 0.5)));
  });

  test('counts on its faces, and outside it', async () => {
    for (const z of [0.9, 0.5, -0.5, -0.9]) {
      const layers = [fog({ color: RED, extinction: 2 }), sheet(z, GREEN, opacity)];
      expectColor(await draw({ layers }), cutAt(Math.sign(z) / 2));
    }
  });

  test('cuts it where the ray enters a tube', async () => {
    const layers = [fog({ color: RED, extinction: 2 }), surface(rod(-0.1), GREEN, opacity, { radius: 0.3 })];
    expectColor(await draw({ layers, render: { step: 0.45 } }), cutAt(0.2));
  });
});

describe('surfaces', () => {
  test('blend by depth, not by layer', async () => {
    const layers = [sheet(0, GREEN, 0.5), sheet(-1, BLUE, 0.8), sheet(1, RED, 0.25)];
    const expected = over(
      [
        [RED, 0.25],
        [GREEN, 0.5],
        [BLUE, 0.8],
      ],
      grey(0.5),
    );
    expectColor(await draw({ layers, background: grey(0.5) }), expected);
  });

  test('behind an opaque one are neither seen nor stored', async () => {
    const frame = await draw({ layers: [sheet(-1, BLUE, 0.5), sheet(-2, WHITE), sheet(0, GREEN), sheet(1, RED, 0.5)] });
    expectColor(frame, [0.5, 0.5, 0]);
    expect(frame.stats).toMatchObject({ fragments: 1, maxDepthComplexity: 2 });
  });

  test.each([
    [0.5, 0.6],
    [0.5, 1],
    [1, 0.5],
    [1, 1],
  ])('at one depth, with opacities %d and %d, have the earlier layer in front', async (first, second) => {
    const layers = [sheet(0.1, RED, first), sheet(0.1, GREEN, second)];
    const tilted = { position: [0.3, -0.4, 1], target: [0, 0, 0.1], fov: 20 };
    for (const camera of [ABOVE, tilted, { ...ABOVE, position: [0, 0, -4] }]) {
      expectColor(
        await draw({ size: [8, 8], camera, layers }),
        over([
          [RED, first],
          [GREEN, second],
        ]),
      );
    }
  });
});
