import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitTile } from '../../src/render/abuffer/tiles.ts';
import { STORE_NAMES } from '../../src/scene/schema.ts';
import { colorOfList, fragment, sceneOfLists } from '../support/lists.ts';
import { expectColor, expectPixels, expectSamePicture, over, RED } from '../support/pictures.ts';
import { forAll, listOf, sample } from '../support/random.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { ball, hybrid, MATTE, sheet, surface } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();
const TINY = { fragments: 0.01 };

test.each(['auto', ...STORE_NAMES])('store %s gives the same bytes in tiles', async (store) => {
  const shells = ramp(5).map((at) => surface(ball(0.3 + at / 10), [1, at / 4, 0.5], 0.15, { shading: MATTE }));
  const scene = { size: [41, 33], camera: ASLANT, layers: [...hybrid(), ...shells] };
  const render = { store, antialias: 2, localArray: 4 };
  const whole = await draw({ ...scene, render });
  const tiled = await draw({ ...scene, render: { ...render, memory: TINY } });
  expect(whole.stats.tiles).toBe(1);
  expect(tiled.stats.tiles).toBeGreaterThan(1);
  expectSamePicture(tiled, whole, 0);
  const { fragments, maxDepthComplexity } = whole.stats;
  expect(tiled.stats).toMatchObject({ exact: true, fragments, maxDepthComplexity });
});

test('the next frame takes over the tiles, and is right whether they suit it or not', async () => {
  const sheets = (count) => ramp(count).map((at) => sheet(at / count, RED, 0.05));
  const tilesOf = async (count) => {
    const frame = await draw({
      size: [64, 64],
      layers: sheets(count),
      render: { store: 'ffb', memory: { fragments: 0.2 } },
    });
    expectColor(frame, over(ramp(count).map(() => [RED, 0.05])));
    expect(frame.stats.fragments).toBe(count * 64 ** 2);
    return frame.stats.tiles;
  };
  const first = await tilesOf(10);
  expect(await tilesOf(7)).toBe(first);
  const deep = await tilesOf(30);
  expect(deep).toBeGreaterThan(first);
  await tilesOf(30);
  await tilesOf(1);
  expect(await tilesOf(1)).toBe(1);
});

test('a row is cut up too, and a single ray may pass the budget', async () => {
  const lists = [3000, 0, 6000, 2000, 2500].map((length) =>
    sample(fragment(0.0002, 0.001, 500), 6000).slice(0, length),
  );
  const frame = await draw({ ...sceneOfLists(lists), render: { memory: TINY } });
  expectPixels(frame, (x) => colorOfList(lists[x]));
  expect(frame.stats).toMatchObject({ exact: true, fragments: 13_500 });
  expect(frame.stats.tiles).toBeGreaterThan(3);
});

test('within its budget the pool grows, and auto moves to the fixed buffer where depth is even', async () => {
  const layers = ramp(36).map((at) => sheet(at / 36, RED, 0.05));
  const frame = await draw({ size: [256, 256], layers, render: { localArray: 16 } });
  expectColor(frame, over(layers.map(() => [RED, 0.05])));
  expect(frame.stats).toMatchObject({ exact: true, tiles: 1, fragments: 36 * 256 ** 2, store: 'ffb' });
});

test('the parts of a tile cover each ray once, and fit unless they are a single row or ray', () => {
  const sides = fc.tuple(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 1, max: 6 }));
  return forAll(fc.tuple(sides, listOf(fc.nat(9), 36), fc.nat(60)), 200, ([[width, height], counts, budget]) => {
    const rays = ramp(width * height);
    const parts = splitTile(
      { x: 3, y: 5, width, height },
      Uint32Array.from(counts),
      ({ fragments }) => fragments <= budget,
    );
    const raysOf = (part) => ramp(part.width * part.height).map((at) => (part.y - 5) * width + part.x - 3 + at);
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.flatMap(raysOf)).toEqual(rays);
    for (const part of parts.filter((part) => (height > 1 ? part.height : part.width) > 1)) {
      expect(raysOf(part).reduce((sum, ray) => sum + counts[ray], 0)).toBeLessThanOrEqual(budget);
    }
  });
});
