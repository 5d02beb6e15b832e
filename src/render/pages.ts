export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/**
 * A part of the image with a projection of its own, in rays. Pages follow from the image's size alone. Tiles, which
 * follow from memory, only scissor a page, so no budget can move a vertex by a rounding error.
 */
export interface Page extends Rect {
  /** Of the textures that all pages of the frame share. The last pages may not fill them. */
  readonly targetSize: readonly [number, number];
}

const LONGEST_SIDE = 2048;
/** The largest state of a ray, 96 bytes, must fit one binding of 128 MiB for all of them. */
const MOST_RAYS = 2048 * 680;

export function pagesOf(size: readonly [number, number], antialias: number): Page[] {
  const evenly = (pixels: number, mostRays: number): number =>
    Math.ceil(pixels / Math.ceil(pixels / Math.floor(mostRays / antialias))) * antialias;
  const width = evenly(size[0], LONGEST_SIDE);
  const height = evenly(size[1], Math.min(LONGEST_SIDE, MOST_RAYS / width));
  const [across, down] = size.map((pixels) => pixels * antialias);
  const pages: Page[] = [];
  for (let y = 0; y < down; y += height) {
    for (let x = 0; x < across; x += width) {
      const inImage = { width: Math.min(width, across - x), height: Math.min(height, down - y) };
      pages.push({ x, y, ...inImage, targetSize: [width, height] });
    }
  }
  return pages;
}

export function inPixels({ x, y, width, height }: Rect, antialias: number): Rect {
  return { x: x / antialias, y: y / antialias, width: width / antialias, height: height / antialias };
}

export function wholeOf({ width, height }: Page): Rect {
  return { x: 0, y: 0, width, height };
}

export function areaOf({ width, height }: Rect): number {
  return width * height;
}
