import type { Image } from '../../node/index.ts';

const LONGEST_SIDE = 256;

/** Averages square blocks of pixels, so that thin tubes stay visible. */
export function thumbnailOf(image: Image): Image {
  const block = Math.ceil(Math.max(image.width, image.height) / LONGEST_SIDE);
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side / block));
  const sums = new Float64Array(4 * width * height);
  for (let y = 0, from = 0; y < image.height; y++) {
    for (let x = 0; x < image.width; x++) {
      const to = 4 * (Math.floor(y / block) * width + Math.floor(x / block));
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += image.pixels[from++];
    }
  }
  // Frames are opaque, so the sum of alpha counts a block's pixels, at the edges too.
  return { width, height, pixels: Uint8ClampedArray.from(sums, (sum, at) => (255 * sum) / sums[at | 3]) };
}
