import { expect } from 'vitest';

// Colours run from 0 to 1, and tolerances are in levels of 255.

export const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
  [0, 0, 0],
];

/** Half a level for rounding, and half for the light that a finished ray leaves out. */
const ROUNDING = 1;

export function grey(value: number): number[] {
  return [value, value, value];
}

/** The optical model for `[colour, opacity]` pairs, front to back. */
export function over(surfaces, background = BLACK): number[] {
  return surfaces.reduceRight(
    (behind, [color, opacity]) => behind.map((rest, channel) => opacity * color[channel] + (1 - opacity) * rest),
    background,
  );
}

export function colorAt({ width, height, pixels }, x = width >> 1, y = height >> 1): number[] {
  const start = (y * width + x) * (pixels.length / (width * height));
  return [0, 1, 2].map((channel) => pixels[start + channel] / 255);
}

export function mapPixels({ width, height }, valueAt) {
  return Array.from({ length: width * height }, (_, at) => valueAt(at % width, Math.floor(at / width)));
}

export function colorsOf(image): number[][] {
  return mapPixels(image, (x, y) => colorAt(image, x, y));
}

export function levelsApart(a: number[], b: number[]): number {
  return 255 * Math.max(...a.map((value, channel) => Math.abs(value - b[channel])));
}

/** The share of the pixels that differ plainly between two images, or between one and black. */
export function shareChanged(image, other?): number {
  const changed = mapPixels(
    image,
    (x, y) => levelsApart(colorAt(image, x, y), other ? colorAt(other, x, y) : BLACK) > 8,
  );
  return changed.filter(Boolean).length / changed.length;
}

/** `expected` gives each pixel's colour, or undefined where any will do. `strays` pixels may be wrong. */
export function expectPixels(image, expected, tolerance = ROUNDING, strays = 0): void {
  const levels = (color) => color.map((value) => (255 * value).toFixed(1));
  const wrong = mapPixels(image, (x, y) => {
    const [found, wanted] = [colorAt(image, x, y), expected(x, y)];
    const right = !wanted || levelsApart(found, wanted) <= tolerance + 1e-9;
    return right ? undefined : `(${x}, ${y}) is ${levels(found)}, not ${levels(wanted)}`;
  }).filter(Boolean);
  expect(wrong.length, `wrong pixels: ${wrong.slice(0, 5).join('; ')}`).toBeLessThanOrEqual(strays);
}

export function expectColor(image, color: number[], tolerance?: number): void {
  expectPixels(image, () => color, tolerance);
}

/** Two blank pictures do not pass. */
export function expectSamePicture(image, other, tolerance?: number): void {
  expect([image.width, image.height]).toEqual([other.width, other.height]);
  expect(shareChanged(other)).toBeGreaterThan(0.05);
  expectPixels(image, (x, y) => colorAt(other, x, y), tolerance);
}
