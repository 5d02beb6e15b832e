import { expect, test } from 'vitest';
import { BLUE, expectColor, expectSamePicture, RED, shareChanged } from '../support/pictures.ts';
import { ASLANT, sceneOf } from '../support/rendering.ts';
import { hybrid, sheet } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const hybridScene = (layers = hybrid(), set = {}) => sceneOf({ size: [16, 16], camera: ASLANT, layers }, { set });

test('changing a number compiles nothing, and uploads no geometry and no voxels', async () => {
  const { renderer, made } = await watchedRenderer();
  const layers = hybrid();
  layers[1].clip = [{ point: [0, 0, 0], normal: [1, 0, 0] }];
  const before = await renderer.render(await hybridScene(layers));
  expect(made).toEqual(expect.arrayContaining(['shader', 'voxels', 'geometry']));
  const changes = {
    'camera.position': [2, 1, 1],
    camera: { ...ASLANT, fov: undefined, height: 2 },
    background: BLUE,
    'render.step': 0.5,
    'layers.0.transfer.unit': 0.05,
    'layers.0.transfer.opacity.1.1': 0.2,
    'layers.0.extent': 'samples',
    'layers.1.opacity': 0.9,
    'layers.1.color': RED,
    'layers.1.clip.0.normal': [-1, 0, 0],
    'layers.2.shading.ambient': 1,
  };
  for (const [key, value] of Object.entries(changes)) {
    made.length = 0;
    const after = await renderer.render(await hybridScene(layers, { [key]: value }));
    expect(shareChanged(after, before), key).toBeGreaterThan(0);
    expect(
      made.filter((label) => label !== 'tables'),
      key,
    ).toEqual([]);
  }
});

test("a scene's resources are freed by the next scene, and all by destroy", async () => {
  const { renderer, made, alive, release } = await watchedRenderer();
  const holding = async (layers) => {
    await renderer.render(await hybridScene(layers));
    return alive.size;
  };
  const [full, empty] = [await holding(hybrid()), await holding([])];
  expect(empty).toBeLessThan(full);
  expect([...alive].filter(({ label }) => ['voxels', 'geometry', 'tubes'].includes(label))).toEqual([]);
  expect([await holding(hybrid()), await holding(hybrid()), await holding([])]).toEqual([full, full, empty]);

  const scene = await hybridScene();
  await renderer.analyze(scene);
  made.length = 0;
  await renderer.render({ ...scene, camera: { ...scene.camera, fov: 50 } });
  expect(made).toEqual([]);

  renderer.destroy();
  renderer.destroy();
  expect(alive.size).toBe(0);
  expect(release).toHaveBeenCalledOnce();
  await expect(renderer.render(scene)).rejects.toThrow('the renderer has been destroyed');
});

test('a device that is lost in the middle of a frame gives an error that says so', async () => {
  const { renderer, device } = await watchedRenderer();
  const scene = await sceneOf({ layers: [sheet(0, RED)] });
  const lost = {
    name: 'InterlumeError',
    kind: 'device',
    message: expect.stringMatching(/^the graphics device was lost/),
  };
  await expect(renderer.render(scene, { onProgress: () => device.destroy() })).rejects.toMatchObject(lost);
  await expect(renderer.render(scene)).rejects.toMatchObject(lost);
});

test('frames that are asked for at once take turns, and one that fails spoils no other', async () => {
  const { renderer } = await watchedRenderer();
  const [red, blue] = await Promise.all([RED, BLUE].map((color) => sceneOf({ layers: [sheet(0, color)] })));
  const blind = { ...red, camera: { ...red.camera, position: red.camera.target } };
  const stop = () => {
    throw new Error('stopped');
  };
  const [first, refused, stopped, last] = await Promise.allSettled([
    renderer.render(red),
    renderer.render(blind),
    renderer.render(red, { onProgress: stop }),
    renderer.render(blue),
  ]);
  expectColor(first.value, RED);
  expect([refused.reason.message, stopped.reason.message]).toEqual([expect.stringMatching(/^camera: /), 'stopped']);
  expectColor(last.value, BLUE);
  await expect(renderer.render({ ...red, size: [0, 1] })).rejects.toThrow(/^size\.0: /);
});

test('progress rises to 1', async () => {
  const { renderer } = await watchedRenderer();
  const shares = [];
  await renderer.render(await sceneOf({ size: [4100, 1] }), { onProgress: (share) => shares.push(share) });
  expect(shares).toEqual([1 / 3, 2 / 3, 1].map((share) => expect.closeTo(share, 2)));
});

test('the tuning of a GPU, with short dispatches, gives the same picture', async () => {
  const scene = await hybridScene(hybrid(), { 'render.step': 0.001 });
  const usual = await watchedRenderer();
  const hardware = await watchedRenderer({ software: false, readsImages: false, workPerDispatch: 500 });
  expectSamePicture(await hardware.renderer.render(scene), await usual.renderer.render(scene));
});
