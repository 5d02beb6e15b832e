import { expect, test } from 'vitest';
import { BLACK, BLUE, colorAt, expectColor, expectSamePicture, grey, over, RED } from '../support/pictures.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, glow, opacityOf, volume } from '../support/shapes.ts';

const { draw } = useRenderer();

/** Its value is z, from −0.25 to 0.25. */
const source = cubeGrid(2, ([, , z]) => z);
const along = (transfer, render) => draw({ layers: [volume(source, transfer, { extent: 'samples' })], render });

/** A triangle of opacity with a peak of 0.5, whose optical depth is 2·(1 − ln 2) whatever its width. */
function spike(halfWidth: number) {
  const opacity = [
    [0.0317 - halfWidth, 0],
    [0.0317, 0.5],
    [0.0317 + halfWidth, 0],
  ];
  return { opacity, unit: halfWidth };
}
const SPIKE = grey(opacityOf(2 * (1 - Math.LN2)));

test.each([1e-2, 1e-4, 1e-6])('a spike %d wide counts in full at any step, by default', async (halfWidth) => {
  for (const step of [1, 0.1, 0.003]) expectColor(await along(spike(halfWidth), { step }), SPIKE);
});

test('post-classification misses a spike between its samples, and finds it with a fine step', async () => {
  expectColor(await along(spike(1e-3), { step: 0.1, classification: 'post' }), BLACK);
  expectColor(await along(spike(1e-3), { step: 2e-5, classification: 'post' }), SPIKE);
});

test('both classifications agree on a smooth transfer function', async () => {
  const scene = { size: [12, 12], camera: ASLANT, layers: [volume(cubeGrid(6, blob), glow())] };
  const [post, preintegrated] = await Promise.all(
    ['post', 'preintegrated'].map((classification) => draw({ ...scene, render: { classification } })),
  );
  expectSamePicture(post, preintegrated);
});

test('a curve is constant past its ends, and two rows at one value make a step', async () => {
  const transfer = {
    color: [
      [0.05, ...BLUE],
      [0.05, ...RED],
    ],
    opacity: [
      [0.05, opacityOf(1)],
      [0.05, opacityOf(3)],
    ],
  };
  expectColor(
    await along(transfer),
    over([
      [RED, opacityOf(0.6)],
      [BLUE, opacityOf(0.3)],
    ]),
  );
});

test('a named colour map is spread over the range', async () => {
  const seen = async (range) => colorAt(await along({ color: 'viridis', range, opacity: [[0, 1]], unit: 0.01 }));
  const levels = (color) => color.map((channel) => expect.closeTo(channel / 255, 2));
  expect(await seen([1, 2])).toEqual(levels([0x44, 0x01, 0x54]));
  expect(await seen([-2, -1])).toEqual(levels([0xfd, 0xe7, 0x25]));
});
