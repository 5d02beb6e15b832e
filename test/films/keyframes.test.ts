import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cross, dot, length, normalize, subtract } from '../../src/math/vec3.ts';
import { createGrid, loadFilm, orbit } from '../../src/node/index.ts';
import { cameraBlend } from '../../src/scene/animation/camera-path.ts';
import { expectClose } from '../formats/reading.ts';
import { ramp } from '../support/writers.ts';
import { among, STEPS, scenesOf, square, volumeOf } from './files.ts';

const FILES = { 'a.vtk': square(0, 1), 'run.nii': volumeOf(...STEPS) };
const CAMERA = { position: [0, -4, 0], target: [0, 0, 0], up: [0, 0, 1], fov: 30 };

const filmOf = (film, layer = {}, others = {}) =>
  among(FILES).film({ camera: CAMERA, layers: [{ source: 'a.vtk', ...layer }], film, ...others });
const played = async (...given: Parameters<typeof filmOf>) => scenesOf(await filmOf(...given));
const fade = (frame: number, opacity: unknown, easing?: string) => ({
  frame,
  easing,
  set: { 'layers.0.opacity': opacity },
});
const opacities = (scenes) => scenes.map(({ layers }) => layers[0].opacity);

test.each([
  ['linear', [0, 0.25, 0.5, 0.75, 1]],
  ['ease-in', [0, 1 / 16, 0.25, 9 / 16, 1]],
  ['ease-out', [0, 7 / 16, 0.75, 15 / 16, 1]],
  ['ease-in-out', [0, 5 / 32, 0.5, 27 / 32, 1]],
  ['step', [0, 0, 0, 0, 1]],
])('a number passes between keyframes at the pace %s', async (easing, expected) => {
  expect(opacities(await played({ keyframes: [fade(0, 0), fade(4, 1, easing)] }))).toEqual(expected);
});

test('a key sets out from the scene, stated or not, skips keyframes that do not name it, and then stays', async () => {
  const keyframes = [{ frame: 1, zoom: 2 }, fade(2, 0)];
  expect(opacities(await played({ frames: 4, keyframes }, { opacity: 0.5 }))).toEqual([0.5, 0.25, 0, 0]);
  expect(opacities(await played({ frames: 4, keyframes }))).toEqual([1, 0.5, 0, 0]);
});

test('colours and rows blend, while texts and switches change at their keyframe', async () => {
  const set = { 'layers.0.color': [0, 0, 1], background: 'white', 'overlay.title': 'Blue', 'layers.0.cull': 'back' };
  const scenes = await played({ keyframes: [{ frame: 2, set }] }, { color: 'red' }, { 'overlay.title': 'Red' });
  expect(scenes[1]).toMatchObject({ background: [0.5, 0.5, 0.5], layers: [{ color: [0.5, 0, 0.5], cull: 'none' }] });
  expect(scenes.map(({ overlay }) => overlay.title[0])).toEqual(['Red', 'Red', 'Blue']);
  expect(scenes[2].layers[0].cull).toBe('back');

  const rows = (top: number) => [
    [0, 0],
    [top, 1],
  ];
  const keyframes = [{ frame: 2, set: { 'layers.0.transfer.opacity': rows(30) } }];
  const [, middle] = await played({ keyframes }, { source: 'run.nii', transfer: { opacity: rows(10) } });
  expect(middle.layers[0].transfer.opacity).toEqual(rows(20));
});

test('a key that must be whole is rounded, and the time of the scene is a number like any other', async () => {
  const stepsOf = (scenes) => scenes.map(({ layers }) => Math.round(Math.max(...layers[0].data.values) / 7.64));
  const own = [0, 3].map((frame) => ({ frame, set: { 'layers.0.time': 1 + (frame * 2) / 3 } }));
  expect(stepsOf(await played({ keyframes: own }, { source: 'run.nii' }))).toEqual([1, 2, 2, 3]);
  expect(stepsOf(await played({ keyframes: [{ frame: 3, set: { time: 2 } }] }, { source: 'run.nii' }))).toEqual([
    0, 0, 1, 2,
  ]);
});

test.each([
  [{}, ramp(6)],
  [{ time: [4, 2] }, [4, 3, 2]],
  [{ frames: 3, time: [1, 5] }, [1, 3, 5]],
  [{ frames: 2, orbit: 90, time: true }, [0, 5]],
  [{ frames: 2, orbit: 90 }, [0, 0]],
])('the film %j shows the steps %j', async (film, steps) => {
  const scenes = await played(film, { source: 'run.nii' }, { 'overlay.title': '{time}' });
  expect(scenes.map(({ overlay }) => Number(overlay.title[0]))).toEqual(steps);
});

test('an orbit stops one frame short of its end, and loads nothing again', async () => {
  const scenes = await played({ frames: 4, orbit: 360 });
  expect(scenes.map(({ camera }) => camera)).toEqual([0, 90, 180, 270].map((degrees) => orbit(CAMERA, degrees)));
  expect(scenes[3].layers).toBe(scenes[0].layers);
});

test('the camera swings about its target, and comes closer by equal factors', async () => {
  const [, middle, last] = await played({
    keyframes: [{ frame: 2, set: { camera: { position: [0, 1, 0], fov: 50 } } }],
  });
  expectClose(middle.camera.position, [2, 0, 0]);
  expect(middle.camera.fov).toBe(40);
  expect(last.camera).toEqual({ ...CAMERA, position: [0, 1, 0], fov: 50 });
  const turned = await played({ keyframes: [{ frame: 2, orbit: 180, zoom: 4 }] });
  expectClose(turned[1].camera.position, [2, 0, 0]);
});

test('any two cameras are joined without a jump, and never look along up', () => {
  const vector = fc.tuple(...ramp(3).map(() => fc.integer({ min: -2, max: 2 })));
  const camera = fc
    .record({ position: vector, target: vector, up: fc.oneof(fc.constant([0, 0, 1]), vector), fov: fc.constant(30) })
    .filter(({ position, target, up }) => length(cross(subtract(position, target), up)) > 0);
  const property = fc.property(camera, camera, (from, to) => {
    const blend = cameraBlend(from, to);
    for (const [share, end] of [
      [0, from],
      [1, to],
    ] as const) {
      expect(length(subtract(blend(share).position, end.position))).toBeLessThan(1e-9);
      expect(dot(normalize(blend(share).up), normalize(end.up))).toBeCloseTo(1, 9);
    }
    const { position, target, up } = blend(0.5);
    expect(length(cross(normalize(subtract(position, target)), normalize(up)))).toBeGreaterThan(0.05);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('an automatic camera is framed once, for all that keyframes make of the data', async () => {
  const source = createGrid({ values: STEPS[5], dims: [12, 8, 8] });
  const keyframes = [{ frame: 2, set: { 'layers.0.iso': 1 } }];
  const filmFrom = (iso: number, film) => loadFilm({ layers: [{ type: 'isosurface', source, iso }], film });
  const scenes = await scenesOf(await filmFrom(30, { keyframes }));
  const largest = await (await filmFrom(1, { orbit: 1 })).scene(0);
  for (const { camera } of scenes) expectClose(camera.position, largest.camera.position);
});

test.each([
  [{ keyframes: [fade(5, 0), fade(3, 1)] }, /film\.keyframes\.1\.frame: is 3, but must come after the 5/],
  [{ keyframes: [fade(3, 0), fade(3, 1)] }, /film\.keyframes\.1\.frame: is 3/],
  [{ frames: 3, keyframes: [fade(3, 0)] }, /film\.keyframes\.0\.frame: is 3, but the film's last frame is 2/],
  [{ keyframes: [fade(0, 0), fade(90, 2)] }, /film\.keyframes\.1: layers\.0\.opacity: must be at most 1/],
  [
    { keyframes: [{ frame: 9, set: { 'layers.0.opacty': 1 } }] },
    /film\.keyframes\.0: .*opacty.*did you mean "opacity"/,
  ],
  [{ keyframes: [{ frame: 9, set: { 'layers.0.field': 'cold' } }] }, /has no field "cold"/],
  [{ keyframes: [{ frame: 9, set: { size: [2, 2] } }] }, /film\.keyframes\.0\.set\.size: cannot change/],
  [{ keyframes: [{ frame: 9, set: { 'render.step': 1 } }] }, /render\.step: has nothing to start from/],
  [{ keyframes: [{ frame: 9, set: { 'camera.position': [0, 0, 3] } }] }, /film\.keyframes\.0: camera\.up: lies along/],
  [{ keyframes: [{ frame: 9, set: { time: 3 } }] }, /time: no layer changes with time/],
  [
    {
      keyframes: [1, 2].map((frame) => ({
        frame,
        set: { 'layers.0.transfer.opacity': ramp(frame).map((at) => [at, 1]), 'layers.0.field': 'heat' },
      })),
    },
    /film\.keyframes\.1\.set\.layers\.0\.transfer\.opacity: has not as many numbers/,
  ],
  [{ easing: 'bounce' }, /film\.easing: "bounce" is not one of/],
  [{}, /film: nothing moves/],
])('%j is refused before the first frame', async (film, message) => {
  await expect(filmOf(film)).rejects.toThrow(message);
});

test('a frame that the film has not is refused', async () => {
  await expect((await filmOf({ frames: 2, orbit: 1 })).scene(2)).rejects.toThrow(/has no frame 2; it has 2/);
});
