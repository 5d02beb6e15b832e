import { InterlumeError } from '../data/errors.ts';
import { DeviceGuard } from '../gpu/device.ts';
import { createGpu, type Gpu } from '../gpu/gpu.ts';
import type { Tuning } from '../gpu/tuning.ts';
import type { Scene } from '../scene/scene.ts';
import { checkView } from '../scene/validate.ts';
import { FragmentPool } from './abuffer/fill.ts';
import type { Analysis } from './analysis.ts';
import { Exposure, type Frame, type RenderOptions } from './exposure.ts';
import { drawFrame } from './frame.ts';
import { SHADERS } from './shaders.ts';

/** Draws scenes. What a scene has in common with the one before stays on the device, and the rest is freed. */
export interface Renderer {
  render(scene: Scene, options?: RenderOptions): Promise<Frame>;
  /** Draws the frame, and measures its depth complexity and the time of each stage. */
  analyze(scene: Scene, options?: RenderOptions): Promise<Frame & { readonly analysis: Analysis }>;
  /** Frees all that the renderer allocated. */
  destroy(): void;
}

/** `release` frees what the host holds for the device. */
export function rendererOn(device: GPUDevice, tuning: Tuning, release: () => void): Renderer {
  const gpu: Gpu = createGpu(device, tuning, SHADERS);
  const guard = new DeviceGuard(device);
  const pool = new FragmentPool();
  let queue: Promise<unknown> = Promise.resolve();
  let destroyed = false;

  /** Frames share scratch memory, so they take turns. */
  function draw(scene: Scene, options: RenderOptions, measure: boolean): Promise<Exposure> {
    const turn = queue.then(async () => {
      if (destroyed) throw new InterlumeError('device', 'the renderer has been destroyed');
      checkView(scene);
      const exposure = new Exposure(scene, options, measure ? gpu.commands : undefined);
      // A frame that failed may have left commands behind.
      gpu.commands.discard();
      await guard.run(() => drawFrame(gpu, pool, scene, exposure));
      return exposure;
    });
    queue = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  return {
    render: async (scene, options = {}) => (await draw(scene, options, false)).frame(),
    async analyze(scene, options = {}) {
      const exposure = await draw(scene, options, true);
      return { ...exposure.frame(), analysis: exposure.analysis() };
    },
    destroy() {
      if (destroyed) return;
      destroyed = true;
      gpu.uploads.destroy();
      gpu.scratch.destroy();
      release();
    },
  };
}
