import { afterAll, beforeAll } from 'vitest';
import { createRenderer, type LoadOptions, loadScene, type Renderer } from '../../src/node/index.ts';

/** Orthographic, looking down on the square from −0.5 to 0.5, with x to the right and y up. */
export const ABOVE = { position: [0, 0, 4], target: [0, 0, 0], up: [0, 1, 0], height: 1 };
/** In perspective, along no axis or diagonal, with a unit cube at the origin in view. */
export const ASLANT = { position: [1.7, -2.3, 1.3], target: [0.02, 0.01, -0.03], up: [0, 0, 1], fov: 30 };

/** Unless the description says otherwise, one pixel seen from above. */
export function sceneOf(description, options?: LoadOptions) {
  return loadScene({ size: [1, 1], camera: ABOVE, ...description }, options);
}

/** One renderer for the whole file, so that each shader is compiled once. */
export function useRenderer() {
  let renderer: Renderer;
  beforeAll(async () => {
    renderer = await createRenderer();
  });
  afterAll(() => renderer.destroy());
  return {
    draw: async (description) => renderer.render(await sceneOf(description)),
    analyze: async (description) => renderer.analyze(await sceneOf(description)),
    pick: async (description, x = 0, y = 0) => renderer.pick(await sceneOf(description), x, y),
    drawData: async (inputs, set) => renderer.render(await loadScene(inputs, { set })),
  };
}
