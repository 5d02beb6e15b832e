import { expect, test, vi } from 'vitest';
import { BY_G, tangle } from '../lines/lines.ts';
import { expectSamePicture, GREEN } from '../support/pictures.ts';
import { ABOVE, ASLANT, sceneOf } from '../support/rendering.ts';
import { ball, linesThrough, MATTE, surface } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';
import { ramp } from '../support/writers.ts';

const lines = (keys = {}) => ({ source: tangle(), radius: 0.01, opacity: 0.4, shading: MATTE, ...keys });
const INSIDE = { ...ASLANT, position: [0.2, -0.25, 0.1], fov: 90 };
const knot = linesThrough([ramp(60).map((at) => [Math.cos(at / 2), Math.sin(at / 2), at / 300].map((x) => 0.3 * x))]);

/** Draws the scene both ways, and gives how many segments the scan left to the rasteriser. */
async function expectSameBothWays(description) {
  const scene = await sceneOf({ size: [72, 56], camera: ASLANT, ...description });
  const [rasterising, scanning] = [
    await watchedRenderer({ fewestScannedSegments: Infinity }),
    await watchedRenderer({ fewestScannedSegments: 1 }),
  ];
  const handedOn = [];
  const createEncoder = scanning.device.createCommandEncoder.bind(scanning.device);
  scanning.device.createCommandEncoder = () => {
    const encoder = createEncoder();
    const begin = encoder.beginRenderPass.bind(encoder);
    encoder.beginRenderPass = (descriptor) => {
      const pass = begin(descriptor);
      if (!descriptor.colorAttachments.length) handedOn.push(vi.spyOn(pass, 'drawIndexed'));
      return pass;
    };
    return encoder;
  };
  const [expected, scanned] = [await rasterising.renderer.render(scene), await scanning.renderer.render(scene)];
  expect(scanned.stats.fragments).toBe(expected.stats.fragments);
  expectSamePicture(scanned, expected);
  return handedOn.flatMap(({ mock }) => mock.calls).reduce((sum, [indices]) => sum + indices / 6, 0);
}

test.each([
  ['in perspective', { layers: [lines()] }],
  ['thinner than a ray, from above', { camera: ABOVE, layers: [lines({ radius: 0.002 })] }],
  ['in tiles', { render: { store: 'dfb', memory: { fragments: 0.001 } }, layers: [lines({ radius: 0.03 })] }],
  ['that cross themselves', { layers: [lines({ source: knot, radius: 0.05 })] }],
  ['optimised', { layers: [lines({ importance: BY_G, occlusion: { mode: 'optimization' } })] }],
  [
    'with all that a segment may read',
    {
      layers: [
        lines({
          source: tangle(40, 30),
          radius: 0.02,
          color: 'direction',
          importance: BY_G,
          occlusion: { mode: 'weighting', blur: true },
          select: { fields: { g: { min: 0.2 } } },
          time: 20.5,
          tail: 9,
          clip: [{ point: [0, 0, 0.3], normal: [0, 0, -1] }],
        }),
        surface(ball(0.2), GREEN),
      ],
    },
  ],
])('scanned tubes %s have the fragments of rasterised ones, and need no rasteriser', async (_, description) => {
  expect(await expectSameBothWays(description)).toBe(0);
});

test('a scan leaves to the rasteriser only the segments that are large on screen', async () => {
  const handedOn = await expectSameBothWays({ camera: INSIDE, layers: [lines({ radius: 0.03 })] });
  expect(handedOn).toBeGreaterThan(0);
  expect(handedOn).toBeLessThan(140);
});
