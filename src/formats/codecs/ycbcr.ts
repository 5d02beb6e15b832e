import type { NumberArray } from '../../data/arrays.ts';

/** The weights of Cb and Cr in red, green and blue (ITU-T T.871). */
const WEIGHTS = [
  [0, 1.402],
  [-0.344136, -0.714136],
  [1.772, 0],
];

/** Red, green or blue of pixels that have 8 bits each of Y, Cb and Cr side by side. */
export function fromYCbCr(values: NumberArray, part: number): Uint8Array {
  const [blue, red] = WEIGHTS[part];
  const parts = new Uint8ClampedArray(values.length / 3);
  for (let at = 0; at < parts.length; at++) {
    parts[at] = values[3 * at] + blue * (values[3 * at + 1] - 128) + red * (values[3 * at + 2] - 128);
  }
  return new Uint8Array(parts.buffer);
}
