import { sceneError } from '../../data/errors.ts';
import type { Canvas } from '../canvas.ts';
import { CLEAR_RADIANCE, writeRadiance } from '../composite/radiance.ts';
import { areaOf, type Rect } from '../pages.ts';
import { disorderOf } from './disorder.ts';

/** The classes of Callahan and others, figure 6, in shades that colour-blind readers can tell apart. */
const NEED_CLASSES = [
  { most: 2, color: [0, 0.62, 0.45] },
  { most: 6, color: [0.94, 0.89, 0.26] },
  { most: Infinity, color: [0.75, 0.1, 0] },
] as const;

/** `render.view: "k"`: colours each ray of a tile by the `k` that `havs` needs there. */
export function paintNeeds(canvas: Canvas, tile: Rect): void {
  const { prepared, view, page } = canvas;
  if (!prepared.cells) throw sceneError('render.view', '"k" needs a cell mesh that is drawn as a medium');
  const disorders = prepared.cells.layers.map((layer) => disorderOf(layer, view, page, tile));
  const palette = NEED_CLASSES.map(({ color }) => color.map((channel) => Math.round(0xffff * channel)));
  const texels = new Uint32Array(4 * areaOf(tile));
  for (let ray = 0; ray < areaOf(tile); ray++) {
    const need = disorders.reduce((most, { needs }) => Math.max(most, needs[ray]), 0);
    const [red, green, blue] = palette[NEED_CLASSES.findIndex(({ most }) => need <= most)];
    texels.set(need ? [red | (green << 16), blue] : CLEAR_RADIANCE, 4 * ray);
  }
  writeRadiance(canvas, tile, texels);
}
