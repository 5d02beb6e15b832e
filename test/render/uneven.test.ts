import { expect, test } from 'vitest';
import { ticksOf } from '../../src/data/ticks.ts';
import { createGrid } from '../../src/node/index.ts';
import { faultOf } from '../support/faults.ts';
import { expectColor, expectSamePicture, grey, shareChanged } from '../support/pictures.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';

const { draw } = useRenderer();

/** A field sampled at these positions along x, y and z. */
function sampled(axes: number[][], valueAt) {
  const [xs, ys, zs] = axes;
  const grid = createGrid({
    values: zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => valueAt(x, y, z)))),
    dims: axes.map((axis) => axis.length),
    origin: axes.map((axis) => axis[0]),
    spacing: axes.map((axis) => (axis.at(-1) - axis[0]) / (axis.length - 1)),
  });
  const ticks = axes.map(ticksOf);
  return { ...grid, ticks: ticks.some(Boolean) ? ticks : undefined };
}

const EVEN = Array.from({ length: 41 }, (_, at) => at / 40 - 0.5);
const UNEVEN = [
  [-0.5, -0.475, -0.4, 0.1, 0.15, 0.5],
  [0.5, 0.2, 0.175, -0.3, -0.5],
  [-0.5, -0.1, -0.075, -0.05, 0, 0.3, 0.475, 0.5],
];
const color = [
  [0, 0.2, 0.4, 1],
  [1, 1, 0.6, 0.1],
];
const opacity = [
  [0.3, 0],
  [0.9, 0.95],
];
const picture = (source, keys = {}, render = {}) =>
  draw({
    size: [32, 24],
    camera: ASLANT,
    render: { step: 0.005, ...render },
    layers: [{ source, extent: 'samples', shading: 'none', transfer: { color, opacity, unit: 0.4 }, ...keys }],
  });

/** It bends only on planes that both grids have, so both hold it exactly. */
const bent = (x, y, z) => 1 - Math.abs(x - 0.1) - Math.abs(y - 0.2) - 0.8 * Math.abs(z + 0.05);

test('an uneven grid gives the picture of an even one that holds the same field', async () => {
  const uneven = sampled(UNEVEN, bent);
  const expected = await picture(sampled([EVEN, EVEN, EVEN], bent));
  expectSamePicture(await picture(uneven), expected, 1.5);
  expect(shareChanged(await picture({ ...uneven, ticks: undefined }), expected)).toBeGreaterThan(0.05);
});

test('so it does from bricks', async () => {
  // Too long for one texture.
  const long = Array.from({ length: 4001 }, (_, at) => at / 4000 - 0.5);
  const frame = await picture(sampled([long, UNEVEN[1], UNEVEN[2]], bent));
  expectSamePicture(frame, await picture(sampled([EVEN, EVEN, EVEN], bent)), 1.5);
});

test('a layer far thinner than a step counts in full', async () => {
  const levels = [-0.5, 0.1, 0.1001, 0.1011, 0.1012, 0.5];
  const source = sampled([[-1, 1], [-1, 1], levels], (_x, _y, z) => Number(z > 0.1 && z < 0.1012));
  const transfer = {
    color: [[0, 1, 1, 1]],
    opacity: [
      [0.499, 0],
      [0.501, 0.5],
    ],
    unit: 0.0011,
  };
  expectColor(await draw({ layers: [{ source, shading: 'none', transfer }] }), grey(0.5), 2);
});

test('an isosurface of a linear field is lit as the plane that it is', async () => {
  // Differences at the edge are one-sided, so only the inner cells are compared.
  const wide = UNEVEN.map((axis) => [2 * axis[0], ...axis, 2 * axis.at(-1)]);
  const even = [-1, -0.5, 0, 0.5, 1];
  const clip = [0, 1, 2].flatMap((axis) =>
    [-1, 1].map((side) => ({ point: [0, 0, 0].with(axis, side / 2), normal: [0, 0, 0].with(axis, -side) })),
  );
  const keys = { mode: 'iso', iso: 0.8, clip, shading: { model: 'phong' } };
  const slope = (x, y, z) => 0.8 + 0.3 * x + 0.2 * y + 0.5 * z;
  expectSamePicture(
    await picture(sampled(wide, slope), keys),
    await picture(sampled([even, even, even], slope), keys),
    1.5,
  );
});

test('labels on an uneven grid are refused, not misplaced', async () => {
  const labels = { source: sampled(UNEVEN, (x) => Number(x > 0)) };
  expect(await faultOf(() => picture(sampled(UNEVEN, bent), { labels }))).toMatch(/unevenly spaced/);
});
