import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { concatenate } from '../bytes/chunks.ts';
import { type Content, cutShort, readExactly } from '../bytes/content.ts';
import { bytesOf, bytesPer, decodeNumbers } from '../bytes/numbers.ts';
import { fromYCbCr } from '../codecs/ycbcr.ts';
import { lookedUp, sampleOf, sideBySide } from '../planes.ts';
import type { Part } from '../store.ts';
import type { Element } from './elements.ts';
import type { DicomFile } from './file.ts';
import { decodeRle, findFragments } from './fragments.ts';
import { frameCount } from './frames.ts';
import { type Layout, layoutOf } from './layout.ts';
import { mosaicOf, tileOf } from './mosaic.ts';

const PALETTES = ['RedPaletteData', 'GreenPaletteData', 'BluePaletteData'] as const;

/** Gives a frame's stored values; or of colours, the red, the green or the blue. */
export type ReadFrame = (frame: number, part: number) => Promise<NumberArray>;

export async function openPixels(file: DicomFile): Promise<ReadFrame> {
  const [read, mosaic] = [await openFrames(file), mosaicOf(file)];
  if (!mosaic) return read;
  const images: Promise<NumberArray>[] = [];
  return async (slice, part) => {
    images[part] ??= read(0, part);
    return tileOf(await images[part], mosaic, slice);
  };
}

async function openFrames(file: DicomFile): Promise<ReadFrame> {
  const layout = layoutOf(file);
  const { codec, photometric, samples } = layout;
  const content = await file.open();
  const fragments = codec && (await findFragments(content, (file.pixels as Element).start, frameCount(file)));
  return async (frame, part) => {
    const values = await (fragments
      ? decompress(file, layout, content, fragments[frame])
      : readPlain(file, layout, content, frame));
    if (photometric === 'PALETTE COLOR') return throughPalette(file, values, part);
    if (file.attributes.items('ModalityLUTSequence').length) return throughTable(file, values);
    return photometric.startsWith('YBR_FULL') ? fromYCbCr(values, part) : sampleOf(values, part, samples);
  };
}

async function readPlain(file: DicomFile, layout: Layout, content: Content, frame: number): Promise<NumberArray> {
  const { width, height, samples, type, photometric } = layout;
  const { start, length, form } = file.pixels as Element;
  const pixels = width * height;
  const halved = photometric === 'YBR_FULL_422' && length < 3 * pixels * frameCount(file);
  const size = pixels * (halved ? 2 : samples) * bytesPer(type);
  if (size * frameCount(file) > length) throw cutShort(content.name, 'it has fewer pixels than its header states');
  // In big-endian words, single bytes come in the other order.
  const inWords = !file.littleEndian && form === 'OW' && bytesPer(type) === 1;
  const skew = inWords ? (frame * size) % 2 : 0;
  const stored = await readExactly(
    content,
    start + frame * size - skew,
    size + skew + (inWords ? (size + skew) % 2 : 0),
  );
  const bytes = inWords ? bytesOf(decodeNumbers(stored, 'uint16', false)).subarray(skew, skew + size) : stored;
  const values = storedBits(file, decodeNumbers(bytes, type, file.littleEndian));
  if (halved) return withOwnChroma(values, pixels);
  return samples === 3 && file.attributes.number('PlanarConfiguration') ? sideBySide(values, samples) : values;
}

/** From two lumas and then the Cb and Cr that their pixels share. */
function withOwnChroma(values: NumberArray, pixels: number): Uint8Array {
  return new Uint8Array(3 * pixels).map((_, at) => {
    const pixel = Math.floor(at / 3);
    return values[4 * (pixel >> 1) + (at % 3 ? (at % 3) + 1 : pixel & 1)];
  });
}

async function decompress(file: DicomFile, layout: Layout, content: Content, parts: Part[]): Promise<NumberArray> {
  const { codec = 'RLE', width, height, samples, type } = layout;
  const fragments: Uint8Array[] = [];
  for (const { offset, length } of parts) fragments.push(await readExactly(content, offset, length));
  const packed = concatenate(fragments);
  if (codec === 'RLE') {
    const bytes = decodeRle(content.name, packed, width * height, samples, bytesPer(type));
    return storedBits(file, decodeNumbers(bytes, type, true));
  }
  const { decodeJpeg } = await import('../codecs/jpeg.ts');
  const { values, bits } = await decodeJpeg(content.name, codec, packed, layout);
  return storedBits(file, new ARRAY_TYPES[type](values), bits);
}

/** The other bits of a sample may hold an overlay, and a sign need not reach into them. `coded` is a stream's own depth. */
function storedBits({ attributes }: DicomFile, values: NumberArray, coded = Infinity): NumberArray {
  const allocated = 8 * values.BYTES_PER_ELEMENT;
  const bits = Math.min(attributes.number('BitsStored') || allocated, coded);
  if (bits >= allocated || values instanceof Float32Array || values instanceof Float64Array) return values;
  const stated = coded === Infinity ? (attributes.number('HighBit') ?? 0) : 0;
  const high = Math.min(Math.max(stated, bits - 1), allocated - 1);
  const signed = attributes.number('PixelRepresentation');
  const result = values.slice();
  for (let at = 0; at < result.length; at++) {
    const top = values[at] << (31 - high);
    result[at] = signed ? top >> (32 - bits) : top >>> (32 - bits);
  }
  return result;
}

/** PS3.3, C.11.1: a table in the place of a slope. */
function throughTable({ source, attributes }: DicomFile, stored: NumberArray): Uint16Array {
  const [item] = attributes.items('ModalityLUTSequence');
  const [count, stated] = item.numbers('LUTDescriptor');
  const table = item.numbers('LUTData');
  if (stated === undefined || table.length !== (count || 2 ** 16) || attributes.number('SamplesPerPixel') === 3)
    throw fileError(source.name, 'its modality table is damaged');
  const first = attributes.number('PixelRepresentation') ? (stated << 16) >> 16 : stated;
  return new Uint16Array(stored.length).map(
    (_, at) => table[Math.min(Math.max(stored[at] - first, 0), table.length - 1)],
  );
}

/** PS3.3, C.7.6.3.1.5. The entries are cut to 8 bits. */
function throughPalette({ source, attributes }: DicomFile, indices: NumberArray, part: number): Uint8Array {
  const [stated, first, bits] = attributes.numbers('RedPaletteDescriptor');
  const count = stated || 2 ** 16;
  const words = attributes.numbers(PALETTES[part]);
  const entries = words.length < count && bits === 8 ? words.flatMap((word) => [word & 0xff, word >> 8]) : words;
  if (entries.length < count) throw fileError(source.name, 'its palette is segmented or cut short, and is not read');
  const shift = bits > 8 || entries.some((entry) => entry > 0xff) ? 8 : 0;
  const table = entries.slice(0, count).map((entry) => entry >> shift);
  return lookedUp(indices, table, attributes.number('PixelRepresentation') ? (first << 16) >> 16 : first);
}
