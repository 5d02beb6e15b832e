import type { Image } from '../../node/index.ts';

const LONGEST_SIDE = 256;

/** Averages square blocks of pixels, so that thin tubes stay visible. */
export function thumbnailOf(image: Image): Image {
  const block = Math.ceil(Math.max(image.width, image.height) / LONGEST_SIDE);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side / block));
  const sums = new Float64Array(4 * width * height);
  const counts = new Uint32Array(width * height);
  for (let y = 0, from = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++, from += 4) {
      const to = Math.floor(y / block) * width + Math.floor(x / block);
      const alpha = image.pixels[from + 3];
      for (let channel = 0; channel < 3; channel++) sums[4 * to + channel] += alpha * image.pixels[from + channel];
      sums[4 * to + 3] += alpha;
      counts[to]++;
    }
  }
  // A colour counts by its alpha.
  const means = sums.map((sum, at) => sum / (at % 4 === 3 ? counts[at >> 2] : sums[at | 3] || 1));
  return { width, height, pixels: Uint8ClampedArray.from(means) };
}
