import type { NumberType } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { checkSizes } from '../grid-reader.ts';
import { counted } from '../text.ts';
import type { Directory } from './directories.ts';

export const [WHITE_IS_ZERO, RGB, PALETTE, YCBCR] = [0, 2, 3, 6];
const BLACK_IS_ZERO = 1;
export const [UNCOMPRESSED, JPEG] = [1, 7];
const MOST_SAMPLES = 4096;

/** By SampleFormat and BitsPerSample. */
const TYPES: Readonly<Record<number, Readonly<Record<number, NumberType>>>> = {
  1: { 32: 'uint32' },
  2: { 8: 'int8', 16: 'int16', 32: 'int32' },
  3: { 16: 'float32', 32: 'float32', 64: 'float64' },
};

/** How a page stores its pixels: in blocks, which are tiles or strips. */
export interface Page {
  readonly directory: Directory;
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  readonly bits: number;
  /** In memory. */
  readonly type: NumberType;
  readonly photometric: number;
  readonly compression: number;
  readonly predictor: number;
  /** Whether each sample has blocks of its own. */
  readonly planar: boolean;
  readonly tiled: boolean;
  readonly blockWidth: number;
  readonly blockHeight: number;
  /** Added to the offsets of its blocks, for the planes that follow a page with no directory of their own. */
  readonly shift: number;
}

export async function pageOf(directory: Directory): Promise<Page> {
  const file = directory.content.name;
  const refuse = (what: string): Error => fileError(file, `has ${what}, which is not read`);
  const [width, height] = [await directory.number('ImageWidth', 0), await directory.number('ImageLength', 0)];
  const tiled = directory.has('TileWidth');
  const blockWidth = await directory.number('TileWidth', width);
  const rows = await directory.number(tiled ? 'TileLength' : 'RowsPerStrip', height);
  const blockHeight = tiled ? rows : Math.min(rows || height, height);
  const samples = await directory.number('SamplesPerPixel', 1);
  checkSizes(file, [width, height]);
  checkSizes(file, [blockWidth, blockHeight, samples]);
  if (samples > MOST_SAMPLES) throw refuse(`a pixel of ${samples} samples`);

  const [bits = 1, ...otherBits] = (await directory.numbers('BitsPerSample')).slice(0, samples);
  const format = await directory.number('SampleFormat', 1);
  const narrow = format === 1 && Number.isInteger(bits) && bits >= 1 && bits <= 16;
  const type = narrow ? (bits <= 8 ? 'uint8' : 'uint16') : TYPES[format]?.[bits];
  if (!type || otherBits.some((other) => other !== bits)) throw refuse(`a sample of ${bits} bits in format ${format}`);

  const compression = await directory.number('Compression', UNCOMPRESSED);
  const photometric = await directory.number('PhotometricInterpretation', BLACK_IS_ZERO);
  const known = photometric <= PALETTE || (photometric === YCBCR && compression === JPEG && samples === 3);
  if (!known) throw refuse(`the photometric interpretation ${photometric}`);
  if ((await directory.number('ImageDepth', 1)) !== 1) throw refuse('a volume within one page');
  if ((await directory.number('FillOrder', 1)) !== 1) throw refuse('a reversed order of bits');
  const predictor = compression === UNCOMPRESSED ? 1 : await directory.number('Predictor', 1);
  if (predictor !== 1 && (![2, 3].includes(predictor) || bits % 8)) throw refuse(`the predictor ${predictor}`);
  const planar = (await directory.number('PlanarConfiguration', 1)) === 2;
  const pixels = { width, height, samples, bits, type, photometric };
  return { directory, ...pixels, compression, predictor, planar, tiled, blockWidth, blockHeight, shift: 0 };
}

/** Pages that are described alike can be slices of one volume. */
export function describePage({ width, height, samples, type }: Page): string {
  return `${width} × ${height} pixels of ${counted(samples, `${type} sample`)}`;
}

export function samplesInBlock({ planar, samples }: Page): number {
  return planar ? 1 : samples;
}

export function rowBytes(page: Page): number {
  return Math.ceil((page.blockWidth * samplesInBlock(page) * page.bits) / 8);
}
