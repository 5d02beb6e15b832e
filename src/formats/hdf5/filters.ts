import { fileError, InterlumeError } from '../../data/errors.ts';
import type { Content } from '../bytes/content.ts';
import { inflateBlock } from '../bytes/inflate.ts';
import { viewOf } from '../bytes/numbers.ts';
import type { Cursor, Hdf5File } from './file.ts';

/** `size` is that of an element, and `mostBytes` bounds the result. Damage throws, or gives undefined. */
type Undo = (
  bytes: Uint8Array,
  size: number,
  mostBytes: number,
  file: Content,
) => Promise<Uint8Array | undefined> | Uint8Array;

const viaZarr =
  (name: string): Undo =>
  async (bytes, _, mostBytes) =>
    (await import('../zarr/decompress.ts')).decompress({ name, configuration: {} }, bytes, mostBytes);

/** By the ids that the HDF Group registers. */
const FILTERS: Readonly<Record<number, Undo>> = {
  1: (bytes, _, mostBytes, file) => inflateBlock(file, bytes, mostBytes),
  2: unshuffle,
  3: withoutFletcher32,
  307: async (bytes, _, mostBytes, file) => (await import('../bytes/bzip2.ts')).bunzip2(file.name, bytes, mostBytes),
  32001: viaZarr('blosc'),
  32015: viaZarr('zstd'),
};
const UNREAD: Readonly<Record<number, string>> = {
  4: 'szip',
  5: 'n-bit',
  6: 'scale-offset',
  32000: 'LZF',
  32004: 'LZ4',
  32013: 'ZFP',
};

/** The ids of a pipeline's filters, in the order of writing. */
export function filtersIn(message: Cursor): number[] {
  const [version, length] = [message.uint(1), message.uint(1)];
  message.skip(version === 1 ? 6 : 0);
  return Array.from({ length }, () => {
    const id = message.uint(2);
    const nameBytes = version === 1 || id >= 256 ? message.uint(2) : 0;
    const values = message.skip(2).uint(2);
    message.skip(nameBytes + 4 * (values + (version === 1 ? values % 2 : 0)));
    return id;
  });
}

/** Undoes the filters that wrote a chunk, which must come to `length` bytes. */
export async function unfilter(
  file: Hdf5File,
  stored: Uint8Array,
  filters: readonly number[],
  size: number,
  length: number,
): Promise<Uint8Array> {
  const { name } = file.content;
  let bytes = stored;
  for (const id of filters.toReversed()) {
    if (!FILTERS[id]) throw file.unread(`data under the ${UNREAD[id] ?? id} filter`);
    const undo = async (): Promise<Uint8Array | undefined> => FILTERS[id](bytes, size, length + 4, file.content);
    const undone = await undo().catch((error) => {
      if (error instanceof InterlumeError) throw error;
    });
    if (!undone) throw fileError(name, 'its compressed data is damaged');
    bytes = undone;
  }
  if (bytes.length !== length) throw file.damaged('chunks');
  return bytes;
}

function unshuffle(bytes: Uint8Array, size: number): Uint8Array {
  const count = Math.floor(bytes.length / size);
  const plain = new Uint8Array(bytes.length);
  for (let byte = 0; byte < size; byte++) {
    for (let at = 0, from = byte * count; at < count; at++) plain[at * size + byte] = bytes[from++];
  }
  plain.set(bytes.subarray(count * size), count * size);
  return plain;
}

function withoutFletcher32(bytes: Uint8Array, _size: number, _mostBytes: number, file: Content): Uint8Array {
  const data = bytes.subarray(0, -4);
  let [low, high] = [0, 0];
  for (let at = 0; at < data.length; at += 2) {
    low = (low + (data[at] << 8) + (at + 1 < data.length ? data[at + 1] : 0)) % 0xffff;
    high = (high + low) % 0xffff;
  }
  const stated = viewOf(bytes).getUint32(data.length, true);
  if ((stated & 0xffff) % 0xffff === low && (stated >>> 16) % 0xffff === high) return data;
  throw fileError(file.name, 'is damaged: the checksum of a chunk is wrong');
}
