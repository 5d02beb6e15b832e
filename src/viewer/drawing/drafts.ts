import { defaultStep } from '../../render/media/voxels/access.ts';
import type { Scene } from '../../scene/scene.ts';

// A draft is a frame with fewer rays and fewer samples. Each level has half the rays of the one before, and 0 is exact.

/** Pixels along the shorter side, below which a picture tells nothing. */
const FEWEST_PIXELS = 96;
const MOST_STRETCH = 4;

export function coarsestLevel({ size, render }: Scene): number {
  return Math.max(0, Math.floor(2 * Math.log2((Math.min(...size) * render.antialias) / FEWEST_PIXELS)));
}

export function draftOf(scene: Scene, level: number): Scene {
  if (!level) return scene;
  const { size, render } = scene;
  const shrink = Math.max(1, 2 ** (level / 2) / render.antialias);
  const [width, height] = size.map((side) => Math.max(1, Math.round(side / shrink)));
  // Left open, the maps of shadows shrink with the picture.
  const lighting = scene.lighting && { ...scene.lighting, resolution: undefined };
  return {
    ...scene,
    size: [width, height],
    lighting,
    render: { ...render, antialias: 1, step: stepOf(scene, shrink) },
  };
}

/** Samples spread out as rays do. A pyramid's do so by themselves, since larger pixels read coarser levels. */
function stepOf({ layers, render }: Scene, shrink: number): number | undefined {
  const volumes = layers.filter((layer) => layer.type === 'volume');
  const own = volumes.map(({ data }) => defaultStep(data));
  if (shrink === 1 || !volumes.length) return render.step;
  if (volumes.some(({ data }) => !('values' in data))) return undefined;
  const step = Math.min(...own) * Math.min(shrink, MOST_STRETCH);
  // One step serves all volumes, and must not be finer than a coarse one's own.
  return render.step === undefined && step < Math.max(...own) ? undefined : Math.max(step, render.step ?? 0);
}
