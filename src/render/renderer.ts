import { InterlumeError } from '../data/errors.ts';
import { DeviceGuard } from '../gpu/device.ts';
import { createGpu, type Gpu } from '../gpu/gpu.ts';
import type { Tuning } from '../gpu/tuning.ts';
import type { Scene } from '../scene/scene.ts';
import { checkView } from '../scene/validate.ts';
import { FragmentPool } from './abuffer/fill.ts';
import { type Analysis, analysisOf } from './analysis.ts';
import type { Film } from './composite/develop.ts';
import { drawFrame, type FrameStats } from './frame.ts';
import { SHADERS } from './shaders.ts';
import { Stopwatch } from './stopwatch.ts';

export interface Image {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top left. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface Frame extends Image {
  readonly stats: FrameStats;
}

export interface RenderOptions {
  /** Hears the share of the frame that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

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
  function draw(scene: Scene, options: RenderOptions, measure: boolean): Promise<[Frame, Film, Stopwatch]> {
    const turn = queue.then(async (): Promise<[Frame, Film, Stopwatch]> => {
      if (destroyed) throw new InterlumeError('device', 'the renderer has been destroyed');
      const watch = new Stopwatch(measure ? gpu.commands : undefined);
      checkView(scene);
      const [width, height] = scene.size;
      const pixels = new Uint32Array(width * height);
      const film = { width, pixels, complexities: measure ? new Uint32Array(pixels.length) : undefined };
      gpu.commands.discard();
      const stats = await guard.run(() => drawFrame(gpu, pool, scene, film, watch, options.onProgress));
      return [{ width, height, pixels: new Uint8ClampedArray(pixels.buffer), stats }, film, watch];
    });
    queue = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  return {
    render: async (scene, options = {}) => (await draw(scene, options, false))[0],
    async analyze(scene, options = {}) {
      const [frame, film, watch] = await draw(scene, options, true);
      return { ...frame, analysis: analysisOf(film, watch) };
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
