import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { checkHolds, readExactly } from '../bytes/content.ts';
import { bytesPer, isCount } from '../bytes/numbers.ts';
import { fromYCbCr } from '../codecs/ycbcr.ts';
import { sampleOf } from '../planes.ts';
import { loadOnce, Recent } from '../recent.ts';
import { cellsOver, copyOverlap, overlap, type Region, type Voxels } from '../regions.ts';
import { decodeBlock } from './decode.ts';
import { type Page, rowBytes, samplesInBlock, UNCOMPRESSED, YCBCR } from './page.ts';

/** Strips are often of one row, so neighbours are fetched together. */
const FETCH_BYTES = 2 ** 22;

/** One sample of some whole rows. */
export type ReadRows = (first: number, count: number, sample: number) => Promise<NumberArray>;

export async function openRows(page: Page): Promise<ReadRows> {
  const { directory, width, height, tiled, blockWidth, blockHeight, planar } = page;
  const { content } = directory;
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const offsets = (await directory.numbers(tiled ? 'TileOffsets' : 'StripOffsets')).map((at) => at + page.shift);
  const lengths = await directory.numbers(tiled ? 'TileByteCounts' : 'StripByteCounts');
  const plain = page.compression === UNCOMPRESSED;
  const blocks = across * down * (planar ? page.samples : 1);
  if (offsets.length < blocks || (!plain && lengths.length < blocks) || ![...offsets, ...lengths].every(isCount)) {
    throw fileError(content.name, `its list of ${tiled ? 'tiles' : 'strips'} is damaged`);
  }
  if (plain && !lengths.includes(0)) checkHolds(content, rowBytes(page) * height * across);
  const end = offsets.reduce((most, offset, block) => Math.max(most, offset + (lengths[block] ?? 0)), 0);

  let fetched: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };
  async function bytesAt(start: number, length: number): Promise<Uint8Array> {
    const skip = start - fetched.start;
    if (skip >= 0 && skip + length <= fetched.bytes.length) return fetched.bytes.subarray(skip, skip + length);
    const ahead = Math.min(FETCH_BYTES, Math.min(end, content.maxSize) - start);
    fetched = { start, bytes: await readExactly(content, start, Math.max(length, ahead)) };
    return fetched.bytes.subarray(0, length);
  }

  const latest = new Recent<Promise<NumberArray>>(1);
  /** Of plain data only the wanted rows are read, since one strip may hold a whole slice. */
  async function readBlock(block: number, cell: Region, wanted: Region): Promise<Voxels> {
    const rows = tiled ? blockHeight : Math.min(blockHeight, height - cell.first[1]);
    if (!plain) {
      const values = await loadOnce(latest, String(block), 1, async () =>
        decodeBlock(page, await bytesAt(offsets[block], lengths[block]), rows),
      );
      return { ...cell, dims: [blockWidth, rows, 1], values };
    }
    const { first, dims } = overlap(cell, wanted);
    const start = offsets[block] + (first[1] - cell.first[1]) * rowBytes(page);
    const values = await decodeBlock(page, await bytesAt(start, dims[1] * rowBytes(page)), dims[1]);
    return { first, dims: [blockWidth, dims[1], 1], values };
  }

  return async (first, count, sample) => {
    checkLimit(content.name, 'bytes of voxels', width * count * bytesPer(page.type), LIMITS.bytes);
    const wanted: Region = { first: [0, first, 0], dims: [width, count, 1] };
    let values: NumberArray | undefined;
    const filled = (): NumberArray => values ?? new ARRAY_TYPES[page.type](width * count);
    for (const cell of cellsOver(wanted, [blockWidth, blockHeight, 1])) {
      const block = ((planar ? sample : 0) * down + cell.index[1]) * across + cell.index[0];
      // A sparse file leaves out blocks of zeros.
      if (offsets[block] === 0 && lengths[block] === 0) continue;
      const read = await readBlock(block, cell, wanted);
      values = filled();
      copyOverlap({ ...read, values: partOf(page, read.values, sample) }, { ...wanted, values });
    }
    return filled();
  };
}

function partOf(page: Page, values: NumberArray, sample: number): NumberArray {
  return page.photometric === YCBCR ? fromYCbCr(values, sample) : sampleOf(values, sample, samplesInBlock(page));
}
