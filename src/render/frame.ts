import type { Gpu } from '../gpu/gpu.ts';
import type { Scene } from '../scene/scene.ts';
import type { StoreName } from '../scene/schema.ts';
import type { FragmentPool } from './abuffer/fill.ts';
import { resolve } from './abuffer/resolve.ts';
import { checkStrategy } from './abuffer/strategy.ts';
import { composite } from './composite/composite.ts';
import { develop, type Film } from './composite/develop.ts';
import { areaOf, pagesOf } from './pages.ts';
import { prepare } from './prepare.ts';
import type { Stopwatch } from './stopwatch.ts';
import { drawOpaque } from './surfaces/rasterize.ts';
import { View } from './view.ts';

export interface FrameStats {
  /** From the call until the pixels are in main memory. A first frame also uploads and compiles. */
  readonly ms: number;
  /** False if any fragment was dropped. */
  readonly exact: boolean;
  /** The most surface fragments and medium faces on one ray, less those behind opaque geometry. */
  readonly maxDepthComplexity: number;
  /** Transparent fragments in the A-buffer. */
  readonly fragments: number;
  /** Rays that lost fragments, which only the resolves `static` and `ppao` allow. */
  readonly truncatedRays: number;
  readonly tiles: number;
  /** The store that held the fragments, where there were any. */
  readonly store?: StoreName;
}

/** Draws one frame on the film. `progress` hears the share that is done. */
export async function drawFrame(
  gpu: Gpu,
  pool: FragmentPool,
  scene: Scene,
  film: Film,
  watch: Stopwatch,
  progress?: (share: number) => void,
): Promise<FrameStats> {
  checkStrategy(scene.render);
  const view = new View(scene);
  const prepared = prepare(gpu, scene);
  await watch.lap('prepare');

  const allRays = film.pixels.length * scene.render.antialias ** 2;
  const tally = { maxDepthComplexity: 0, fragments: 0, truncatedRays: 0, tiles: 0 };
  let store: StoreName | undefined;
  let raysDone = 0;
  for (const page of pagesOf(scene.size, scene.render.antialias)) {
    const blank = { gpu, settings: scene.render, prepared, view, page };
    const canvas = { ...blank, opaque: await drawOpaque(blank) };
    await watch.lap('opaque');
    for await (const tile of pool.fill(canvas)) {
      await watch.lap('fill');
      if (tile.lists) tally.truncatedRays += await resolve(canvas, tile.lists);
      await watch.lap('resolve');
      await composite(canvas, tile);
      await watch.lap('composite');
      tally.fragments += tile.lists?.load.fragments ?? 0;
      tally.tiles++;
      store = tile.lists?.store.name;
      raysDone += areaOf(tile.rect);
      progress?.(raysDone / allRays);
    }
    tally.maxDepthComplexity = Math.max(tally.maxDepthComplexity, await develop(canvas, film));
    await watch.lap('develop');
  }
  return { ms: watch.elapsed, exact: tally.truncatedRays === 0, ...tally, store };
}
