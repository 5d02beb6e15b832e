import { READABLE, readerModule } from '../../gpu/texels.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { mapPoint } from '../../math/affine.ts';
import { corners } from '../../math/box.ts';
import { layerBounds } from '../../scene/scene.ts';
import { MAP_NAMES } from '../../scene/schema/lines.ts';
import { type LinesLayer, widestRadius } from '../../scene/surface-layers.ts';
import { type Canvas, resourcesFor } from '../canvas.ts';
import { areaOf, type Page, wholeOf } from '../pages.ts';
import { visitFragments } from '../surfaces/scan.ts';
import type { Surface } from '../surfaces/surface.ts';
import type { View } from '../view.ts';
import { type LineSurfaces, reading } from './line-surfaces.ts';

/** Pixels that the blur reaches each way. */
const BLUR_REACH = 2;
/** Words of a ray's tallies; see `tallies.wesl`. */
const TALLY_WORDS = { greatest: 1, all: 5 };

/**
 * Draws a layer's view-dependent maps for a page, and gives its surfaces as they read them. The maps need no lists, so
 * they know no tiles. For the blur they are drawn past the page's edges, so they know no pages either.
 */
export async function withMaps(canvas: Canvas, lines: LineSurfaces): Promise<Surface[]> {
  const { gpu, view, page, settings } = canvas;
  const { layer, surfaces, number } = lines;
  const blur = layer.map?.blur ?? layer.occlusion?.blur;
  const margin = blur ? BLUR_REACH * settings.antialias : 0;
  const surveyed = blur ? { ...canvas, page: widened(page, margin), depthName: 'survey depth' } : canvas;
  const { width, height, targetSize } = surveyed.page;
  const counting = layer.occlusion?.mode !== 'penalty';
  const words = counting ? TALLY_WORDS.all : TALLY_WORDS.greatest;
  const [nearest, perDepth] = depthScale(view, layer);
  const resources = {
    survey: new Uniforms().integers(width, height).floats(nearest, perDepth),
    tallies: gpu.scratch.buffer('tallies', 4 * words * targetSize[0] * targetSize[1]),
  };
  gpu.commands.encoder.clearBuffer(resources.tallies, 0, 4 * words * areaOf(surveyed.page));
  const spec = {
    implementations: { visitor: 'lines/tally' },
    conditions: { aside: true, counting, painted: false, mapped: false },
  };
  await visitFragments(surveyed, surfaces, wholeOf(surveyed.page), { spec, resources });

  const maps = gpu.scratch.texture(`maps ${number}`, page.targetSize, 'rgba32uint', READABLE);
  const sharp = blur ? gpu.scratch.texture('sharp maps', targetSize, 'rgba32uint', READABLE) : maps;
  const making = await gpu.programs.compute({ root: 'lines/maps', conditions: { counting } });
  gpu.commands.dispatch(making, { ...resources, made: sharp }, width / 64, height);
  const generated = { maps: readerModule('maps', 2, 'rgba32uint', gpu.tuning.readsImages) };
  if (blur) {
    const blurring = await gpu.programs.compute({ root: 'lines/blur', generated });
    const textures = { ...resourcesFor(canvas, wholeOf(page)), maps: sharp, made: maps };
    gpu.commands.dispatch(blurring, textures, page.width / 64, page.height);
  }
  // The next layer may need larger tallies.
  gpu.commands.submit();

  // A blurred depth lies inside the tube that it stands for, which must not be taken to hide itself.
  const lead = blur ? (widestRadius(layer) / view.unit) * perDepth : 0;
  const { mode, weights, term } = avoidanceOf(lines);
  const avoidance = new Uniforms().floats(...weights).floats(term, nearest, perDepth, lead);
  return reading(surfaces, mode, generated, { maps, avoidance });
}

/** See `Avoidance` in `avoid.wesl`. */
function avoidanceOf({ layer, surfaces }: LineSurfaces): { mode: string; weights: number[]; term: number } {
  const { occlusion, map } = layer;
  if (occlusion) {
    const { mode, weights, factor, lambda } = occlusion;
    return { mode, weights: MAP_NAMES.map((name) => weights[name]), term: mode === 'penalty' ? factor : lambda };
  }
  const { pivot = 0, scale = 0 } = surfaces[0].table ?? {};
  return { mode: 'viewing', weights: MAP_NAMES.map((name) => (name === map?.name ? scale : 0)), term: -pivot * scale };
}

/** The least depth of the layer's box in view space, and one over the depths that it spans. */
function depthScale(view: View, layer: LinesLayer): [number, number] {
  const viewFromWorld = view.viewFrom([0, 0, 0]);
  const depths = corners(layerBounds(layer)).map((corner) => mapPoint(viewFromWorld, corner)[2]);
  const nearest = Math.max(Math.min(...depths), 0);
  return [nearest, 1 / Math.max(Math.max(...depths) - nearest, 1e-30)];
}

function widened({ x, y, width, height, targetSize }: Page, margin: number): Page {
  return {
    x: x - margin,
    y: y - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
    targetSize: [targetSize[0] + 2 * margin, targetSize[1] + 2 * margin],
  };
}
