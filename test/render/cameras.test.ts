import { describe, expect, test } from 'vitest';
import { orbit } from '../../src/node/index.ts';
import { BLACK, BLUE, expectColor, expectPixels, expectSamePicture, GREEN, over, RED } from '../support/pictures.ts';
import { marchMedia } from '../support/reference/media.ts';
import { ABOVE, ASLANT, useRenderer } from '../support/rendering.ts';
import {
  blob,
  cubeGrid,
  fog,
  glow,
  hybrid,
  moved,
  opacityOf,
  sheet,
  square,
  surface,
  volume,
} from '../support/shapes.ts';

const { draw } = useRenderer();

describe.each([
  ['an orthographic', { fov: undefined, height: 1.5 }],
  ['a perspective', { fov: 40, height: undefined }],
])('%s camera', (_, lens) => {
  test.each([
    ['outside', ASLANT.position],
    ['inside', [0.2, -0.3, 0.1]],
  ])('%s a grid sees what a ray marcher does', async (_, position) => {
    const camera = { ...ASLANT, ...lens, position };
    const scene = { size: [11, 8], camera, layers: [volume(cubeGrid(6, blob), glow())] };
    expectPixels(await draw(scene), marchMedia(scene));
  });

  test('sees nothing behind the eye, and loses nothing just before it', async () => {
    const camera = { ...ABOVE, ...lens, position: [0, 0, 0.2] };
    const layers = [fog({ color: RED }), sheet(0.201, BLUE), sheet(0.201, BLUE, 0.5), sheet(0.199, GREEN, 0.5)];
    expectColor(
      await draw({ camera, layers }),
      over([
        [GREEN, 0.5],
        [RED, opacityOf(0.7)],
      ]),
    );
  });

  test('sees what is very near and very far at once', async () => {
    const layers = [surface(square(-1e6, { half: 1e6 }), BLUE), sheet(3.99, RED, 0.5), sheet(3.98, GREEN, 0.5)];
    expectColor(
      await draw({ camera: { ...ABOVE, ...lens }, layers }),
      over(
        [
          [RED, 0.5],
          [GREEN, 0.5],
        ],
        BLUE,
      ),
    );
  });

  test.each([
    ['far from the origin', 1, [4.2e6, -3.3e8, 1e7]],
    ['a million times as large', 1e6, [0, 0, 0]],
    ['a millionth as large', 1e-6, [0, 0, 0]],
  ])('gives the same picture of a scene %s', async (_, factor, shift) => {
    const placed = (scale, offset) => {
      const [position, target] = [ASLANT.position, ASLANT.target].map((point) =>
        point.map((value, axis) => scale * value + offset[axis]),
      );
      const layers = hybrid().map(({ source, radius, transfer, ...layer }) => ({
        ...layer,
        source: moved(source, scale, offset),
        ...(radius && { radius: scale * radius }),
        ...(transfer && { transfer: { ...transfer, unit: scale * transfer.unit } }),
      }));
      const camera = { position, target, fov: lens.fov, height: lens.height && scale * lens.height };
      return draw({ size: [24, 24], camera, layers });
    };
    expectSamePicture(await placed(factor, shift), await placed(1, [0, 0, 0]));
  });
});

test('the field of view is vertical, with y up and x to the right', async () => {
  // At a distance of 2 and 90 degrees, a pixel is 1 wide.
  const camera = { position: [0, 0, 2], target: [0, 0, 0], up: [0, 1, 0], fov: 90 };
  const layers = [surface(moved(square(), 0.2, [2.5, 1.5, 0]), RED)];
  expectPixels(await draw({ size: [8, 4], camera, layers }), (x, y) => (x === 6 && y === 0 ? RED : BLACK));
});

test('a floor that passes behind the eye reaches from the bottom of the picture to the horizon', async () => {
  const camera = { position: [0, 0, 1], target: [0, 5, 1], fov: 60 };
  const frame = await draw({ size: [8, 8], camera, layers: [surface(square(0, { half: 1000 }), RED, 0.5)] });
  expectPixels(frame, (_, y) => (y >= 4 ? [0.5, 0, 0] : BLACK));
});

test('an orbit turns counter-clockwise about up, through the target', () => {
  const camera = { position: [3, 1, 5], target: [1, 1, 1], up: [0, 0, 2], fov: 30 };
  expect(orbit(camera, 90)).toEqual({ ...camera, position: [1, 3, 5].map((value) => expect.closeTo(value, 12)) });
});
