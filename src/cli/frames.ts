import { createRenderer, loadScene, orbit, type Renderer, type RenderOptions, type Scene } from '../node/index.ts';
import type { FrameStats } from '../render/exposure.ts';
import { lossesOf } from './losses.ts';
import type { SceneOptions } from './options.ts';
import { Progress } from './progress.ts';
import { warn } from './terminal.ts';

export type DrawFrame = (
  renderer: Renderer,
  scene: Scene,
  options: RenderOptions,
  frame: number,
) => Promise<FrameStats>;

/** Loads the inputs and has `draw` draw each frame of the orbit, or the only one. */
export async function forEachFrame(inputs: string[], options: SceneOptions, draw: DrawFrame): Promise<FrameStats[]> {
  const { size, field, orbit: count = 1 } = options;
  const scene = await loadScene(inputs, {
    set: { ...(size && { size }), ...options.set },
    field,
    turning: count > 1,
    warn,
  });
  const renderer = await createRenderer();
  const progress = new Progress();
  const frames: FrameStats[] = [];
  try {
    for (let frame = 0; frame < count; frame++) {
      const onProgress = (share: number): void =>
        progress.show((frame + share) / count, `frame ${frame + 1} of ${count}`);
      onProgress(0);
      const camera = orbit(scene.camera, (360 * frame) / count);
      frames.push(await draw(renderer, { ...scene, camera }, { onProgress }, frame));
    }
  } finally {
    progress.stop();
    renderer.destroy();
  }
  for (const loss of lossesOf(scene, frames)) warn(`the picture is not exact: ${loss}`);
  return frames;
}
