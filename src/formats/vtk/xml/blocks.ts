import { fileError } from '../../../data/errors.ts';
import { type Content, checkHolds, readExactly } from '../../bytes/content.ts';
import { GREATEST_RATIO, inflateBlock } from '../../bytes/inflate.ts';
import { decodeLz4Block } from '../../bytes/lz4.ts';
import { bytesPer, decodeNumbers, type StoredType } from '../../bytes/numbers.ts';

/** How the binary arrays of one file are stored. */
export interface Storage {
  readonly littleEndian: boolean;
  readonly headerType: StoredType;
  readonly compressor?: 'zlib' | 'LZ4';
}

/** The bytes of one array. They come in blocks, so that its numbers can be narrowed before all are held. */
export interface Blocks {
  readonly size: number;
  /** The next may overwrite each. */
  readonly blocks: AsyncIterable<Uint8Array>;
}

const BLOCK_BYTES = 2 ** 22;

/** Reads the header with which `content` begins. Its sizes are checked against the bytes that there are. */
export async function blocksOf(content: Content, { littleEndian, headerType, compressor }: Storage): Promise<Blocks> {
  const width = bytesPer(headerType);
  const header = async (first: number, count: number): Promise<ArrayLike<number> & Iterable<number>> =>
    decodeNumbers(await readExactly(content, first * width, count * width), headerType, littleEndian);
  if (!compressor) {
    const [size] = await header(0, 1);
    checkHolds(content, width + size);
    return { size, blocks: storedBlocks(content, width, size) };
  }

  const [count, usual, last] = await header(0, 3);
  const lengths = [...(await header(3, count))];
  const packed = await readExactly(
    content,
    (3 + count) * width,
    lengths.reduce((sum, length) => sum + length, 0),
  );
  const sizes = lengths.map((_, block) => (block === count - 1 && last > 0 ? last : usual));
  const damaged = (): Error => fileError(content.name, `its ${compressor} data is damaged`);
  if (sizes.some((size, block) => size > GREATEST_RATIO * lengths[block])) throw damaged();
  async function* unpacked(): AsyncGenerator<Uint8Array> {
    const room = new Uint8Array(Math.min(usual, BLOCK_BYTES) + 1);
    for (let block = 0, at = 0; block < count; at += lengths[block++]) {
      const [part, size] = [packed.subarray(at, at + lengths[block]), sizes[block]];
      const bytes = await (compressor === 'LZ4' ? decodeLz4Block(part, size) : inflateBlock(content, part, size, room));
      if (bytes?.length !== size) throw damaged();
      yield bytes;
    }
  }
  return { size: sizes.reduce((sum, size) => sum + size, 0), blocks: unpacked() };
}

async function* storedBlocks(content: Content, start: number, size: number): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < size; at += BLOCK_BYTES)
    yield readExactly(content, start + at, Math.min(BLOCK_BYTES, size - at));
}
