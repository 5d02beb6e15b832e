// What stays on the device. scripts/check-leaks.mjs watches the memory of the process, for far longer.
import { expect, test } from 'vitest';
import { PROGRAMS_KEPT, Programs } from '../src/gpu/programs.ts';
import { IDLE_FRAMES } from '../src/gpu/scratch.ts';
import { loadScene, orbit } from '../src/node/index.ts';
import { expectSamePicture, RED } from './support/pictures.ts';
import { sceneOf } from './support/rendering.ts';
import { sheet } from './support/shapes.ts';
import { watchedRenderer } from './support/watched.ts';
import { ramp } from './support/writers.ts';

/** Every kind of layer, with lights, shadows and a streamed volume. */
const SCENES = ['volumes', 'labels', 'cells', 'derived', 'trajectories', 'molecule'];
const load = (name: string) =>
  loadScene(`test/fixtures/released/0.1/${name}.json`, { set: { size: [24, 18], overlay: null } });
const labelsOf = (alive) => [...alive].map(({ label }) => label).sort();

test('scenes that are dropped, and frames that are drawn, leave nothing more on the device', async () => {
  const { renderer, made, alive } = await watchedRenderer();
  async function round() {
    for (const name of SCENES) await renderer.render(await load(name));
    return labelsOf(alive);
  }
  const first = await round();
  made.length = 0;
  expect(await round()).toEqual(first);
  expect(made).not.toContain('shader');

  for (const name of SCENES) {
    const scene = await load(name);
    const turn = async (degrees) => {
      await renderer.render({ ...scene, camera: orbit(scene.camera, degrees) });
      return alive.size;
    };
    const [before] = [await turn(0), await turn(120), await turn(240)];
    expect(await turn(0), name).toBeLessThanOrEqual(before);
  }
  renderer.destroy();
  expect(labelsOf(alive)).toEqual([]);
});

test('working memory that frames no longer need is freed, and comes back when they do', async () => {
  const { renderer, made, alive } = await watchedRenderer();
  const bytes = () => [...alive].reduce((sum, { size, width, height }) => sum + (size ?? 16 * width * height), 0);
  const [small, large] = await Promise.all([
    sceneOf({ layers: [sheet(0, RED)] }),
    sceneOf({ size: [300, 300], layers: [sheet(0, RED, 0.5)] }),
  ]);
  await renderer.render(small);
  const [fresh, frame] = [bytes(), await renderer.render(large)];
  expect(bytes()).toBeGreaterThan(20 * fresh);
  for (const _ of ramp(2 * IDLE_FRAMES + 1)) await renderer.render(small);
  expect(bytes()).toBe(fresh);

  made.length = 0;
  for (const _ of ramp(2 * IDLE_FRAMES)) await renderer.render(small);
  expect(made).toEqual([]);
  expectSamePicture(await renderer.render(large), frame, 0);
});

test('of ever new shaders the latest are kept, and all of those that one frame needs', async () => {
  let compiled = 0;
  const device = { createShaderModule: () => compiled++, createComputePipeline: () => ({}) };
  const programs = new Programs(device, { main: '@compute @workgroup_size(1) fn main() {}' });
  async function compiledFor(numbers: number[]) {
    compiled = 0;
    programs.sweep();
    for (const N of numbers) await programs.compute({ root: 'main', constants: { N } });
    return compiled;
  }
  const many = ramp(2 * PROGRAMS_KEPT);
  expect([await compiledFor(many), await compiledFor(many)]).toEqual([many.length, 0]);
  await compiledFor([0]);
  expect([await compiledFor([0, many.length - 1]), await compiledFor([1])]).toEqual([0, 1]);
});
