import { expect, test } from 'vitest';
import { BLACK, expectColor, expectPixels, GREEN, grey, over, RED } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';
import { fog, opacityOf, rod, sheet, surface } from '../support/shapes.ts';

const { draw } = useRenderer();
const plane = (point, normal) => ({ point, normal });
const NO_CUT = plane([0, 0, -9], [0, 0, 1]);

test.each([3, 0.01])('a slanted plane cuts a medium exactly, with a step of %d', async (step) => {
  const layers = [fog({ clip: [plane([0, 0, 0], [7, 0, -10]), NO_CUT] })];
  const frame = await draw({ size: [8, 8], layers, render: { step } });
  expectPixels(frame, (x) => grey(opacityOf(0.5 + 0.7 * ((x + 0.5) / 8 - 0.5))));
});

test.each([
  ['leave the slab between them', [plane([0, 0, 0.2], [0, 0, -1]), plane([0, 0, -0.1], [0, 0, 1])], 0.3],
  ['that face apart leave nothing', [plane([0, 0, 0.2], [0, 0, 1]), plane([0, 0, -0.1], [0, 0, -1])], 0],
  ['along the ray keep it', [plane([-0.1, 0, 0], [1, 0, 0]), NO_CUT], 1],
  ['along the ray drop it', [plane([0.1, 0, 0], [1, 0, 0]), NO_CUT], 0],
])('planes %s', async (_, clip, path) => {
  expectColor(await draw({ layers: [fog({ clip })] }), grey(opacityOf(path)));
});

test.each([
  ['an opaque mesh', (clip) => sheet(0, RED, 1, { clip })],
  ['a transparent mesh', (clip) => sheet(0, RED, 0.5, { clip })],
  ['a tube', (clip) => surface(rod(), RED, 0.5, { radius: 0.6, clip })],
])('planes cut %s, and no other layer', async (_, layerWith) => {
  const cut = layerWith([plane([0, 0, 0], [1, 0, 0]), plane([0, 0.25, 0], [0, -1, 0])]);
  const frame = await draw({ size: [4, 4], layers: [cut, sheet(-1, GREEN)] });
  expectPixels(frame, (x, y) => (x >= 2 && y >= 1 ? over([[RED, cut.opacity]], GREEN) : GREEN));
});

test('what is clipped away adds no depth complexity', async () => {
  const clip = [plane([0, 0, 2], [0, 0, 1]), NO_CUT];
  const frame = await draw({ layers: [sheet(0, RED, 0.5, { clip })] });
  expectColor(frame, BLACK);
  expect(frame.stats.maxDepthComplexity).toBe(0);
});
