import type { Gpu } from '../../gpu/gpu.ts';
import type { Scene } from '../../scene/scene.ts';
import type { FragmentPool } from '../abuffer/fill.ts';
import type { Canvas } from '../canvas.ts';
import type { Prepared } from '../prepare.ts';
import type { Surface } from '../surfaces/surface.ts';
import { lineSurfaces, replaced } from './line-surfaces.ts';
import { withMaps } from './maps.ts';
import { withFades } from './optimization.ts';
import { castShadows } from './shadows.ts';

// Lines whose look depends on the view are drawn once beforehand, each layer by itself. What that finds reaches the
// frame as ordinary fragments, so stores, resolves and media know nothing of it.

/** Once a frame: opacity optimisation, which takes the whole image. */
export async function optimizeLines(gpu: Gpu, pool: FragmentPool, scene: Scene, uploaded: Prepared): Promise<Prepared> {
  let prepared = uploaded;
  for (const lines of lineSurfaces(uploaded, ({ occlusion }) => occlusion?.mode === 'optimization'))
    prepared = replaced(prepared, lines.surfaces, await withFades(gpu, pool, scene, uploaded, lines));
  return prepared;
}

/** Once a page: shadows and maps. */
export async function surveyLines(canvas: Canvas): Promise<Canvas> {
  const shadows: Surface[] = [];
  for (const lines of lineSurfaces(canvas.prepared, (layer) => layer.shadows))
    shadows.push(await castShadows(canvas, lines));
  const prepared = await mapLines(canvas);
  return { ...canvas, prepared: { ...prepared, transparent: [...prepared.transparent, ...shadows] } };
}

/** The maps alone, for a ray that picks, since a shadow is nothing to pick. */
export async function mapLines(canvas: Canvas): Promise<Prepared> {
  let { prepared } = canvas;
  for (const lines of lineSurfaces(
    prepared,
    ({ map, occlusion }) => map ?? (occlusion && occlusion.mode !== 'optimization'),
  ))
    prepared = replaced(prepared, lines.surfaces, await withMaps(canvas, lines));
  return prepared;
}
