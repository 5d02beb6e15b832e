import { encode } from 'fast-png';
import { version } from '../../../package.json';
import { crcOf } from '../../formats/bytes/crc.ts';
import type { Image } from '../../render/exposure.ts';
import { RECIPE_KEYWORD } from '../../scene/recipe.ts';
import type { Description } from '../description.ts';

/** The signature and the IHDR chunk. Chunks that describe the image follow them. */
const HEAD_BYTES = 33;
const METRES_PER_INCH = 0.0254;

const crc = crcOf(0xedb88320);

/** As `interlume render` writes it: with its `dpi`, and with the scene from which it can be drawn again. */
export function pngOf({ width, height, pixels }: Image, scene: Description): Blob {
  const png = encode({ width, height, data: pixels, channels: 4, depth: 8 }) as Uint8Array<ArrayBuffer>;
  const recipe = JSON.stringify({ version, scene }).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const perMetre = word(Math.round(Number(scene.dpi) / METRES_PER_INCH));
  const chunks = [
    ...(scene.dpi ? chunk('pHYs', Uint8Array.of(...perMetre, ...perMetre, 1)) : []),
    ...chunk('tEXt', ascii(`Software\0Interlume ${version}`)),
    ...chunk('tEXt', ascii(`${RECIPE_KEYWORD}\0${recipe}`)),
  ];
  return new Blob([png.subarray(0, HEAD_BYTES), ...chunks, png.subarray(HEAD_BYTES)], { type: 'image/png' });
}

function chunk(type: string, data: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] {
  return [word(data.length), ascii(type), data, word(crc(crc(0, ascii(type)), data))];
}

function word(value: number): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

function ascii(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}
