// Faults of scale and of odd values, which any kind of layer may have. Others are tested beside what they concern.
import { expect, test } from 'vitest';
import { createLines, createMesh, loadScene } from '../src/node/index.ts';
import { block, swirl } from './support/cells.ts';
import { labelledBall } from './support/labels.ts';
import { colorAt, expectPixels, shareChanged } from './support/pictures.ts';
import { pyramidOf } from './support/pyramids.ts';
import { ASLANT, useRenderer } from './support/rendering.ts';
import { ball, blob, cubeGrid, helix, moved } from './support/shapes.ts';

const { drawData } = useRenderer();
const SIDE = 32;

/** Rounding may give a few pixels of an edge to another surface. */
function expectAlike(frame, other, strays = 3): void {
  expect(shareChanged(other)).toBeGreaterThan(0.02);
  expectPixels(frame, (x, y) => colorAt(other, x, y), 3, strays);
}

const grid = cubeGrid(12, blob);
const components = [([, y]) => -y, ([x]) => x, () => 0.3].map((along) => cubeGrid(6, along));

test.each([
  ['labels', (at) => [{ source: at(labelledBall(16, 6)) }]],
  ['cells', (at) => [{ source: at(block(3)) }]],
  ['a pyramid', (at) => [{ source: at(pyramidOf([grid, cubeGrid(6, blob)])) }]],
  ['an isosurface and a slice', (at) => ['isosurface', 'slice'].map((type) => ({ type, source: at(grid) }))],
  ['streamlines', (at) => [{ type: 'streamlines', source: components.map(at), seeds: { count: 40 } }]],
  ['glyphs', (at) => [{ type: 'glyphs', source: components.map(at) }]],
  ['lines that give way, with shadows', (at) => [{ source: at(helix()), importance: {}, occlusion: {}, shadows: {} }]],
  [
    'lights and shadows',
    (at) => [{ source: at(ball(0.2)) }, { source: at(helix()) }],
    { shadows: true, ambientOcclusion: true },
  ],
])('%s, scaled by a million or a millionth, keep their automatic look', async (_, layersOf, lighting) => {
  const [plain, ...scaled] = await Promise.all(
    [1, 1e6, 1e-6].map((factor) =>
      drawData({
        size: [2 * SIDE, 2 * SIDE],
        looks: 'automatic',
        lighting,
        layers: layersOf((data) => moved(data, factor)),
      }),
    ),
  );
  for (const frame of scaled) expectAlike(frame, plain);
});

const ODD = [Number.NaN, Infinity, -Infinity];

test('the automatic range of cells, meshes and lines ignores NaN and infinities', async () => {
  const field = (count: number) => ({ heat: Array.from({ length: count }, (_, at) => ODD[at] ?? 2 + 5 * (at % 2)) });
  const { positions, triangles } = ball(0.3);
  const cells = block(3, (point) => (point[0] < 0 ? 2 : 7));
  cells.fields[0].values.set(ODD);
  const sources = [
    createMesh({ positions, triangles, fields: field(positions.length / 3) }),
    createLines({ positions: helix().positions, fields: field(24) }),
    cells,
  ];
  for (const source of sources) {
    const { overlay } = await loadScene({
      overlay: { colorBars: true },
      layers: [{ source, field: source.fields[0].name }],
    });
    expect(overlay.colorBars[0].range, source.kind).toEqual([2, 7]);
  }
});

test.each([
  ['cells', () => block(6, swirl), {}],
  ['a slice', () => cubeGrid(12, blob), { type: 'slice', point: [0, 0, -0.45] }],
  ['an isosurface', () => cubeGrid(12, blob), { type: 'isosurface' }],
  ['a maximum', () => cubeGrid(12, blob), { mode: 'mip' }],
  ['a pyramid', () => pyramidOf([cubeGrid(12, blob)]), {}],
])('NaN and infinities in a corner of %s, lit, leave the rest as it was', async (_, make, keys) => {
  const spoilt = make();
  (spoilt.values ?? spoilt.levels?.[0].grid.values ?? spoilt.fields[0].values).set(ODD);
  const [frame, clean] = await Promise.all(
    [spoilt, make()].map((source) =>
      drawData({ size: [SIDE, SIDE], camera: ASLANT, layers: [{ source, shading: {}, ...keys }] }),
    ),
  );
  expectAlike(frame, clean, 0.1 * shareChanged(clean) * SIDE ** 2);
});
