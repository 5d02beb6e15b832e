import { registry } from 'zarrita';
import { heldContent } from '../bytes/content.ts';
import { gunzipped, unzlibbed } from '../bytes/inflate.ts';
import { viewOf } from '../bytes/numbers.ts';
import type { Codec } from './codecs.ts';
import { withoutChecksum } from './crc32c.ts';

const BLOSC_HEADER_BYTES = 16;

/** The size that a compressed stream claims to hold. These decoders allocate it without a doubt. */
const CLAIMED_SIZE: Readonly<Record<string, (view: DataView) => number>> = {
  blosc: bloscSize,
  lz4: (view) => view.getUint32(0, true),
  zstd: zstdSize,
};

/** Undoes one codec from bytes to bytes. It throws on damage, and before holding more than `mostBytes`. */
export async function decompress(codec: Codec, bytes: Uint8Array, mostBytes: number): Promise<Uint8Array> {
  const { name, configuration } = codec;
  const result = await undo(name, configuration, bytes, mostBytes).catch(() => undefined);
  if (!result) throw new Error(name === 'crc32c' ? 'its checksum is wrong' : `its ${name} data is damaged or too long`);
  return result;
}

async function undo(
  name: string,
  configuration: Codec['configuration'],
  bytes: Uint8Array,
  mostBytes: number,
): Promise<Uint8Array | undefined> {
  if (name === 'crc32c') return withoutChecksum(bytes);
  if (name === 'gzip' || name === 'zlib') {
    // Unlike zarrita's inflater, these stop at a length.
    const inflated = await (name === 'gzip' ? gunzipped : unzlibbed)(heldContent(name, bytes)).read(0, mostBytes + 1);
    return inflated.length > mostBytes ? undefined : inflated;
  }
  if (CLAIMED_SIZE[name]?.(viewOf(bytes)) > mostBytes) return undefined;
  const type = await (registry.get(name) ?? registry.get(`numcodecs.${name}`))?.();
  const decoder = (type as unknown as BytesCodecType).fromConfig(configuration);
  return decoder.decode(bytes);
}

interface BytesCodecType {
  fromConfig(configuration: object): { decode(bytes: Uint8Array): Promise<Uint8Array> };
}

/** Blosc reads as many bytes as its header says, whether they are there or not. */
function bloscSize(view: DataView): number {
  const whole = view.byteLength >= BLOSC_HEADER_BYTES && view.getUint32(12, true) <= view.byteLength;
  return whole ? view.getUint32(4, true) : Infinity;
}

/** From the frame's header (RFC 8878, 3.1.1.1). Sizes of under four bytes are too small to matter. */
function zstdSize(view: DataView): number {
  const descriptor = view.getUint8(4);
  const at = 5 + (descriptor & 0x20 ? 0 : 1) + [0, 1, 2, 4][descriptor & 3];
  const width = descriptor >> 6;
  if (width < 2) return 0;
  return width === 2 ? view.getUint32(at, true) : Number(view.getBigUint64(at, true));
}
