import { describe, test } from 'vitest';
import { labelled, slabs } from '../support/labels.ts';
import { BLUE, expectColor, grey, over, RED, WHITE } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';
import { cubeGrid, lightOn, MATTE, opacityOf, volume } from '../support/shapes.ts';

const { draw } = useRenderer();
const expectLayer = async (layer, color) => expectColor(await draw({ layers: [layer] }), color);

/** Keeps the ray half a unit long, and away from the faces, where a gradient is one-sided. */
const clip = [
  { point: [0, 0, 0.25], normal: [0, 0, -1] },
  { point: [0, 0, -0.25], normal: [0, 0, 1] },
];
/** A field with this gradient in world space, on voxels that are not cubes. */
const slope = ([a, b, c], Values = Float32Array) =>
  cubeGrid([8, 10, 12], ([x, y, z]) => 1000 + a * x + b * y + c * z, Values);
const FOG = { opacity: [[0, opacityOf(2)]] };
const RISING = [
  [0, 0],
  [1000, 1],
];

describe('contours have the opacity g(|∇|)·(1 − |v·n|)^8', () => {
  test.each([
    [[600, 0, 0], 0.6],
    [[0, -2000, 0], 1],
    [[0, 800, 60], (Math.hypot(800, 60) / 1000) * (1 - 60 / Math.hypot(800, 60)) ** 8],
    [[0, 0, 900], 0],
    [[0, 0, 0], 0],
  ])('at the gradient %j', async (gradient, opacity) => {
    const transfer = { color: [[0, ...RED]], opacity: [[0, 0]], gradientOpacity: RISING };
    await expectLayer(volume(slope(gradient), transfer, { mode: 'contour', clip }), over([[RED, opacity]]));
  });

  test('and composite by their maximum', async () => {
    // The gradient along x is 400 near the top and 700 near the bottom; along the ray the field is constant.
    const steps = cubeGrid([9, 3, 12], ([x, , z]) => x * (z > 0 ? 400 : 700));
    await expectLayer(volume(steps, { opacity: [[0, 0]], gradientOpacity: RISING }, { mode: 'contour' }), grey(0.7));
  });
});

describe('tone shading', () => {
  const tone = { model: 'tone', cool: [0, 0.1, 0.5], warm: [0.4, 0.3, 0], alpha: 0.2, beta: 0.6 };
  const color = [0.9, 0.5, 0.3];
  const toned = (t) =>
    color.map((own, at) => t * (tone.cool[at] + tone.alpha * own) + (1 - t) * (tone.warm[at] + tone.beta * own));
  const transfer = { color: [[0, ...color]], opacity: [[0, 1]] };

  // The normal points down the gradient, and the view runs along −z.
  test.each([
    [[0, 0, -50], [0, 0, 1], 0],
    [[0, 0, 50], [0, 0, 1], 1],
    [[30, 0, -40], [0, 0, 1], 0.1],
    [[30, 0, -40], [1, 0, 0], 0.2],
    [[0, 0, 0], [0, 0, 1], 0.5],
  ])('at the gradient %j under the light %j has t = %s', async (gradient, light, t) => {
    await expectLayer(volume(slope(gradient), transfer, { shading: { ...tone, light }, clip }), toned(t));
  });

  test('follows the real values where a negative slope turns the stored ones', async () => {
    const turned = { ...slope([0, 0, 480], Int16Array), slope: -1 };
    await expectLayer(volume(turned, transfer, { shading: tone, clip }), toned(0));
  });

  test('may differ from object to object', async () => {
    const objects = {
      1: { color, opacity: 0.5, transfer: { unit: 0.25 }, shading: tone },
      2: { color: WHITE, opacity: 1, shading: MATTE },
    };
    const layer = labelled(slabs([1, 2]), objects, { scan: slope([30, 0, -40]), layer: { clip } });
    await expectLayer(
      layer,
      over([
        [toned(0.1), 0.5],
        [grey(lightOn(0.8)), 1],
      ]),
    );
  });
});

describe('weighting by gradient magnitude', () => {
  test.each([
    [[0, 0, 0], 0, Float32Array],
    [[300, 0, 400], 0.5, Float32Array],
    [[480, 0, 0], 0.48, Uint16Array],
    [[0, 5000, 0], 1, Float32Array],
  ])('scales extinction at the gradient %j by %s', async (gradient, weight, Values) => {
    await expectLayer(
      volume(slope(gradient, Values), { ...FOG, gradientOpacity: RISING }, { clip }),
      grey(opacityOf(weight)),
    );
  });

  test("scales an isosurface's opacity", async () => {
    const transfer = { opacity: [[0, 0.8]], gradientOpacity: RISING };
    await expectLayer(volume(slope([300, 0, 400]), transfer, { mode: 'iso', iso: 1000 }), grey(0.4));
  });
});

describe('a transfer function of value and gradient magnitude', () => {
  const byGradient = [
    { gradient: 100, color: [[0, ...RED]], opacity: [[0, opacityOf(2)]] },
    {
      gradient: 500,
      color: [[0, ...BLUE]],
      opacity: [
        [1000, 0],
        [1000, opacityOf(8)],
      ],
    },
  ];

  // The field falls along the ray, and passes 1000 half-way.
  test.each([
    [40, [[RED, opacityOf(1)]]],
    [
      200,
      [
        [[3 / 7, 0, 4 / 7], opacityOf(3.5 / 4)],
        [RED, opacityOf(1.5 / 4)],
      ],
    ],
    [900, [[BLUE, opacityOf(2)]]],
  ])('at the magnitude %s is linear in extinction between its entries', async (magnitude, layers) => {
    await expectLayer(volume(slope([0, 0, magnitude]), { byGradient }, { clip }), over(layers));
  });
});

describe('the Sobel operator', () => {
  const weighted = (source, gradients) => volume(source, { ...FOG, gradientOpacity: RISING }, { clip, gradients });

  test('agrees with central differences on a linear field', async () => {
    await expectLayer(weighted(slope([200, 400, -400]), 'sobel'), grey(opacityOf(0.6)));
  });

  test('averages out what alternates across the derivative', async () => {
    // On the middle row the slope along x is 900, and on its neighbours 100.
    const ribbed = cubeGrid([9, 9, 4], ([x], [, y]) => x * (y % 2 ? 100 : 900));
    await expectLayer(weighted(ribbed, 'central'), grey(opacityOf(0.9)));
    await expectLayer(weighted(ribbed, 'sobel'), grey(opacityOf(0.5)));
  });
});
