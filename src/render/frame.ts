import type { Gpu } from '../gpu/gpu.ts';
import type { Scene } from '../scene/scene.ts';
import type { FragmentPool } from './abuffer/fill.ts';
import { resolve } from './abuffer/resolve.ts';
import { checkStrategy } from './abuffer/strategy.ts';
import { composite } from './composite/composite.ts';
import { develop } from './composite/develop.ts';
import type { Exposure } from './exposure.ts';
import { illuminate } from './lights/illuminate.ts';
import { optimizeLines, surveyLines } from './lines/survey.ts';
import { prepare } from './prepare.ts';
import { drawOpaque } from './surfaces/rasterize.ts';
import { View } from './view.ts';

/** One frame, from a scene to pixels in main memory. */
export async function drawFrame(gpu: Gpu, pool: FragmentPool, scene: Scene, exposure: Exposure): Promise<void> {
  const { watch } = exposure;
  checkStrategy(scene.render);
  const view = new View(scene);
  const uploaded = prepare(gpu, scene);
  gpu.uploads.sweep(scene.isDraft);
  uploaded.streamer?.beginFrame();
  const illumination = await illuminate({ gpu, pool, scene, prepared: uploaded }, view);
  exposure.addMisordered(illumination?.misorderedRays ?? 0);
  await watch.lap('prepare');
  const prepared = await optimizeLines(gpu, pool, scene, uploaded);

  for await (const page of exposure.pages()) {
    const blank = { ...(await surveyLines({ gpu, settings: scene.render, prepared, view, page })), illumination };
    await watch.lap('fill');
    const canvas = { ...blank, opaque: await drawOpaque(blank) };
    const preview = prepared.streamer && exposure.previewer(canvas);
    await watch.lap('opaque');
    for await (const tile of pool.fill(canvas)) {
      await watch.lap('fill');
      const truncatedRays = tile.lists ? await resolve(canvas, tile.lists) : 0;
      await watch.lap('resolve');
      exposure.addMisordered(await composite(canvas, tile, preview));
      await watch.lap('composite');
      await exposure.addTile(tile, truncatedRays);
    }
    exposure.addPage(await develop(canvas, exposure), prepared.streamer?.stats());
    await watch.lap('develop');
  }
}
