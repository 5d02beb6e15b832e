import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGrid } from '../../src/node/index.ts';
import { expectColor, expectPixels, expectSamePicture, grey, shareChanged } from '../support/pictures.ts';
import { between, forAll, listOf, pointWithin } from '../support/random.ts';
import { marchMedia } from '../support/reference/media.ts';
import { ABOVE, ASLANT, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, fog, glow, lightOn, MATTE, opacityOf, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const view = { size: [10, 8], camera: ASLANT, render: { step: 0.01 } };

/** Of 3×4×5 random voxels about the origin, with axes that are oblique, sheared and as often as not mirrored. */
const skewGrid = fc
  .record({
    values: listOf(between(0, 1), 60),
    tilts: listOf(pointWithin(0.08), 3),
    signs: listOf(fc.constantFrom(-1, 1), 3),
  })
  .map(({ values, tilts, signs }) => {
    const axes = tilts.map((tilt, axis) => tilt.with(axis, 0.25 * signs[axis]));
    const origin = [0, 1, 2].map((row) => -axes[0][row] - 1.5 * axes[1][row] - 2 * axes[2][row]);
    return createGrid({ values, dims: [3, 4, 5], axes, origin });
  });

async function expectReference(layers) {
  const frame = await draw({ ...view, layers });
  expect(shareChanged(frame)).toBeGreaterThan(0.05);
  expectPixels(frame, marchMedia({ ...view, layers }), 1.5);
}

test.each([
  ['voxels', 1],
  ['samples', 0.75],
])('with extent %s, four voxels a quarter apart are %d long', async (extent, path) => {
  expectColor(await draw({ layers: [fog({ source: cubeGrid(4, () => 0), extent })] }), grey(opacityOf(path)));
});

test('values are interpolated between voxel centres, and are those of the edge beyond', async () => {
  const color = [
    [0, 0, 0, 0],
    [0.5, 1, 0, 0],
    [1, 0, 0, 1],
  ];
  const layers = [
    volume(
      cubeGrid([2, 1, 1], (_, [i]) => i),
      { color, opacity: [[0, 1]] },
    ),
  ];
  const expected = [
    [0, 0],
    [0, 0],
    [0.25, 0],
    [0.75, 0],
    [0.75, 0.25],
    [0.25, 0.75],
    [0, 1],
    [0, 1],
  ];
  const frame = await draw({ size: [8, 1], camera: { ...ABOVE, height: 1 / 8 }, layers });
  expectPixels(frame, (x) => [expected[x][0], 0, expected[x][1]]);
});

test.each([
  ['unlit', 'none'],
  ['lit', MATTE],
])('oblique, sheared and mirrored grids, %s, match a ray marcher', (_, shading) =>
  forAll(fc.tuple(skewGrid, fc.constantFrom('voxels', 'samples')), 6, ([grid, extent]) =>
    expectReference([volume(grid, glow(), { shading, extent })]),
  ),
);

test('three overlapping grids match a ray marcher', () =>
  forAll(listOf(skewGrid, 3), 3, (grids) =>
    expectReference(
      grids.map((grid, at) => volume(grid, { ...glow(0.2 * at), color: [[0, ...grey(0.1).with(at, 1)]] })),
    ),
  ));

test.each([0, 1, 2])('a lit grid that is stored back to front along axis %i looks the same', async (axis) => {
  const flip = (vector) => vector.with(axis, -vector[axis]);
  const backwards = cubeGrid([6, 7, 8], (point) => blob(flip(point)));
  const { axes, origin } = backwards.worldFromIndex;
  const mirrored = { ...backwards, worldFromIndex: { axes: axes.map(flip), origin: flip(origin) } };
  const lit = (grid) => draw({ ...view, layers: [volume(grid, glow(), { shading: {} })] });
  expectSamePicture(await lit(mirrored), await lit(cubeGrid([6, 7, 8], blob)));
});

test.each([
  ['along the view', ([, , z]) => z, 1],
  ['across the view', ([x]) => x, 0],
  ['aslant, on uneven voxels', ([x, , z]) => 0.8 * x - 0.6 * z, 0.6],
  ['that vanishes', () => 0.5, 1],
])('Phong takes the normal from a gradient %s', async (_, field, facing) => {
  // The eye is inside and the fog is dense, so no sample that shows is near an edge.
  const layers = [fog({ source: cubeGrid([5, 4, 11], field), extinction: 40, shading: MATTE })];
  const camera = { ...ABOVE, position: [0, 0, 0.2] };
  expectColor(await draw({ camera, layers }), grey(lightOn(facing)));
});

test('the highlight of a medium is white', async () => {
  const shading = { ambient: 0.5, diffuse: 0, specular: 0.4 };
  const layers = [fog({ source: cubeGrid(2, ([, , z]) => z), color: [1, 0, 0], shading })];
  expectColor(
    await draw({ layers }),
    [0.9, 0.4, 0.4].map((channel) => channel * opacityOf(1)),
  );
});
