import { checkLimit } from '../../data/limits.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { READABLE, ROW, readerModule, rowsFor } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import type { Scene } from '../../scene/scene.ts';
import type { Occlusion } from '../../scene/schema/lines.ts';
import type { FragmentPool } from '../abuffer/fill.ts';
import { resolve } from '../abuffer/resolve.ts';
import { pagesOf } from '../pages.ts';
import type { Prepared } from '../prepare.ts';
import { untilFinished } from '../status.ts';
import type { Surface } from '../surfaces/surface.ts';
import { View } from '../view.ts';
import { type LineSurfaces, reading } from './line-surfaces.ts';

/** Of the image that is solved. Each part of a poster needs all of it, and the outcome is one number a segment. */
const LONGEST_SIDE = 2048;

/** Optimises the opacity of a layer's points for this view, and gives its surfaces as they read that. */
export async function withFades(
  gpu: Gpu,
  pool: FragmentPool,
  scene: Scene,
  prepared: Prepared,
  lines: LineSurfaces,
): Promise<Surface[]> {
  const { layer, surfaces, number } = lines;
  const [{ keys, generated, resources }] = surfaces;
  const points = pointsOf(keys);
  checkLimit(`${layer.key}.occlusion`, 'points to optimise', points, gpu.device.limits.maxStorageBufferBindingSize / 4);
  const divisors = gpu.scratch.buffer('divisors', 4 * points);
  gpu.commands.encoder.clearBuffer(divisors);
  await solve(gpu, pool, scene, prepared, lines, divisors);

  const size = rowsFor(points);
  const fades = gpu.scratch.texture(`fades ${number}`, size, 'r32uint', READABLE);
  const smoothing = new Uniforms().integers(points, (layer.occlusion as Occlusion).smoothing);
  const program = await gpu.programs.compute({ root: 'lines/smoothing', generated });
  gpu.commands.dispatch(program, { ...resources, smoothing, divisors, made: fades }, ROW / 64, size[1]);
  // The next layer may need more divisors.
  gpu.commands.submit();
  const reader = { fades: readerModule('fades', 2, 'r32uint', gpu.tuning.readsImages) };
  return reading(surfaces, 'optimization', reader, {
    fades,
    avoidance: new Uniforms().floats(...new Array(8).fill(0)),
  });
}

/** See `tubeShape`. */
function pointsOf([, count]: Surface['keys']): number {
  return (count - 1) / 2;
}

/** Casts one ray a pixel at the layer alone, sorts all that each meets, and leaves the outcome in `divisors`. */
async function solve(
  gpu: Gpu,
  pool: FragmentPool,
  scene: Scene,
  whole: Prepared,
  { layer, surfaces }: LineSurfaces,
  divisors: GPUBuffer,
): Promise<void> {
  const [{ keys }] = surfaces;
  const { strength, lambda } = layer.occlusion as Occlusion;
  const settings = { ...scene.render, antialias: 1, resolve: 'auto', localArray: undefined } as const;
  const shrink = Math.max(...scene.size, LONGEST_SIDE) / LONGEST_SIDE;
  const size = [Math.ceil(scene.size[0] / shrink), Math.ceil(scene.size[1] / shrink)] as const;
  const view = new View({ ...scene, size, render: settings });
  const transparent = surfaces.map((surface) => ({
    ...surface,
    implementations: { visitor: 'lines/list' },
    conditions: { ...surface.conditions, painted: false, mapped: false },
    opacity: 0,
  }));
  const prepared = { ...whole, opaque: [], transparent, tracers: [], media: [], cells: undefined };
  const program = await gpu.programs.compute({ root: 'lines/solve', generated: prepared.readers });
  const step = gpu.tuning.workPerDispatch;
  for (const page of pagesOf(size, 1)) {
    const canvas = { gpu, settings, prepared, view, page, depthName: 'optimization depth' };
    for await (const { lists } of pool.fill(canvas)) {
      if (!lists?.load.fragments) continue;
      await resolve(canvas, lists, true);
      await untilFinished(gpu, () => {
        for (let first = 0; first < lists.load.deepest; first += step) {
          const solving = new Uniforms()
            .integers(first, first + step, keys[0], pointsOf(keys))
            .floats(strength, lambda);
          gpu.commands.dispatch(program, { ...lists.resources, solving, divisors }, lists.load.rays / 64);
        }
      });
    }
  }
}
