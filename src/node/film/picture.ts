import type { FrameStats, Image, InParts, RenderOptions } from '../../render/exposure.ts';
import { inPixels, pagesOf, type Rect } from '../../render/pages.ts';
import type { Renderer } from '../../render/renderer.ts';
import type { Scene } from '../../scene/scene.ts';
import { type AddRows, writePngRows } from '../png.ts';

/** A larger picture is never held whole. */
const MOST_PIXELS_HELD = 2 ** 24;

export interface PictureOptions extends Pick<RenderOptions, 'onProgress'> {
  /** Whether the text and marks are in the pixels. */
  readonly overlay: boolean;
  /** Whether the file carries the scene. */
  readonly embed: boolean;
  readonly mark?: string;
}

/** Draws a scene of any size to a PNG. */
export async function drawPicture(
  renderer: Renderer,
  scene: Scene,
  path: string,
  options: PictureOptions,
): Promise<FrameStats> {
  const { overlay, onProgress } = options;
  if (scene.size[0] * scene.size[1] > MOST_PIXELS_HELD) {
    const numbers = [...tilesOf(scene).keys()];
    return writeTiled(scene, path, options, (take) => drawTiles(renderer, scene, { numbers, take }, onProgress));
  }
  const { pixels, stats } = await renderer.render(scene, { overlay, onProgress });
  await writeRows(scene, path, options, (add) => add(pixels));
  return stats;
}

/** The renderer's pages, row by row. They follow from the size alone, so each comes out the same whoever draws it. */
export function tilesOf({ size, render }: Scene): Rect[] {
  return pagesOf(size, render.antialias).map((page) => inPixels(page, render.antialias));
}

export async function drawTiles(
  renderer: Renderer,
  scene: Scene,
  inParts: InParts,
  onProgress?: RenderOptions['onProgress'],
): Promise<FrameStats> {
  const options: RenderOptions & { inParts: InParts } = { inParts, onProgress, overlay: false };
  return (await renderer.render(scene, options)).stats;
}

/** `produce` hands over all tiles in their order. Only one row of them is held. */
export function writeTiled<Result>(
  scene: Scene,
  path: string,
  options: PictureOptions,
  produce: (take: (number: number, tile: Pick<Image, 'pixels'>) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  const tiles = tilesOf(scene);
  const rowBytes = 4 * scene.size[0];
  const band = new Uint8ClampedArray(rowBytes * tiles[0].height);
  return writeRows(scene, path, options, (add) =>
    produce(async (number, { pixels }) => {
      const { x, y, width, height } = tiles[number];
      for (let row = 0; row < height; row++)
        band.set(pixels.subarray(4 * width * row, 4 * width * (row + 1)), rowBytes * row + 4 * x);
      if (x + width < scene.size[0]) return;
      const rows = band.subarray(0, rowBytes * height);
      if (options.overlay && scene.overlay) await (await import('../../render/overlay.ts')).drawOverlay(scene, rows, y);
      await add(rows);
    }),
  );
}

function writeRows<Result>(
  scene: Scene,
  path: string,
  { embed, mark }: PictureOptions,
  produce: (add: AddRows) => Promise<Result>,
): Promise<Result> {
  const described = embed ? scene : { ...scene, recipe: undefined };
  return writePngRows(
    path,
    { size: scene.size, alpha: Boolean(scene.render.transparent), scene: described, mark },
    produce,
  );
}
