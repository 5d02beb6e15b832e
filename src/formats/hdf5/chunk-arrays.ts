import { type Cursor, type Hdf5File, NONE } from './file.ts';

// The two arrays that index chunks since HDF5 1.10. Each gives an entry by its number, if that has been written.

export type EntryAt = (number: number) => Promise<Cursor | undefined>;

const CHECKSUM_BYTES = 4;

export async function fixedArray(file: Hdf5File, address: number): Promise<EntryAt> {
  const header = (await file.at(address, 32)).expect('FAHD').skip(2);
  const [size, inPage, length, block] = [header.uint(1), 2 ** header.uint(1), header.length(), header.address()];
  const body = block + 6 + file.addressBytes;
  const bitmapBytes = Math.ceil(Math.ceil(length / inPage) / 8);
  return async (number) => {
    if (block === NONE || number >= length) return undefined;
    if (length <= inPage) return file.at(body + number * size, size);
    if (!(await isSet(file, body, Math.floor(number / inPage)))) return undefined;
    return file.at(body + bitmapBytes + inPages(number, inPage, size), size);
  };
}

/** After the index block's own entries come super blocks, whose data blocks double in number and size by turns. */
export async function extensibleArray(file: Hdf5File, address: number): Promise<EntryAt> {
  const { addressBytes } = file;
  const header = (await file.at(address, 80)).expect('EAHD').skip(2);
  const [size, bits, inIndex, smallest, fewestBlocks, pageBits] = header.take(6);
  const index = header.skip(6 * file.lengthBytes).address();
  const entries = index + 6 + addressBytes;
  const prefix = 6 + addressBytes + Math.ceil(bits / 8);
  const inPage = 2 ** pageBits;
  const levelsInIndex = 2 * Math.log2(fewestBlocks);
  const blocksOn = (level: number): number => 2 ** Math.floor(level / 2);
  const pointer = async (list: number, number: number): Promise<number> =>
    (await file.at(list + number * addressBytes, addressBytes)).address();
  if (smallest === 0 || !Number.isInteger(levelsInIndex)) throw file.damaged('index of chunks');

  return async (number) => {
    if (index === NONE) return undefined;
    if (number < inIndex) return file.at(entries + number * size, size);
    const level = Math.floor(Math.log2(Math.floor((number - inIndex) / smallest) + 1));
    const inBlock = smallest * 2 ** Math.ceil(level / 2);
    const inLevel = number - inIndex - smallest * (2 ** level - 1);
    const [nth, within] = [Math.floor(inLevel / inBlock), inLevel % inBlock];
    const pointers = entries + inIndex * size;
    const pages = inBlock > inPage ? inBlock / inPage : 0;
    let block: number;
    if (level < levelsInIndex) {
      const before = Array.from({ length: level }, (_, lower) => blocksOn(lower)).reduce((a, b) => a + b, 0);
      block = await pointer(pointers, before + nth);
    } else {
      const parent = await pointer(pointers, 2 * (fewestBlocks - 1) + level - levelsInIndex);
      if (parent === NONE) return undefined;
      if (pages && !(await isSet(file, parent + prefix, nth * pages + Math.floor(within / inPage)))) return undefined;
      block = await pointer(parent + prefix + blocksOn(level) * Math.ceil(pages / 8), nth);
    }
    if (block === NONE) return undefined;
    return file.at(block + prefix + (pages ? inPages(within, inPage, size) : within * size), size);
  };
}

/** A checksum comes before the first page, and after each. */
function inPages(number: number, inPage: number, size: number): number {
  return number * size + (Math.floor(number / inPage) + 1) * CHECKSUM_BYTES;
}

async function isSet(file: Hdf5File, bitmap: number, bit: number): Promise<boolean> {
  return ((await file.at(bitmap + Math.floor(bit / 8), 1)).uint(1) & (0x80 >> (bit % 8))) !== 0;
}
