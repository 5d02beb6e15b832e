import { crc32 } from 'node:zlib';
import { encode } from 'fast-png';
import { version } from '../../package.json';
import type { Image } from '../render/exposure.ts';
import { RECIPE_KEYWORD } from '../scene/recipe.ts';
import type { Scene } from '../scene/scene.ts';
import { writeWhole } from './output.ts';
import { recipeText } from './recipe-text.ts';

/** The signature and the IHDR chunk. Chunks that describe the image follow them. */
const HEAD_BYTES = 33;
const METRES_PER_INCH = 0.0254;

/**
 * Writes an 8-bit file, with alpha if the image has any. An existing one stays whole until the new one is.
 * Given the scene that was drawn, the file states its `dpi`, and carries it so that it can be drawn again.
 */
export async function writePng(path: string, image: Image, scene?: Scene): Promise<void> {
  const { width, height, pixels } = image;
  const channels = scene?.render.transparent || !isOpaque(pixels) ? 4 : 3;
  const png = encode({ width, height, data: channels === 4 ? pixels : withoutAlpha(pixels), channels, depth: 8 });
  const chunks = scene ? chunksAbout(scene, path) : [];
  await writeWhole(path, Buffer.concat([png.subarray(0, HEAD_BYTES), ...chunks, png.subarray(HEAD_BYTES)]));
}

function chunksAbout(scene: Scene, path: string): Buffer[] {
  const texts = { Software: `Interlume ${version}`, [RECIPE_KEYWORD]: recipeText(scene, path) };
  const chunks = Object.entries(texts).flatMap(([keyword, text]) =>
    text ? [chunk('tEXt', Buffer.from(`${keyword}\0${text}`, 'latin1'))] : [],
  );
  if (!scene.dpi) return chunks;
  const perMetre = word(Math.round(scene.dpi / METRES_PER_INCH));
  return [chunk('pHYs', Buffer.concat([perMetre, perMetre, Buffer.of(1)])), ...chunks];
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function isOpaque(pixels: Image['pixels']): boolean {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 255) return false;
  return true;
}

function withoutAlpha(pixels: Image['pixels']): Uint8Array {
  const data = new Uint8Array((3 * pixels.length) / 4);
  for (let from = 0, to = 0; to < data.length; from += 4) {
    data[to++] = pixels[from];
    data[to++] = pixels[from + 1];
    data[to++] = pixels[from + 2];
  }
  return data;
}
