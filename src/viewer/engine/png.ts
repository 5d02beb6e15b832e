import { encode } from 'fast-png';
import { chunksAbout } from '../../library/png-chunks.ts';
import type { Image } from '../../render/exposure.ts';
import type { Description } from '../description.ts';

/** The signature and the IHDR chunk. Chunks that describe the image follow them. */
const HEAD_BYTES = 33;

/** As `interlume render` writes it: with its `dpi`, and with the scene from which it can be drawn again. */
export function pngOf({ width, height, pixels }: Image, scene: Description): Blob {
  const png = encode({ width, height, data: pixels, channels: 4, depth: 8 }) as Uint8Array<ArrayBuffer>;
  const about = chunksAbout({ scene }, scene.dpi as number | undefined);
  return new Blob([png.subarray(0, HEAD_BYTES), ...about, png.subarray(HEAD_BYTES)], { type: 'image/png' });
}
