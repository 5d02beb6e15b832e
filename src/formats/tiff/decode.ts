import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { concatenate } from '../bytes/chunks.ts';
import { type Content, heldContent } from '../bytes/content.ts';
import { fromHalves } from '../bytes/halves.ts';
import { unzlibbed } from '../bytes/inflate.ts';
import { bytesOf, bytesPer, decodeNumbers, unpackBits } from '../bytes/numbers.ts';
import { decodeLzw } from '../codecs/lzw.ts';
import { unpackRuns } from '../codecs/run-length.ts';
import { JPEG, type Page, rowBytes, samplesInBlock, UNCOMPRESSED } from './page.ts';

/** Gives at least `size` bytes, unless the data is damaged. */
type Decompress = (packed: Uint8Array, size: number, file: Content) => Uint8Array | Promise<Uint8Array>;

/** The host's inflater allocates what a block claims, before it has seen the data. */
const SMALL_BYTES = 2 ** 22;

const inflate: Decompress = (packed, size, { name, inflate: native }) =>
  (size <= SMALL_BYTES && native?.(packed, size)) || unzlibbed(heldContent(name, packed)).read(0, size);

const DECOMPRESSORS: Readonly<Record<number, Decompress>> = {
  [UNCOMPRESSED]: (packed) => packed,
  5: decodeLzw,
  8: inflate,
  32773: unpackRuns,
  32946: inflate,
  50000: async (packed, size) => {
    const { decompress } = await import('../zarr/decompress.ts');
    return decompress({ name: 'zstd', configuration: {} }, packed, size).catch(() => new Uint8Array());
  },
};
/** Those of Aperio, of Bio-Formats and of LEADTOOLS. */
const JPEG_2000 = [33004, 33005, 34712];

/** The samples of a block of so many rows, side by side. */
export async function decodeBlock(page: Page, packed: Uint8Array, rows: number): Promise<NumberArray> {
  const { directory, compression, bits, predictor } = page;
  const file = directory.content.name;
  const size = rowBytes(page) * rows;
  // Samples of a few bits each take a whole byte once they are decoded.
  const decoded = page.blockWidth * samplesInBlock(page) * rows * bytesPer(page.type);
  checkLimit(
    file,
    'bytes of one strip or tile',
    decoded,
    compression === UNCOMPRESSED ? LIMITS.bytes : LIMITS.chunkBytes,
  );
  if (compression === JPEG || JPEG_2000.includes(compression)) return decodeImage(page, packed, rows);
  const decompress = DECOMPRESSORS[compression];
  if (!decompress) throw fileError(file, `has the compression ${compression}, which is not read`);
  const bytes = (await decompress(packed, size, directory.content)).subarray(0, size);
  if (bytes.length < size) throw fileError(file, 'its compressed data is damaged or cut short');

  const stride = samplesInBlock(page);
  const rowLength = page.blockWidth * stride;
  if (bits % 8) return unpackBits(bytes, rowLength, bits, rows);
  const isHalf = bits === 16 && page.type === 'float32';
  const type = isHalf ? 'uint16' : page.type;
  let values: NumberArray;
  if (predictor === 3) values = decodeNumbers(fromBytePlanes(bytes, rowLength, stride, bits / 8), type, true);
  else values = decodeNumbers(bytes, type, directory.littleEndian);
  if (predictor === 2) {
    if (bits > 32) throw fileError(file, 'has differences of 64 bits, which are not read');
    // Differences are those of whole numbers, also between floats.
    addUp(type === 'float32' ? decodeNumbers(bytesOf(values), 'uint32', true) : values, rowLength, stride);
  }
  return isHalf ? fromHalves(values) : values;
}

function addUp(values: NumberArray, rowLength: number, stride: number): void {
  for (let row = 0; row < values.length; row += rowLength) {
    for (let at = row + stride; at < row + rowLength; at++) values[at] += values[at - stride];
  }
}

/** Adobe's technical note 3: a row has the highest bytes of all its floats first, and all as differences. */
function fromBytePlanes(bytes: Uint8Array, rowLength: number, stride: number, size: number): Uint8Array {
  addUp(bytes, rowLength * size, stride);
  const floats = new Uint8Array(bytes.length);
  for (let row = 0; row < bytes.length; row += rowLength * size) {
    for (let byte = 0, from = row; byte < size; byte++) {
      for (let at = 0; at < rowLength; at++) floats[row + at * size + size - 1 - byte] = bytes[from++];
    }
  }
  return floats;
}

async function decodeImage(page: Page, packed: Uint8Array, height: number): Promise<NumberArray> {
  const { directory, compression, blockWidth: width } = page;
  const { decodeJpeg } = await import('../codecs/jpeg.ts');
  // The tables that all blocks share are a stream of their own, whose end gives way to the block's start.
  const tables = await directory.bytes('JPEGTables');
  const stream = tables.length > 4 ? concatenate([tables.subarray(0, -2), packed.subarray(2)]) : packed;
  const expected = { width, height, samples: samplesInBlock(page) };
  const kind = compression === JPEG ? 'JPEG' : 'JPEG 2000';
  return (await decodeJpeg(directory.content.name, kind, stream, expected)).values;
}
