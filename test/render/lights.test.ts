import { describe, expect, test } from 'vitest';
import { createLines } from '../../src/node/index.ts';
import { block, cells, slope } from '../support/cells.ts';
import {
  colorAt,
  expectColor,
  expectPixels,
  expectSamePicture,
  grey,
  shareChanged,
  WHITE,
} from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { ABOVE, ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { ball, cubeGrid, moved, opacityOf, square, surface, volume } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const { draw } = useRenderer();
const DIFFUSE = { ambient: 0, diffuse: 1, specular: 0 };
const AMBIENT = { ambient: 0.8, diffuse: 0, specular: 0 };
const FOG = { color: [[0, ...WHITE]], opacity: [[0, opacityOf(1)]], unit: 1 };
const TUBE = createLines({ positions: [-0.4, -0.3, 0.2, 0.1, 0.3, -0.1, 0.4, 0, 0.3] });

const plate = (half: number, place = [0, 0, 0]) => moved(square(), half, place);
const floor = (shading = DIFFUSE, half = 3) => ({ source: plate(half), color: WHITE, shading });

describe('lights', () => {
  test('add up by their colours, intensities and angles, and leave the far side dark', async () => {
    const lights = [
      { direction: [0, 0, -1], space: 'world', color: 'red', intensity: 0.5 },
      { direction: [3, 0, 4], color: [0.25, 1, 0] },
      { direction: [0, 0, 1], space: 'world', color: 'blue' },
    ];
    const frame = await draw({ lighting: { lights }, layers: [floor({ ...DIFFUSE, ambient: 0.1 })] });
    expectColor(frame, [0.1 + 0.5 + 0.2, 0.1 + 0.8, 0.1]);
  });

  test('a highlight lies halfway between the light and the eye', async () => {
    const layers = [surface(ball(0.5, 64), WHITE, 1, { shading: { ambient: 0, diffuse: 0, specular: 1 } })];
    const frame = await draw({
      size: [41, 1],
      camera: { ...ABOVE, height: 1 / 41 },
      lighting: { lights: [{ direction: [-Math.sqrt(3), 0, 1] }] },
      layers,
    });
    const row = Array.from({ length: 41 }, (_, x) => colorAt(frame, x, 0)[0]);
    expect(row.indexOf(Math.max(...row))).toBe(30);
  });

  const HAZE = { color: [[0, 0.9, 0.6, 0.3]], opacity: [[0, 0.6]], unit: 1 };
  test.each([
    [
      'a mesh and a tube',
      [
        { source: ball(0.3), opacity: 0.6 },
        { source: TUBE, radius: 0.08 },
      ],
    ],
    ['a grid', [{ source: cubeGrid(6, slope), transfer: HAZE }]],
    ['an isosurface', [{ source: cubeGrid(6, slope), mode: 'iso', iso: 0.5 }]],
    ['cells', [{ source: block(2), transfer: HAZE, shading: {} }]],
  ])('one along the view is the plain light, and a red one its red, on %s', async (_, layers) => {
    const view = {
      size: [20, 16],
      camera: { ...ASLANT, fov: undefined, height: 1.5 },
      layers: layers.map((layer) => ({ ...layer, shading: { ambient: 0 } })),
    };
    const plain = await draw(view);
    expectSamePicture(await draw({ ...view, lighting: { lights: [{}] } }), plain, 2);
    const red = await draw({ ...view, lighting: { lights: [{ color: 'red' }] } });
    expectPixels(red, (x, y) => [colorAt(plain, x, y)[0], 0, 0], 2);
  });
});

describe('shadows', () => {
  // What hangs over (−2, 0) at the height 1.5 shades the floor at the origin, where the camera looks.
  const lighting = { shadows: true, lights: [{ direction: [4, 0, -3], space: 'world' }] };
  const PLACE = [-2, 0, 1.5];
  const slab = (source) => ({
    ...source,
    clip: [-1, 1].map((side) => ({ point: [0, 0, 1.5 + 0.3 * side], normal: [0, 0, -side] })),
  });
  const sheet = (opacity, z = 0) => surface(plate(1, [-2 - (4 * z) / 3, 0, 1.5 + z]), WHITE, opacity);
  const shaded = (...layers) =>
    draw({ size: [4, 4], camera: { ...ABOVE, height: 0.2 }, lighting, layers: [floor(), ...layers] });
  const grid = moved(
    cubeGrid(8, () => 0),
    2,
    PLACE,
  );

  test.each([
    ['nothing', [], 1],
    ['a sheet of opacity 0.5', [sheet(0.5)], 0.5],
    ['an opaque sheet', [sheet(1)], 0],
    ['twenty faint sheets', Array.from({ length: 20 }, (_, at) => sheet(0.02, at / 40)), 0.98 ** 20],
    ['a slab of fog', [slab(volume(grid, FOG))], Math.exp(-1)],
    ['a sheet in a slab of fog', [slab(volume(grid, FOG)), sheet(0.25)], 0.75 * Math.exp(-1)],
    ['a streamed slab', [slab(volume(pyramidOf([grid]), FOG))], Math.exp(-1)],
    ['a slab of cells', [slab(cells(moved(block(3), 2, PLACE), { transfer: FOG }))], Math.exp(-1)],
    ['a tube', [{ source: createLines({ positions: [-2, -1, 1.5, -2, 1, 1.5] }), radius: 0.3, opacity: 0.4 }], 0.6],
    [
      'an isosurface',
      [
        volume(
          moved(
            cubeGrid(4, ([, , z]) => z),
            2,
            PLACE,
          ),
          { ...FOG, opacity: [[0, 0.3]] },
          { mode: 'iso', iso: 0 },
        ),
      ],
      0.7,
    ],
  ])('%s dims the floor by its transmittance', async (_, layers, passed) => {
    const frame = await shaded(...layers);
    expectColor(frame, grey(0.6 * passed));
    expect(frame.stats.exact).toBe(true);
  });

  test('end where the light passes an edge, and fall on no side that faces the light', async () => {
    const layers = [floor(), surface(plate(1, [-3, 0, 1.5]), WHITE, 1)];
    const frame = await draw({
      size: [8, 1],
      camera: { ...ASLANT, position: [0, -3, 4], target: [0, 0, 0], fov: 3 },
      lighting,
      layers,
    });
    expectPixels(frame, (x) => grey(x < 4 ? 0 : 0.6));
  });

  test('dim only the lights that cast them, and not what is unlit', async () => {
    const lights = [
      { color: 'lime', shadows: false },
      { ...lighting.lights[0], color: 'red' },
    ];
    expectColor(await draw({ lighting: { shadows: true, lights }, layers: [floor(), sheet(0.5)] }), [0.3, 1, 0]);
    expectColor(await draw({ lighting, layers: [floor('none'), sheet(0.5)] }), WHITE);
  });

  test.each([
    [
      'a grid',
      volume(
        cubeGrid(8, () => 0),
        FOG,
      ),
    ],
    [
      'cells',
      cells(
        block(1, () => 1),
        { transfer: FOG },
      ),
    ],
  ])('fog in %s takes a sheet’s shadow, and its own', async (_, fog) => {
    // Lit and seen from above, depth z gives light that has come through it twice: the integral of exp(−2z).
    const above = { shadows: true, lights: [{ direction: [0, 0, -1], space: 'world' }] };
    const camera = { ...ABOVE, position: [0, 0, 0.9] };
    const layers = [{ ...fog, shading: DIFFUSE }, surface(plate(1, [0, 0, 1]), WHITE, 0.25)];
    const frame = await draw({ camera, lighting: above, layers, render: { step: 0.05 } });
    expectColor(frame, grey((0.75 * (1 - Math.exp(-2))) / 2), 3);
  });

  test('are the same in any tiles, and are cast again only when the light or the scene has changed', async () => {
    const { renderer, device } = await watchedRenderer();
    const layers = [floor(DIFFUSE, 1), surface(moved(ball(0.3), 1, [0, 0, 0.4]), WHITE, 0.5)];
    const scene = await sceneOf({ size: [40, 32], camera: ASLANT, lighting, layers });
    let submits = 0;
    const submit = device.queue.submit.bind(device.queue);
    device.queue.submit = (buffers) => submit(buffers, submits++);
    const counted = async (drawn) => {
      submits = 0;
      return { ...(await renderer.render(drawn)), submits };
    };
    const [first, again] = [await counted(scene), await counted(scene)];
    expect(again.submits).toBeLessThan(first.submits);
    expectSamePicture(again, first, 0);
    const tiled = await counted(
      await sceneOf({ size: [40, 32], camera: ASLANT, lighting, layers, render: { memory: { fragments: 0.01 } } }),
    );
    expectSamePicture(tiled, first, 0);
    const lights = [{ direction: [0, 0.6, -0.8], space: 'world', color: WHITE, shadows: true }];
    expect(
      shareChanged(await renderer.render({ ...scene, lighting: { ...scene.lighting, lights } }), first),
    ).toBeGreaterThan(0.05);
  });

  test.each([1e-6, 1e6])('look the same in a scene that is scaled by %f', async (factor) => {
    const picture = (by) =>
      draw({
        size: [24, 20],
        camera: {},
        lighting: { shadows: true, ambientOcclusion: true },
        layers: [plate(1), moved(ball(0.3), 1, [0, 0, 0.4])].map((source) => ({
          source: moved(source, by, [5 * by, 0, 0]),
        })),
      });
    expectSamePicture(await picture(factor), await picture(1), 3);
  });
});

describe('ambient occlusion', () => {
  const occluded = (layers, ambientOcclusion = true) =>
    draw({ camera: { ...ABOVE, position: [0, 0, 0.3] }, lighting: { ambientOcclusion, resolution: 768 }, layers });
  const dome = (opacity) => surface(ball(2), WHITE, opacity);

  test('leaves an open floor as it is', async () => expectColor(await occluded([floor(AMBIENT, 1)]), grey(0.8), 2));

  test('dims a floor by the transmittance of a dome, times its strength', async () => {
    // The sky is read a little above the floor, from where some of it shows below the floor's rim.
    expectColor(await occluded([floor(AMBIENT, 2), dome(0.5)]), grey(0.4), 4);
    expectColor(await occluded([floor(AMBIENT, 2), dome(1)], 0.25), grey(0.6), 2);
  });

  test('and by that of a dome of fog', async () => {
    const shell = cubeGrid(48, (point) => Math.hypot(...point));
    const opacity = [
      [0.3, 0],
      [0.3, opacityOf(1)],
      [0.45, opacityOf(1)],
      [0.45, 0],
    ];
    expectColor(
      await occluded([floor(AMBIENT, 2), volume(moved(shell, 4), { ...FOG, opacity })]),
      grey(0.8 * Math.exp(-0.6)),
      6,
    );
  });

  test('dims it under a ball by the share of the sky that this hides, weighted by the cosine', async () => {
    const frame = await occluded([floor(AMBIENT, 2), surface(moved(ball(1), 1, [0, 0, 2]), WHITE, 1)]);
    // Two orders of harmonics give (1 − cos a)/2 + sin² a / 2 for the true sin² a, where sin a is 1/2.
    expectColor(frame, grey(0.8 * (1 - (1 - Math.sqrt(0.75)) / 2 - 0.125)), 10);
  });
});

test.each([
  [{ lights: [{ direction: [0, 0, 0] }] }, /lighting.lights.0.direction: is zero/],
  [{ lights: Array(9).fill({}) }, /lighting.lights/],
  [{ ambientOcclusion: 2 }, /lighting.ambientOcclusion/],
])('a bad key is named: %#', (lighting, message) => expect(sceneOf({ lighting })).rejects.toThrow(message));

test('an empty scene takes any lighting', async () =>
  expectColor(await draw({ lighting: { shadows: true, ambientOcclusion: true } }), grey(0)));
