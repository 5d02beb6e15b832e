import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { cached } from '../../data/memo.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';
import { isCount, viewOf } from '../bytes/numbers.ts';
import type { DicomFile } from './file.ts';

// Siemens stores a volume of fMRI or diffusion as one image, with its slices side by side in a square. What they are
// is told by its private "CSA" header.

const ENTRY_BYTES = 84;
const ITEM_BYTES = 16;
const MOST_BYTES = 2 ** 20;

export interface Mosaic {
  readonly slices: number;
  /** Tiles in a row, and in a column. */
  readonly across: number;
  /** Of one tile. */
  readonly width: number;
  readonly height: number;
  /** The way in which slices follow each other. */
  readonly normal: Vec3;
}

const known = new WeakMap<DicomFile, Mosaic>();

export function mosaicOf(file: DicomFile): Mosaic | undefined {
  if (!/\bMOSAIC\b/.test(file.attributes.text('ImageType'))) return undefined;
  return cached(known, file, () => described(file));
}

function described({ source, attributes }: DicomFile): Mosaic {
  const header = attributes.bytes('SiemensImageHeader').subarray(0, MOST_BYTES);
  const [slices] = numbersIn(header, 'NumberOfImagesInMosaic', 1);
  const normal = numbersIn(header, 'SliceNormalVector', 3);
  const across = Math.ceil(Math.sqrt(slices));
  const [width, height] = (['Columns', 'Rows'] as const).map((name) => (attributes.number(name) ?? 0) / across);
  if ([slices, width, height].every((size) => isCount(size) && size > 0) && Math.hypot(...normal) > 0)
    return { slices, across, width, height, normal: vec3((axis) => normal[axis]) };
  throw fileError(source.name, "is a mosaic of slices, but Siemens's header that places them is missing or damaged");
}

/** An entry begins with its name. Each of its items has four words, the second its length, and then text. */
function numbersIn(header: Uint8Array, name: string, count: number): number[] {
  const text = new TextDecoder('latin1').decode(header);
  const start = text.startsWith('SV10') ? text.indexOf(`${name}\0`) : -1;
  let at = start < 0 ? header.length : start + ENTRY_BYTES;
  return Array.from({ length: count }, () => {
    if (at + ITEM_BYTES > header.length) return Number.NaN;
    const [first, length] = [at + ITEM_BYTES, viewOf(header).getUint32(at + 4, true)];
    at = first + 4 * Math.ceil(length / 4);
    return Number.parseFloat(text.slice(first, first + length));
  });
}

export function tileOf(image: NumberArray, { across, width, height }: Mosaic, slice: number): NumberArray {
  const tile = image.slice(0, width * height);
  for (let row = 0; row < height; row++) {
    const start = ((Math.floor(slice / across) * height + row) * across + (slice % across)) * width;
    tile.set(image.subarray(start, start + width), row * width);
  }
  return tile;
}
