import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectPixels, shareChanged } from '../support/pictures.ts';
import { forAll, listOf } from '../support/random.ts';
import { marchMedia } from '../support/reference/media.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { cubeGrid, glow, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const DIMS = [23, 17, 20];

/** Zero, but for some single voxels. */
const sparseGrid = listOf(fc.noBias(fc.tuple(...DIMS.map((side) => fc.nat(side - 1)))), 25, 60).map((spots) => {
  const marked = new Set(spots.map(String));
  return cubeGrid(DIMS, (_, index) => (marked.has(String(index)) ? 200 : 0), Uint8Array);
});

async function expectNothingMissed(camera, layers) {
  const scene = { size: [12, 12], camera, layers, render: { step: 0.002 } };
  const frame = await draw(scene);
  expect(shareChanged(frame)).toBeGreaterThan(0.02);
  expectPixels(frame, marchMedia(scene, 0.003), 2);
}

const dense = (low, high) => ({ ...glow(low, high), unit: 0.02 });
const towards = (position) => ({ position, target: [0, 0, 0], up: [0, 0, 1], fov: 28 });

test.each([0, 1, 2, 3, 4, 5, 6, 7])('rays into octant %i miss no voxel of a sparse grid', (octant) => {
  const position = [1.3, 0.9, 1.1].map((distance, axis) => ((octant >> axis) & 1 ? -distance : distance));
  return forAll(sparseGrid, 1, (grid) => expectNothingMissed(towards(position), [volume(grid, dense(0, 200))]));
});

test.each([
  ['along an axis', { ...ABOVE, height: 0.97 }],
  ['from inside', { ...towards([0.31, -0.2, 0.13]), fov: 100 }],
])('nor do rays %s', (_, camera) =>
  forAll(sparseGrid, 2, (grid) => expectNothingMissed(camera, [volume(grid, dense(0, 200))])),
);

test('values that no voxel has, but interpolation gives, are not skipped', () => {
  const band = {
    opacity: [
      [20, 0],
      [60, 0.6],
      [100, 0],
    ],
    unit: 0.02,
  };
  return forAll(sparseGrid, 2, (grid) => expectNothingMissed(towards([1, -1.4, 0.8]), [volume(grid, band)]));
});

test('nor is anything where the slope is negative', () =>
  forAll(sparseGrid, 2, (grid) => {
    const transfer = {
      opacity: [
        [-350, 0.7],
        [50, 0],
      ],
      unit: 0.02,
    };
    return expectNothingMissed(towards([1, -1.4, 0.8]), [volume({ ...grid, slope: -2, intercept: 50 }, transfer)]);
  }));

test("one grid's empty space does not hide another's matter", () =>
  forAll(listOf(sparseGrid, 2), 2, (grids) =>
    expectNothingMissed(
      towards([-1, 1.4, 0.8]),
      grids.map((grid) => volume(grid, dense(0, 200))),
    ),
  ));

test('a new transfer function uncovers what the last one skipped', () =>
  forAll(sparseGrid, 1, async (grid) => {
    expect(shareChanged(await draw({ size: [12, 12], layers: [volume(grid, dense(200, 255))] }))).toBe(0);
    await expectNothingMissed(towards([1, 1.4, 0.8]), [volume(grid, dense(0, 200))]);
  }));
