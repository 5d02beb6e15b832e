import { describe, expect, test } from 'vitest';
import {
  block,
  COLORS,
  cellMesh,
  cells,
  FIVE,
  groupsOf,
  HAZE,
  joined,
  noise,
  shaken,
  slope,
  swirl,
} from '../support/cells.ts';
import {
  colorAt,
  expectColor,
  expectPixels,
  expectSamePicture,
  grey,
  shareChanged,
  WHITE,
} from '../support/pictures.ts';
import { traceCells } from '../support/reference/cells.ts';
import { ABOVE, ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { ball, cubeGrid, MATTE, moved, opacityOf, surface, volume } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const { draw } = useRenderer();
const SIZE = [20, 16];
const INSIDE = { position: [0.13, -0.21, 0.08], target: [0.6, 0.5, -0.2], up: [0, 0, 1], fov: 110 };
const FOG = { color: [[0, ...WHITE]], opacity: [[0, opacityOf(1)]], unit: 1 };
const holed = () =>
  block(4, swirl, { warp: shaken(0.08), keep: ([x, y, z]) => (x !== 1 || y !== 2) && (x + y + z) % 5 > 0 });

async function expectExact(layers, camera = ASLANT, tolerance = 1.5) {
  const scene = { size: SIZE, camera, layers };
  const frame = await draw(scene);
  expect(shareChanged(frame)).toBeGreaterThan(0.1);
  expectPixels(frame, traceCells(scene), tolerance);
  expect(frame.stats.exact).toBe(true);
  return frame;
}

describe.each([{ method: 'exact' }, { method: 'havs', k: 24 }])('by $method', (how) => {
  test.each([1, 2, 8])('fog in %i³ cubes has no crack, though rays run along its faces and edges', async (side) => {
    const layers = [cells(block(side), { ...how, transfer: FOG })];
    const frame = await draw({ size: [7, 7], camera: { ...ABOVE, height: 7 / 8 }, layers });
    expectColor(frame, grey(opacityOf(1)));
    expect(frame.stats).toMatchObject({ exact: true, maxDepthComplexity: 2 });
  });

  test('a linear field in 5 or 6 tetrahedra is that of a grid', async () => {
    const corners = { ...cubeGrid(2, (point) => slope(point.map((at) => 2 * at))) };
    const grid = {
      ...corners,
      worldFromIndex: {
        axes: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        origin: [-0.5, -0.5, -0.5],
      },
    };
    const picture = (layer) => draw({ size: SIZE, camera: ASLANT, layers: [layer], render: { step: 0.01 } });
    const expected = await picture(volume(grid, HAZE, { extent: 'samples' }));
    expectSamePicture(await picture(cells(block(1, slope), how)), expected, 2);
    expectSamePicture(await picture(cells(block(1, slope, { split: FIVE }), how)), expected, 2);
  });

  test.each([
    ['aslant', ASLANT],
    ['from inside', INSIDE],
    ['from a plane through it', { ...INSIDE, fov: undefined, height: 1.2 }],
  ])('a mesh with holes is right %s', (_, camera) => expectExact([cells(holed(), how)], camera));

  test('lit cells look the same in any order and orientation', async () => {
    const mesh = holed();
    const next = noise();
    const mixed = groupsOf(mesh.tetrahedra, 4)
      .map((corners) => corners.sort(next))
      .sort(next);
    for (const tetrahedra of [mesh.tetrahedra, Uint32Array.from(mixed.flat())]) {
      await expectExact([cells({ ...mesh, tetrahedra }, { ...how, shading: MATTE })]);
    }
  });

  test('values on cells are constant in each, and a cell with NaN is empty', async () => {
    const mesh = holed();
    const next = noise();
    const values = groupsOf(mesh.tetrahedra, 4).map((_, cell) => (cell % 11 ? next() + 0.5 : Number.NaN));
    await expectExact([
      cells(cellMesh(groupsOf(mesh.positions, 3), groupsOf(mesh.tetrahedra, 4), values, 'elements'), how),
    ]);
    await expectExact([
      cells(
        block(3, (point) => (point[0] > 0.4 && point[2] > 0 ? Number.NaN : swirl(point))),
        how,
      ),
    ]);
  });

  test('clip planes cut cells, and flat or collapsed cells change nothing', async () => {
    const clip = [
      { point: [0.1, 0, 0], normal: [-1, 0.4, -0.3] },
      { point: [0, 0.3, 0], normal: [0, -1, 0.1] },
    ];
    const mesh = block(4, swirl, { warp: ([x, y, z]) => [x, y === 0 ? 0.25 : y, z] });
    const tetrahedra = Uint32Array.of(...mesh.tetrahedra, 0, 0, 1, 30, 7, 7, 7, 7);
    await expectExact([cells({ ...mesh, tetrahedra }, { ...how, clip })]);
  });

  test('pieces that touch without sharing points leave no seam', async () => {
    const halves = [0, 1].map((half) =>
      block(2 + 2 * half, (point) => swirl(point) * (1 - half / 2), { keep: ([x]) => (half ? x > 1 : x < 1) }),
    );
    await expectExact([cells(joined(...halves), how)]);
  });

  test('rays resume where a dispatch left them', async () => {
    const layers = [cells(block(12, swirl, { warp: shaken(0.02), keep: ([x, y]) => (x + y) % 4 > 0 }), how)];
    const description = { size: SIZE, camera: INSIDE, layers };
    const { renderer } = await watchedRenderer({ workPerDispatch: 1 });
    const [brief, whole] = [await renderer.render(await sceneOf(description)), await draw(description)];
    expectSamePicture(brief, whole);
    expect(brief.stats).toMatchObject({ exact: true, maxDepthComplexity: whole.stats.maxDepthComplexity });
  });

  test('cells mix with a grid and a transparent surface as a grid of the same field does', async () => {
    const mist = volume(
      cubeGrid(3, swirl),
      { ...HAZE, color: [[0, 1, 0, 1]] },
      { clip: [{ point: [0, 0, 0], normal: [1, 1, 0] }] },
    );
    const grid = moved(
      cubeGrid(2, (point) => slope(point.map((at) => 2 * at))),
      2,
    );
    const shell = surface(ball(0.4), [1, 1, 0], 0.4);
    for (const others of [[shell], [mist, shell]]) {
      const picture = (layer) =>
        draw({ size: SIZE, camera: ASLANT, layers: [layer, ...others], render: { step: 0.01 } });
      const mixed = await picture(cells(block(3, slope), how));
      expectSamePicture(mixed, await picture(volume(grid, HAZE, { extent: 'samples' })), 2);
    }
  });
});

describe('pre-integration', () => {
  const spike = (at: number, half: number, opacity: number) => [
    [at - half, 0],
    [at, opacity],
    [at + half, 0],
  ];
  const graded = () => block(5, slope, { warp: (point) => point.map((at) => 10 ** (5 * (at - 0.5)) - 0.5) });

  test.each([0.3, 3e-3, 1e-5])('holds in cells of sizes ten-thousandfold apart, at a unit of %f', async (unit) => {
    await expectExact([cells(graded(), { transfer: { ...HAZE, unit } })], ASLANT, 2);
    const corner = [-0.5, -0.5, -0.5];
    const close = {
      position: corner.map((at, axis) => at - 1e-3 * (1 + axis / 3)),
      target: corner,
      up: [0, 0, 1],
      fov: 40,
    };
    await expectExact([cells(graded(), { transfer: { ...HAZE, unit } })], close, 2);
  });

  test('the front of one thick cell dims its back, as the closed form has it', async () => {
    const transfer = {
      color: [
        [0, 0, 0, 0],
        [1, ...WHITE],
      ],
      opacity: [[0, opacityOf(4)]],
      unit: 1,
    };
    const frame = await draw({
      layers: [
        cells(
          block(1, ([, , z]) => 0.5 - z, { split: FIVE }),
          { transfer },
        ),
      ],
    });
    expectColor(frame, grey((1 - 5 * Math.exp(-4)) / 4));
  });

  test('narrow peaks of different colours count, and in their order', async () => {
    const color = [
      [0.5, 1, 0, 0],
      [0.5, 0, 0, 1],
    ];
    const opacity = [...spike(0.4993, 5e-4, 0.7), ...spike(0.5007, 5e-4, 0.7)];
    const frame = await expectExact([cells(block(1, slope), { transfer: { color, opacity, unit: 1e-3 } })], ASLANT, 2);
    const [red, , blue] = colorAt(frame);
    expect(blue).toBeGreaterThan(2 * red);
  });

  test('a dense shell behind a clear stretch has its own colour', () =>
    expectExact(
      [
        cells(block(2), {
          transfer: { color: COLORS, opacity: [...spike(0.3, 0.15, 0.9), ...spike(0.75, 0.1, 0.9)], unit: 0.02 },
        }),
      ],
      ASLANT,
      2,
    ));
});

describe('cells that overlap add their matter', () => {
  const shifted = (shift: number) =>
    block(2, swirl, { warp: (point) => point.map((at, axis) => 0.7 * at + shift * (axis - 0.8)) });

  test('as layers', () =>
    expectExact([
      cells(shifted(0)),
      cells(shifted(0.2), { method: 'havs', transfer: { ...HAZE, color: [[0, 1, 1, 0]], unit: 0.3 } }),
    ]));
  test('as pieces of one mesh', () => expectExact([cells(joined(...[-0.2, -0.1, 0, 0.05, 0.1, 0.2].map(shifted)))]));
  test('where a tangled mesh folds over', () => expectExact([cells(block(4, swirl, { warp: shaken(0.35) }))]));

  test('which havs cannot do, and says so', async () => {
    const { stats } = await draw({
      size: SIZE,
      camera: ASLANT,
      layers: [cells(joined(shifted(0), shifted(0.1)), { method: 'havs', k: 24 })],
    });
    expect(stats.exact).toBe(false);
    expect(stats.misorderedRays).toBeGreaterThan(20);
  });
});

test.each([1e-6, 1e6])('a mesh scaled by %f and moved far away has the same automatic look', async (factor) => {
  const picture = (source) => draw({ size: SIZE, camera: {}, layers: [{ source }] });
  expectSamePicture(await picture(moved(holed(), factor, [4e6 * factor, 0, -3e5 * factor])), await picture(holed()));
});
