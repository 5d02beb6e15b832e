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
import { type Hit, pick } from './pick.ts';
import { SHADERS } from './shaders.ts';

/** Draws scenes. What a scene has in common with the one before stays on the device, and the rest is freed. */
export interface Renderer {
  render(scene: Scene, options?: RenderOptions): Promise<Frame>;
  /** Draws the frame, and measures its depth complexity and the time of each stage. */
  analyze(scene: Scene, options?: RenderOptions): Promise<Frame & { readonly analysis: Analysis }>;
  /** What the ray of a pixel meets, nearest first, up to the first opaque surface. (0, 0) is the top left pixel. */
  pick(scene: Scene, x: number, y: number): Promise<Hit[]>;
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
  function inTurn<Result>(scene: Scene, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const turn = queue.then(() => {
      if (destroyed) throw new InterlumeError('device', 'the renderer has been destroyed');
      checkView(scene);
      signal?.throwIfAborted();
      gpu.commands.signal = signal;
      // A frame that failed may have left commands behind.
      gpu.commands.discard();
      gpu.scratch.sweep();
      gpu.programs.sweep();
      return guard.run(work);
    });
    queue = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  function draw(scene: Scene, options: RenderOptions, measure: boolean): Promise<Exposure> {
    return inTurn(
      scene,
      async () => {
        const exposure = new Exposure(scene, options, measure ? gpu.commands : undefined);
        await drawFrame(gpu, pool, scene, exposure);
        if (scene.overlay && options.overlay !== false) {
          const { drawOverlay } = await import('./overlay.ts');
          await drawOverlay(scene, new Uint8ClampedArray(exposure.pixels.buffer));
        }
        return exposure;
      },
      options.signal,
    );
  }

  return {
    pick: (scene, x, y) => inTurn(scene, () => pick(gpu, pool, scene, x, y)),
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
