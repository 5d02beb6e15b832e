import { expect, test } from 'vitest';
import { BLUE, expectColor, expectSamePicture, RED } from '../support/pictures.ts';
import { ASLANT, sceneOf } from '../support/rendering.ts';
import { fog, hybrid, sheet } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

test('a frame that may be aborted is cast in parts, and is the same picture', async () => {
  // So little work in a dispatch also makes rays resume.
  const { renderer } = await watchedRenderer({ raysBetweenChecks: 128, workPerDispatch: 200 });
  const scene = await sceneOf({ size: [45, 37], camera: ASLANT, layers: hybrid(), render: { step: 0.01 } });
  const whole = await renderer.render(scene);
  expectSamePicture(await renderer.render(scene, { signal: new AbortController().signal }), whole, 0);

  const abort = new AbortController();
  const aborted = renderer.render(scene, { signal: abort.signal });
  setTimeout(() => abort.abort(new Error('a newer frame')));
  await expect(aborted).rejects.toThrow('a newer frame');
  expectSamePicture(await renderer.render(scene), whole, 0);
});

test('a hidden layer is not drawn, and the others keep their looks', async () => {
  const { renderer } = await watchedRenderer();
  const layers = [sheet(1, RED, 1, { visible: false }), sheet(0, BLUE)];
  expectColor(await renderer.render(await sceneOf({ layers })), BLUE);

  const colorsOf = async (visible) => {
    const scene = await sceneOf({ layers: [{ source: layers[0].source, visible }, { source: layers[1].source }] });
    return scene.layers.map(({ color }) => color);
  };
  expect(await colorsOf(false)).toEqual((await colorsOf(true)).slice(1));
});

test('with automatic looks, a mesh of a scene is made transparent over what it would hide', async () => {
  const layers = [{ source: fog().source }, { source: hybrid()[1].source }];
  const opacityOf = async (looks) => (await sceneOf({ looks, layers })).layers[1].opacity;
  expect(await opacityOf('plain')).toBe(1);
  expect(await opacityOf('automatic')).toBeLessThan(1);
});
