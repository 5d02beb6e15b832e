import { open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { fileError } from '../data/errors.ts';
import { chunk, chunksAbout, textChunk, word } from '../library/png-chunks.ts';
import type { Image } from '../render/exposure.ts';
import type { Scene } from '../scene/scene.ts';
import { writeInTurns } from './output.ts';
import { PngRows, SIGNATURE } from './png-rows.ts';
import { portableRecipe } from './portable-recipe.ts';

const MARK_KEYWORD = 'Interlume frame';
/** No chunk that is written is longer, the scene's included. */
const LONGEST_CHUNK = 2 ** 28;

export interface PngHead {
  readonly size: readonly [number, number];
  readonly alpha: boolean;
  readonly scene?: Scene;
  /** Tells a frame of a film from any other. */
  readonly mark?: string;
}

/** Takes the next whole rows of the image, with four channels. */
export type AddRows = (pixels: Uint8ClampedArray) => Promise<void>;

/**
 * Writes an 8-bit file, with alpha if the image has any. An existing one stays whole until the new one is.
 * Given the scene that was drawn, the file states its `dpi`, and carries it so that it can be drawn again.
 */
export async function writePng(path: string, image: Image, scene?: Scene): Promise<void> {
  const { width, height, pixels } = image;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || pixels.length !== 4 * width * height)
    throw fileError(path, `cannot be written: ${pixels.length} bytes are no RGBA image of ${width} × ${height}`);
  const alpha = Boolean(scene?.render.transparent) || !isOpaque(pixels);
  return writePngRows(path, { size: [width, height], alpha, scene }, (add) => add(pixels));
}

/** For an image that is never held whole. The file is the same however its rows are divided. */
export function writePngRows<Result>(
  path: string,
  { size, alpha, scene, mark }: PngHead,
  produce: (add: AddRows) => Promise<Result>,
): Promise<Result> {
  return writeInTurns(path, async (append) => {
    const header = chunk('IHDR', Buffer.concat([...size.map(word), Buffer.of(8, alpha ? 6 : 2, 0, 0, 0)]));
    const about = [
      ...(mark ? [textChunk(MARK_KEYWORD, mark)] : []),
      ...(scene ? chunksAbout(portableRecipe(scene, path), scene.dpi) : []),
    ];
    await append(Buffer.concat([SIGNATURE, header, ...about]));
    const rows = new PngRows(size[0], alpha, append);
    try {
      const result = await produce((pixels) => rows.add(pixels));
      await rows.end();
      return result;
    } finally {
      rows.close();
    }
  });
}

/** Whether the file has the mark, and every byte up to its end. A crash may leave less, even behind a rename. */
export async function isWholePng(path: string, mark: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  if (!file) return false;
  const next = async (length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length);
    return bytesRead === length ? buffer : Promise.reject(new RangeError('cut short'));
  };
  try {
    if (!SIGNATURE.equals(await next(SIGNATURE.length))) return false;
    for (let number = 0; ; number++) {
      const length = (await next(4)).readUInt32BE();
      if (length > LONGEST_CHUNK) return false;
      const body = await next(4 + length);
      if (crc32(body) !== (await next(4)).readUInt32BE()) return false;
      if (number === 1 && body.toString('latin1') !== `tEXt${MARK_KEYWORD}\0${mark}`) return false;
      if (body.toString('latin1', 0, 4) === 'IEND') return number > 2;
    }
  } catch {
    return false;
  } finally {
    await file.close();
  }
}

function isOpaque(pixels: Image['pixels']): boolean {
  for (let at = 3; at < pixels.length; at += 4) if (pixels[at] !== 255) return false;
  return true;
}
