import { encode } from 'fast-png';
import type { Image } from '../render/exposure.ts';
import { writeWhole } from './output.ts';

/** Writes an 8-bit RGB file. An existing one stays whole until the new one is. */
export async function writePng(path: string, { width, height, pixels }: Image): Promise<void> {
  const data = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from += 4) {
    data[to++] = pixels[from];
    data[to++] = pixels[from + 1];
    data[to++] = pixels[from + 2];
  }
  await writeWhole(path, encode({ width, height, data, channels: 3, depth: 8 }));
}
