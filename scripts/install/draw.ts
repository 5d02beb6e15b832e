// With the other files here, a user's program, which check-install.mjs checks against the installed package.
import { createGrid, createRenderer, type Frame, loadScene, type SceneDescription } from 'interlume';

/** Orange fog of opacity 0.8. */
export async function draw(): Promise<Frame> {
  const description: SceneDescription = {
    size: [1, 1],
    camera: { position: [0, 0, 3], height: 0.5 },
    layers: [
      {
        source: createGrid({ values: [1], dims: [1, 1, 1] }),
        transfer: { color: [[0, 1, 0.5, 0]], opacity: [[0, 0.8]], unit: 1 },
        shading: 'none',
      },
    ],
  };
  const renderer = await createRenderer();
  const frame = await renderer.render(await loadScene(description));
  renderer.destroy();
  return frame;
}

export async function misuses(): Promise<unknown[]> {
  // @ts-expect-error The keys of a scene are checked.
  const scene = await loadScene({ backgrund: 'white' });
  // @ts-expect-error A scene's layers are internal.
  return [scene.size, scene.layers];
}
