import { expect, test } from 'vitest';
import { sceneOfLists } from '../support/lists.ts';
import { expectSamePicture, GREEN, RED } from '../support/pictures.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { fog, moved, sheet, square, surface } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { analyze, draw } = useRenderer();

const DEPTHS = [0, 0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 17];
const scene = sceneOfLists(
  DEPTHS.map((depth) => ramp(depth).map((at) => ({ z: at / 17, color: RED, opacity: 0.1 }))),
  4,
);

test("an analysis gives each pixel's depth complexity, their histogram and percentiles", async () => {
  const { analysis, stats } = await analyze(scene);
  expect([...analysis.depthComplexity]).toEqual(DEPTHS);
  expect(analysis.histogram).toEqual([2, 5, 3, 1, ...Array(13).fill(0), 1]);
  expect(analysis.percentiles).toEqual({ 50: 1, 75: 2, 90: 3, 99: 17, 99.9: 17 });
  expect(stats).toMatchObject({ fragments: 31, maxDepthComplexity: 17 });
});

test('it gives the memory of each store', async () => {
  // A slot is 20 bytes and a link 4. The fixed buffer rounds up to 16 rays, and the lists take 11 pages of 16 slots.
  const { storeBytes } = (await analyze(scene)).analysis;
  expect(storeBytes).toEqual({ ffb: 16 * 17 * 20, dfb: 31 * 20, ppll: 31 * 24, paged: 11 * (16 * 20 + 4) });
});

test('it times every stage, and draws the plain picture', async () => {
  const frame = await analyze(scene);
  expect(Object.keys(frame.analysis.stages)).toEqual(['prepare', 'opaque', 'fill', 'resolve', 'composite', 'develop']);
  expectSamePicture(frame, await draw(scene), 0);
});

test('its figures do not depend on tiles', async () => {
  const sheets = { size: [64, 64], layers: ramp(3).map((at) => sheet(at, RED, 0.2)) };
  const [whole, tiled] = [await analyze(sheets), await analyze({ ...sheets, render: { memory: { fragments: 0.2 } } })];
  expect(tiled.stats.tiles).toBeGreaterThan(1);
  expect({ ...tiled.analysis, stages: 0 }).toEqual({ ...whole.analysis, stages: 0 });
  expect(tiled.analysis.histogram).toEqual([0, 0, 0, 64 * 64]);
});

test('the faces of a medium and the nearest opaque surface count', async () => {
  const layers = [fog(), sheet(0, RED, 0.5), sheet(-0.9, GREEN), sheet(-1, GREEN)];
  const { analysis } = await analyze({ size: [3, 1], camera: { ...ABOVE, height: 0.8 }, layers });
  expect([...analysis.depthComplexity]).toEqual([2, 4, 2]);
});

test('a supersampled pixel counts as its deepest ray', async () => {
  const layers = [sheet(0, RED, 0.5), surface(moved(square(), 1, [1, 1, 0]), RED, 0.5)];
  const { analysis, stats } = await analyze({ layers, render: { antialias: 2 } });
  expect(analysis.histogram).toEqual([0, 0, 1]);
  expect(stats.fragments).toBe(5);
});

test('an empty picture has figures of 0', async () => {
  const { analysis } = await analyze({ size: [2, 3] });
  expect(analysis.histogram).toEqual([6]);
  expect(new Set([...Object.values(analysis.percentiles), ...Object.values(analysis.storeBytes)])).toEqual(
    new Set([0]),
  );
});
