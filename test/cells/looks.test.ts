import { describe, expect, test } from 'vitest';
import { createCells } from '../../src/node/index.ts';
import { block, COLORS, cellMesh, cells, groupsOf, HAZE, shaken, slope, swirl } from '../support/cells.ts';
import { BLACK, expectColor, expectPixels, expectSamePicture, over, RED, WHITE } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { traceCells } from '../support/reference/cells.ts';
import { ABOVE, ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { ball, cubeGrid, surface, volume } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const { draw } = useRenderer();
const VIEW = { size: [20, 16], camera: ASLANT };
const height = ([, , z]) => z + 0.5;
const onCells = (mesh, valueIn) => {
  const tetrahedra = groupsOf(mesh.tetrahedra, 4);
  return cellMesh(groupsOf(mesh.positions, 3), tetrahedra, tetrahedra.map(valueIn), 'elements');
};

describe('surfaces of cells', () => {
  test('an isosurface of a linear field is a plane, in the colour and opacity of its value', async () => {
    const layer = cells(
      block(3, ([x, , z]) => 0.5 + z - x),
      { mode: 'iso', iso: 0.5, shading: 'none' },
    );
    const frame = await draw({ size: [8, 8], camera: { ...ABOVE, height: 0.9 }, layers: [layer] });
    expectColor(frame, over([[COLORS[1].slice(1), 0.525]]));
    const half = await draw({ size: [8, 8], layers: [{ ...layer, clip: [{ point: [0, 0, 0], normal: [0, 0, 1] }] }] });
    expectPixels(half, (x) => (x < 4 ? BLACK : over([[COLORS[1].slice(1), 0.525]])));
  });

  test('a boundary has the outer faces and those of holes, and no others', async () => {
    const source = block(3, swirl, { keep: (index) => String(index) !== '1,1,1' });
    const layers = [{ source, mode: 'boundary', color: RED, opacity: 0.3, shading: 'none' }];
    const frame = await draw({
      size: [3, 3],
      camera: { ...ABOVE, position: [0.01, 0.03, 4], target: [0.01, 0.03, 0] },
      layers,
    });
    expectPixels(frame, (x, y) => over(Array(x === 1 && y === 1 ? 4 : 2).fill([RED, 0.3])));
  });
});

describe('the automatic mode', () => {
  const typeOf = async (source, keys = {}) => (await sceneOf({ layers: [{ source, ...keys }] })).layers[0].type;
  const tagged = onCells(block(2), (_, cell) => 1 + (cell % 3));

  test('fills a mesh that has a measured field', async () => expect(await typeOf(block(2))).toBe('cells'));

  test('draws the boundary of one with no field, a constant one, or only tags', async () => {
    for (const source of [{ ...block(2), fields: [] }, block(2, () => 0.5), tagged])
      expect(await typeOf(source)).toBe('mesh');
  });

  test('fills it all the same where a field or a transfer function is named', async () => {
    expect(await typeOf(tagged, { field: 's' })).toBe('cells');
    expect(
      await typeOf(
        block(2, () => 0.5),
        { transfer: HAZE },
      ),
    ).toBe('cells');
  });

  test('prefers a measured field to the tags before it', async () => {
    const source = { ...tagged, fields: [{ ...tagged.fields[0], name: 'region' }, ...block(2).fields] };
    expect((await sceneOf({ layers: [{ source }] })).layers[0].field.name).toBe('s');
  });
});

describe('picking', () => {
  test('gives the cell that the ray enters, where, and its value there', async () => {
    const { renderer } = await watchedRenderer();
    const pick = async (layer) => (await renderer.pick(await sceneOf({ size: [10, 10], layers: [layer] }), 7, 1))[0];
    const numbered = onCells(block(2), (_, cell) => cell + 0.5);
    const hit = await pick(cells(numbered));
    expect(hit.position).toEqual([0.25, 0.35, 0.5].map((at) => expect.closeTo(at, 5)));
    expect(hit.value).toBe(hit.element + 0.5);
    // The last cube is the one above, to the right and behind.
    expect(Math.floor(hit.element / 6)).toBe(7);
    expect(await pick({ source: numbered, mode: 'boundary' })).toMatchObject({ element: hit.element });

    const clip = [{ point: [0, 0, 0.1], normal: [0, 0, -1] }];
    expect((await pick(cells(block(2, height), { clip }))).value).toBeCloseTo(0.6, 5);
    expect((await pick(cells(block(2, height), { mode: 'iso', iso: 0.3 }))).position[2]).toBeCloseTo(-0.2, 5);
  });
});

test('new values and positions on the same cells upload no links', async () => {
  const { renderer, made } = await watchedRenderer();
  const first = createCells({ ...block(3), fields: { s: block(3).fields[0].values } });
  const moved = block(3, slope, { warp: shaken(0.05) });
  const steps = [
    first,
    createCells({ cells: first, fields: { s: block(3, slope).fields[0].values } }),
    createCells({ cells: first, positions: moved.positions, fields: { s: moved.fields[0].values } }),
  ];
  for (const source of steps) {
    const scene = { ...VIEW, layers: [cells(source)] };
    expectPixels(await renderer.render(await sceneOf(scene)), traceCells(scene), 1.5);
  }
  expect(made.filter((label) => label === 'cellPoints')).toHaveLength(3);
  expect(made.filter((label) => label === 'cellLinks')).toHaveLength(1);
});

test('cells mix with a streamed volume as with one in memory', async () => {
  const grid = cubeGrid(16, slope);
  const picture = (source) =>
    draw({
      ...VIEW,
      layers: [cells(block(3)), volume(source, { ...HAZE, color: [[0, ...WHITE]] })],
      render: { brickSize: 4, step: 0.02 },
    });
  const streamed = await picture(pyramidOf([grid]));
  expectSamePicture(streamed, await picture(grid));
  expect(streamed.stats).toMatchObject({ exact: true, bricks: expect.anything() });
});

test('tiles and bands leave no seam', async () => {
  const layers = (k) => [cells(block(3), { method: 'havs', k }), surface(ball(0.45), RED, 0.3)];
  const view = { size: [48, 40], camera: ASLANT };
  const whole = await draw({ ...view, layers: layers(24) });
  // So long a k-buffer leaves room for the state of only a thousand rays.
  expectSamePicture(await draw({ ...view, layers: layers(4096) }), whole, 0);
  const tiled = await draw({ ...view, layers: layers(24), render: { memory: { fragments: 0.01 } } });
  expect(tiled.stats.tiles).toBeGreaterThan(1);
  expectSamePicture(tiled, whole, 0);
});

test.each([
  [{ field: 'pressure' }, /no field "pressure".*\bs\b/],
  [{ k: 0 }, /layers.0.k/],
  [{ method: 'fast' }, /layers.0.method.*exact/],
  [{ color: 'red' }, /layers.0.color: is for the mode "boundary"/],
  [{ source: { ...block(1), fields: [] }, mode: 'iso' }, /layers.0.mode: "iso" needs a field/],
])('a bad key is named: %#', (keys, message) =>
  expect(sceneOf({ layers: [cells(block(1), keys)] })).rejects.toThrow(message),
);
