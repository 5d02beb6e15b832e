import { defaultStep } from '../../render/media/voxels/access.ts';
import type { Scene } from '../../scene/scene.ts';
import { heightOf } from '../moving/moves.ts';
import { coarseLayer } from './stand-ins.ts';

// A draft is a frame with fewer rays and fewer samples. Each level has half the rays of the one before, and 0 is exact.

/** Pixels along the shorter side, below which a picture tells nothing. */
const FEWEST_PIXELS = 80;
const MOST_STRETCH = 4;
/** A picture that need not shrink this much is not held up by its geometry. */
const SIMPLIFYING_SHRINK = 2.8;

export function coarsestLevel({ size, render }: Scene): number {
  return Math.max(0, Math.floor(2 * Math.log2((Math.min(...size) * render.antialias) / FEWEST_PIXELS)));
}

/** `simplifies` allows coarser geometry too. */
export function draftOf(scene: Scene, level: number, simplifies: boolean): Scene {
  if (!level) return scene;
  const { size, render } = scene;
  const shrink = Math.max(1, 2 ** (level / 2) / render.antialias);
  const [width, height] = size.map((side) => Math.max(1, Math.round(side / shrink)));
  // Left open, the maps of shadows shrink with the picture.
  const lighting = scene.lighting && { ...scene.lighting, resolution: undefined };
  const pixel = heightOf(scene.camera) / height;
  const layers =
    simplifies && shrink >= SIMPLIFYING_SHRINK ? scene.layers.map((layer) => coarseLayer(layer, pixel)) : scene.layers;
  const isDraft = layers.some((layer, at) => layer !== scene.layers[at]);
  return {
    ...scene,
    size: [width, height],
    lighting,
    layers,
    isDraft,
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
