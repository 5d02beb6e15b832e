import { fileError, InterlumeError } from '../../data/errors.ts';
import type { ByteSource } from '../source.ts';
import { piecesOf, streamChunks } from './chunks.ts';
import { type Content, chunksOf, heldContent, type Inflater, readExactly, storedContent } from './content.ts';
import { viewOf } from './numbers.ts';
import { streamedContent } from './streamed-content.ts';

/** Deflate's best case is 258 bytes from two bits. */
export const GREATEST_RATIO = 1032;
/** A browser inflates all that it is handed at once, so this bounds its memory. */
const PIECE_BYTES = 2 ** 16;
/** Inflating at once holds the file and its content together. */
const MOST_BYTES_AT_ONCE = 2 ** 28;

export async function isGzip(content: Content): Promise<boolean> {
  const [first, second, method] = await content.read(0, 3);
  return first === 0x1f && second === 0x8b && method === 8;
}

/** A file's bytes, inflated if they are gzip. */
export async function contentOf(source: ByteSource): Promise<Content> {
  const stored = storedContent(source);
  return (await isGzip(stored)) ? { ...gunzipped(stored), inflate: stored.inflate } : stored;
}

export function gunzipped(packed: Content): Content {
  const streamed = streamedContent(packed.name, packed.maxSize * GREATEST_RATIO, () => gunzipChunks(packed));
  /** Known once the whole has been inflated, and found intact. */
  let size = Infinity;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    if (offset >= size) return new Uint8Array();
    const whole = 2 * length > packed.maxSize && length > PIECE_BYTES && (await gunzipAtOnce(packed, 2 * length));
    if (!whole) return streamed.read(offset, length);
    size = whole.length;
    return whole.subarray(offset, offset + length);
  }
  return { ...streamed, read };
}

/**
 * Where most of a file is wanted anyway, one call of the host's inflater takes half the time of a stream.
 * Undefined unless the file is one sound member of at most `mostBytes`.
 */
async function gunzipAtOnce(packed: Content, mostBytes: number): Promise<Uint8Array | undefined> {
  const { inflate, sized, maxSize } = packed;
  if (!inflate || !sized || maxSize < 4 || maxSize > MOST_BYTES_AT_ONCE) return undefined;
  const size = viewOf(await readExactly(packed, maxSize - 4, 4)).getUint32(0, true);
  if (size > Math.min(mostBytes, MOST_BYTES_AT_ONCE, GREATEST_RATIO * maxSize) || 2 * size < maxSize) return undefined;
  return inflate(await readExactly(packed, 0, maxSize), size);
}

/** For a zlib stream, as MetaImage and XML formats embed them. */
export function unzlibbed(packed: Content): Content {
  return streamedContent(packed.name, packed.maxSize * GREATEST_RATIO, async function* () {
    try {
      yield* webInflater('deflate')(chunksOf(packed));
    } catch (error) {
      if (error instanceof InterlumeError) throw error;
      throw fileError(packed.name, 'its compressed data is damaged or cut short');
    }
  });
}

/** A whole zlib stream, such as one chunk of an array, as a `BlockInflater` gives it, in any host. */
export async function inflateBlock(
  { name, inflate }: Content,
  packed: Uint8Array,
  size: number,
  room?: Uint8Array,
): Promise<Uint8Array | undefined> {
  if (inflate) return inflate(packed, Math.min(size, GREATEST_RATIO * packed.length), room);
  const bytes = await unzlibbed(heldContent(name, packed)).read(0, size + 1);
  return bytes.length > size ? undefined : bytes;
}

/**
 * Native inflaters are the fastest, but they refuse stray bytes after the stream, and in browsers a second member.
 * Where one gives up, a tolerant one takes over and decides whether the file is really damaged.
 */
async function* gunzipChunks(packed: Content): AsyncGenerator<Uint8Array> {
  let delivered = 0;
  try {
    for await (const chunk of (packed.gunzip ?? webInflater('gzip'))(chunksOf(packed))) {
      delivered += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InterlumeError) throw error;
    const { gunzipMembers } = await import('./gzip-members.ts');
    for await (const chunk of gunzipMembers(packed)) {
      if (chunk.length > delivered) yield chunk.subarray(delivered);
      delivered = Math.max(0, delivered - chunk.length);
    }
  }
}

function webInflater(format: CompressionFormat): Inflater {
  return (chunks) => {
    const { readable, writable } = new DecompressionStream(format);
    const writer = writable.getWriter();
    // `pipeThrough` would do, but in Node it reads the whole input ahead.
    async function feed(): Promise<void> {
      for await (const chunk of chunks) {
        for (const piece of piecesOf(chunk, PIECE_BYTES)) await writer.write(piece as Uint8Array<ArrayBuffer>);
      }
      await writer.close();
    }
    // Either side's error comes out of `readable`.
    feed()
      .catch((error) => writer.abort(error))
      .catch(() => {});
    return streamChunks(readable);
  };
}
