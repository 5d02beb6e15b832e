// The chunks of a PNG, as both the Node host and the viewer write them.

import { version } from '../../package.json';
import { crcOf } from '../formats/bytes/crc.ts';
import { RECIPE_KEYWORD, type Recipe } from '../scene/recipe.ts';

type Bytes = Uint8Array<ArrayBuffer>;

const METRES_PER_INCH = 0.0254;

const continueCrc = crcOf(0xedb88320);

/** The data with its length, its type and its checksum. */
export function chunk(type: string, data: ArrayLike<number>): Bytes {
  const bytes = new Uint8Array(12 + data.length);
  bytes.set([...word(data.length), ...ascii(type)]);
  bytes.set(data, 8);
  bytes.set(word(continueCrc(0, bytes.subarray(4, -4))), 8 + data.length);
  return bytes;
}

/** Four bytes, the highest first. */
export function word(value: number): Bytes {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

/** The text must be ASCII. */
export function textChunk(keyword: string, text: string): Bytes {
  return chunk('tEXt', ascii(`${keyword}\0${text}`));
}

/** What follows the header of a figure: its resolution, its maker, and the recipe from which it can be drawn again. */
export function chunksAbout(recipe: Recipe | undefined, dpi: number | undefined): Bytes[] {
  const perMetre = dpi && word(Math.round(dpi / METRES_PER_INCH));
  return [
    ...(perMetre ? [chunk('pHYs', [...perMetre, ...perMetre, 1])] : []),
    textChunk('Software', `Interlume ${version}`),
    ...(recipe ? [textChunk(RECIPE_KEYWORD, asciiJson({ version, ...recipe }))] : []),
  ];
}

function asciiJson(value: object): string {
  return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function ascii(text: string): Bytes {
  return new TextEncoder().encode(text);
}
