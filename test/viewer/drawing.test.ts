import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { corners } from '../../src/math/box.ts';
import { Lens } from '../../src/scene/overlay/lens.ts';
import { coarsestLevel, draftOf } from '../../src/viewer/drawing/drafts.ts';
import { Pace } from '../../src/viewer/drawing/pace.ts';
import {
  alongAxis,
  distanceOf,
  fitted,
  heightOf,
  otherProjection,
  panned,
  turned,
  zoomed,
} from '../../src/viewer/moving/moves.ts';
import { colorAt, expectPixels, RED } from '../support/pictures.ts';
import { ASLANT, sceneOf } from '../support/rendering.ts';
import { ball, fog, linesThrough, surface } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const BOX = { min: [-1, -2, -0.5], max: [3, 1, 0.5] };
const CAMERAS = [ASLANT, otherProjection(ASLANT, BOX)];
const spotOf = (camera, point, aspect = 1) => new Lens(camera, [aspect, 1]).spotOf(point);
const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

describe.each(CAMERAS)('moving a camera', (camera) => {
  test('any turns keep its distance and its up, and leave it a right and a left', () => {
    const angle = fc.double({ min: -7, max: 7, noNaN: true });
    const property = fc.property(fc.array(fc.tuple(angle, angle)), (turns) => {
      const after = turns.reduce((own, [right, down]) => turned(own, right, down), camera);
      expect([distanceOf(after), ...after.up, ...spotOf(after, after.target)]).toEqual(
        closeTo([distanceOf(camera), 0, 0, 1, 0.5, 0.5]),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  test('what is nearest follows the pointer in a turn, and the target in a pan', () => {
    const near = camera.target.map((part, axis) => part + 0.1 * (camera.position[axis] - part));
    expect(spotOf(turned(camera, 0.2, 0), near)[0]).toBeGreaterThan(0.5);
    expect(spotOf(turned(camera, 0, 0.2), near)[1]).toBeGreaterThan(0.5);
    expect(spotOf(panned(camera, 0.1, 0.2), camera.target)).toEqual(closeTo([0.6, 0.7]));
  });

  test('a zoom keeps what lies under the pointer there', () => {
    const point = panned(camera, -0.3, 0.1).target;
    const after = zoomed(camera, 2.5, 0.3, -0.1);
    expect([...spotOf(after, point), heightOf(after)]).toEqual(closeTo([0.8, 0.4, heightOf(camera) / 2.5]));
  });

  test.each([0.4, 3])('a fit shows all of a box, and little more, at an aspect of %d', (aspect) => {
    for (const own of [camera, alongAxis(camera, 2, 1), alongAxis(camera, 0, -1)]) {
      const spots = corners(BOX).map((corner) => spotOf(fitted(own, BOX, aspect), corner, aspect));
      const reach = Math.max(...spots.flatMap(([x, y]) => [Math.abs(x / aspect - 0.5), Math.abs(y - 0.5)]));
      expect(reach).toBeCloseTo(0.48, 2);
    }
  });
});

test('the pace finds the finest level that is quick enough, and the exact one where that is', () => {
  const levelAfter = (exactMs) => {
    const pace = new Pace();
    for (let frame = 0; frame < 12; frame++) pace.afterDraft(pace.level, exactMs / 2 ** pace.level);
    return pace.level;
  };
  expect([10, 250, 4000].map(levelAfter)).toEqual([0, 3, 7]);
});

test('a draft has fewer rays, samples and triangles, is much the same picture, and costs the scene no upload', async () => {
  const { renderer, made } = await watchedRenderer();
  const ring = Array.from({ length: 12_000 }, (_, at) => [Math.cos(at / 2000) / 2, Math.sin(at / 2000) / 2, 0]);
  const layers = [
    fog(),
    surface(ball(0.4, 120), RED, 0.5),
    surface(linesThrough([ring]), [0, 1, 0], 1, { radius: 0.03 }),
  ];
  const scene = await sceneOf({ size: [400, 400], camera: ASLANT, layers });
  const [draft, plain] = [true, false].map((simplifies) => draftOf(scene, coarsestLevel(scene), simplifies));
  expect(draft.size).toEqual([100, 100]);
  expect(draft.render.step).toBeGreaterThan(0);
  expect(draft.layers[1].data.triangles.length).toBeLessThan(scene.layers[1].data.triangles.length / 3);
  expect(draft.layers[2].data.positions.length).toBeLessThan(scene.layers[2].data.positions.length / 3);

  const full = await renderer.render(plain);
  expectPixels(await renderer.render(draft), (x, y) => colorAt(full, x, y), 8, 300);
  made.length = 0;
  await renderer.render(plain);
  expect(made.filter((label) => ['geometry', 'tubes', 'voxels'].includes(label))).toEqual([]);
});
