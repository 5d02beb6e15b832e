import { describe, expect, test } from 'vitest';
import { faultOf } from '../support/faults.ts';
import { BLACK, colorAt, expectPixels, expectSamePicture, grey, shareChanged, WHITE } from '../support/pictures.ts';

import { ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { linesThrough, MATTE, rod, sheet } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';
import { ramp } from '../support/writers.ts';
import { BY_G, stack, tangle } from './lines.ts';

const { draw } = useRenderer();

describe('lines at one time', () => {
  /** A pixel is a unit, and column n has its centre at x = n. */
  const row = { size: [11, 1], camera: { position: [5, 0, 9], target: [5, 0, 0], up: [0, 1, 0], height: 1 } };
  const along = (places: number[], time: number[]) =>
    linesThrough([places.map((x) => [x, 0, 0])], { fields: { time } });
  const layersOn = async (source, keys) => {
    const layer = { source, radius: 0.1, sphereRadius: 0.3, color: WHITE, opacity: 0.5, shading: 'none', ...keys };
    const frame = await draw({ ...row, layers: [layer] });
    return ramp(11)
      .map((x) => Math.round(-Math.log2(1 - colorAt(frame, x, 0)[0])))
      .join('')
      .replaceAll('0', '.');
  };
  const forward = along([0, 4, 10], [0, 8, 20]);

  test.each([
    [{ shape: 'spheres', time: 12 }, '......1....'],
    [{ shape: 'spheres', time: 8 }, '....1......'],
    [{ shape: 'spheres' }, '..........1'],
    [{ time: 12 }, '1111112....'],
    [{ time: 12, tail: 6 }, '...1112....'],
    [{ time: 0 }, '1..........'],
    [{ shape: 'tubes', time: 8 }, '11111......'],
    [{ tail: 4 }, '........111'],
  ])('%j', async (keys, expected) => {
    expect(await layersOn(forward, keys)).toBe(expected);
  });

  test('a backward trajectory has its tube towards earlier times', async () => {
    expect(await layersOn(along([0, 4, 10], [0, -8, -20]), { time: -6, tail: 8 })).toBe('...21111...');
  });

  test('a parcel that rests is there all the while', async () => {
    const resting = along([0, 4, 4, 10, 10], [0, 4, 14, 20, 30]);
    expect(await layersOn(resting, { shape: 'spheres', time: 9 })).toBe('....1......');
    expect(await layersOn(resting, { time: 16, tail: 14 })).toBe('..11112....');
    expect(await layersOn(resting, { shape: 'spheres', time: 25 })).toBe('..........1');
  });

  test('is the picture of lines that were cut there, also where they curl tighter than their tubes', async () => {
    const [from, to] = [2.25, 14.5];
    const pointAt = (line: number, at: number) => [
      0.12 * Math.cos(at + line) + line / 4 - 0.25,
      0.12 * Math.sin(at),
      at / 25 - 0.3,
    ];
    const between = (line: number, time: number) =>
      pointAt(line, Math.floor(time)).map(
        (low, axis) => low + (time % 1) * (pointAt(line, Math.ceil(time))[axis] - low),
      );
    const pictureOf = (times: number[], keys) => {
      const time = ramp(3).flatMap(() => times);
      const source = linesThrough(
        ramp(3).map((line) => times.map((at) => between(line, at))),
        { fields: { time } },
      );
      const importance = { factors: { time: { min: -20, max: 40 } } };
      const look = { radius: 0.15, shading: MATTE, field: 'time', transfer: { range: [0, 20] }, importance };
      return draw({ size: [40, 40], camera: ASLANT, layers: [{ source, ...look, ...keys }] });
    };
    const cut = await pictureOf([from, ...ramp(12).map((at) => at + 3), to], {});
    expectSamePicture(await pictureOf(ramp(20), { shape: 'tubes', time: to, tail: to - from }), cut);
  });

  test('a sphere has the colour of its place, and is picked there', async () => {
    const { renderer } = await watchedRenderer();
    const transfer = {
      color: [
        [0, ...BLACK],
        [20, ...WHITE],
      ],
    };
    const layer = {
      source: forward,
      shape: 'spheres',
      time: 12,
      sphereRadius: 0.3,
      shading: 'none',
      field: 'time',
      transfer,
    };
    const scene = await sceneOf({ ...row, layers: [layer] });
    expectPixels(await renderer.render(scene), (x) => grey(x === 6 ? 0.6 : 0));
    expect(await renderer.pick(scene, 6, 0)).toMatchObject([{ element: 0, value: expect.closeTo(12, 3) }]);
  });

  test.each([
    [forward, { time: 21 }, "time: is 21, but the lines' times run from 0 to 20"],
    [rod(), { time: 1 }, 'time: needs a field "time"'],
    [rod(), { shape: 'spheres' }, 'shape: needs a field "time"'],
  ])('refuses a time that the lines do not have', async (source, keys, message) => {
    expect(await faultOf(() => sceneOf({ layers: [{ source, ...keys }] }))).toContain(`layers.0.${message}`);
  });
});

test('a change of importance, selection, density or time uploads no geometry', async () => {
  const { renderer, made } = await watchedRenderer();
  const source = tangle();
  const layer = { source, radius: 0.04, field: 'g', importance: BY_G, time: 7, density: 1, select: {} };
  const drawWith = async (keys) =>
    renderer.render(await sceneOf({ size: [32, 32], camera: ASLANT, layers: [{ ...layer, ...keys }] }));
  const first = await drawWith({});
  expect(made).toEqual(expect.arrayContaining(['tubes', 'geometry', 'paints']));
  for (const [keys, uploaded] of [
    [{ importance: { factors: { g: { min: 1, max: 0 } } } }, 'marks'],
    [{ select: { fields: { g: { min: 0.7 } } } }, 'marks'],
    [{ density: 0.2 }, 'marks'],
    [{ time: 2.5 }, 'parcels'],
  ]) {
    await drawWith({});
    made.length = 0;
    expect(shareChanged(await drawWith(keys), first)).toBeGreaterThan(0.05);
    expect(made).toEqual([uploaded]);
  }
});

describe('shadows', () => {
  /** From the south and 45° above. A pixel is a unit, and row 1 sees the ground at y = 0. */
  const view = { size: [1, 3], camera: { position: [0, -9, 9], target: [0, 0, 0], height: 0.9 }, background: WHITE };
  const plane = { point: [0, 0, 0], normal: [0, 0, 1] };
  const RODS = [
    { z: 2, g: 0.5, color: [1, 0, 0] },
    { z: 3, g: 0.75, color: [0, 0, 1] },
  ];
  const shadowed = (color: number[], opacity: number) => (_, y) =>
    y === 1 ? color.map((part) => 1 - opacity + opacity * part) : WHITE;

  test('are as dark as the lines above are opaque, and lie on a surface in their plane', async () => {
    const layer = stack(RODS, { shadows: { plane, color: [0.2, 0.2, 0.2], opacity: 0.8 } });
    expectPixels(
      await draw({ ...view, layers: [sheet(0, WHITE), layer] }),
      shadowed(grey(0.2), 0.8 * (1 - 0.5 * 0.25)),
    );
  });

  test("take the lines' colours, by their optical depths", async () => {
    const layer = stack(RODS, { shadows: { plane, color: 'lines', opacity: 1 } });
    expectPixels(await draw({ ...view, layers: [layer] }), shadowed([1 / 3, 0, 2 / 3], 0.875));
  });

  test('leave out what is not selected or is clipped', async () => {
    const shadows = { plane, color: BLACK, opacity: 1 };
    const select = { fields: { g: { max: 0.6 } } };
    expectPixels(await draw({ ...view, layers: [stack(RODS, { shadows, select })] }), shadowed(BLACK, 0.5));
    const clip = [{ point: [0, 0, 2.5], normal: [0, 0, 1] }];
    expectPixels(await draw({ ...view, layers: [stack(RODS, { shadows, clip })] }), shadowed(BLACK, 0.75));
  });

  test('stay as they are while the camera moves, whatever the view fades', async () => {
    const layer = stack(RODS, { shadows: { plane, color: BLACK, opacity: 1 }, occlusion: { mode: 'optimization' } });
    for (const position of [
      [3, -9, 4],
      [-5, 2, 7],
    ]) {
      const camera = { position, target: [0, 0, 0], fov: 20 };
      expectPixels(await draw({ background: WHITE, camera, layers: [layer] }), () => grey(0.125));
    }
  });

  test('of a sphere are a disc', async () => {
    const source = linesThrough(
      [
        [
          [-4, 0, 5],
          [4, 0, 5],
        ],
      ],
      { fields: { time: [0, 2] } },
    );
    const layer = {
      source,
      shape: 'spheres',
      time: 1,
      sphereRadius: 0.5,
      shadows: { plane, color: BLACK, opacity: 1 },
    };
    const camera = { ...view.camera, height: 1.5 };
    const frame = await draw({ size: [15, 15], camera, background: WHITE, layers: [layer] });
    expectPixels(frame, (x, y) => {
      const reach = Math.hypot(x - 7, Math.SQRT2 * (y - 7));
      return Math.abs(reach - 5) < 0.2 ? undefined : grey(reach < 5 ? 0 : 1);
    });
  });
});
