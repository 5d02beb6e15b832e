import type { Tile } from '../abuffer/fill.ts';
import type { Canvas } from '../canvas.ts';
import { binsOf, halvesOf } from '../cells/bands.ts';
import type { Cells } from '../cells/cells.ts';
import { paintNeeds } from '../cells/need-map.ts';
import type { Rect } from '../pages.ts';
import { hasMedia } from '../prepare.ts';
import { clearStatus } from '../status.ts';
import { type Cast, castRays, MARCH_TEXELS, stateTexelsOf } from './cast.ts';
import { radianceOf } from './radiance.ts';

/**
 * Leaves the light of each ray of the tile in the page's radiance texture, or its shadows in the canvas's map. Gives
 * the number of rays that a k-buffer left out of order. `preview` is called while bricks load.
 */
export async function composite(canvas: Canvas, { rect, lists }: Tile, preview?: () => Promise<void>): Promise<number> {
  if (canvas.settings.view === 'k') {
    paintNeeds(canvas, rect);
    return 0;
  }
  const { media, cells } = canvas.prepared;
  const casting = Boolean(canvas.shadowMap);
  const marches = casting || hasMedia(canvas.prepared);
  const rayClasses = marches && canvas.settings.view === 'rays';
  const spec = {
    root: 'composite/main',
    conditions: { media: marches, transparent: Boolean(lists), rayClasses, casting },
  };
  const cast = {
    spec,
    media,
    resources: { ...lists?.resources, ...(canvas.shadowMap ?? { radiance: radianceOf(canvas) }) },
    preview,
  };
  if (cells) return castThroughCells(canvas, rect, cast, cells);
  clearStatus(canvas.gpu);
  await castRays(canvas, rect, cast);
  return 0;
}

/** In as many bands as the rays' state and the lists of faces need. */
async function castThroughCells(canvas: Canvas, tile: Rect, others: Cast, cells: Cells): Promise<number> {
  const resources = { ...others.resources, ...(await cells.resources(canvas)) };
  let misordered = 0;
  for (const bands = [tile]; bands.length; ) {
    const band = bands.pop() as Rect;
    const media = [...others.media, ...cells.media(MARCH_TEXELS)];
    const cellBins = binsOf(canvas, cells.sights(canvas), band, stateTexelsOf(media));
    if (!cellBins) {
      bands.push(...(halvesOf(band) as Rect[]));
      continue;
    }
    clearStatus(canvas.gpu);
    const status = await castRays(canvas, tile, { ...others, media, band, resources: { ...resources, cellBins } });
    cells.widen(status.crowded);
    if (status.crowded) bands.push(band);
    else misordered += status.misordered;
  }
  return misordered;
}
