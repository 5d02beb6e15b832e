import type { Image } from 'interlume';

export function samePicture(a: Image, b: Image): boolean {
  return a.pixels.every((level, at) => Math.abs(level - b.pixels[at]) <= 1);
}

/** The mean difference of their bytes. */
export function difference(a: Image, b: Image): number {
  return a.pixels.reduce((sum, level, at) => sum + Math.abs(level - b.pixels[at]), 0) / a.pixels.length;
}
