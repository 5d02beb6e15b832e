import { fileError, type InterlumeError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { ByteSource } from '../source.ts';
import { counted, decodeText, utf8MarkLength, utf16Of } from '../text.ts';
import { concatenate } from './chunks.ts';

export type Inflater = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/**
 * Inflates a zlib or gzip stream at once. Undefined where it is damaged, or holds more than `size` bytes.
 * The result may lie in `room`, if that is longer than `size`.
 */
type BlockInflater = (packed: Uint8Array, size: number, room?: Uint8Array) => Uint8Array | undefined;

/** A source whose host has a faster inflater than the web's standard one. */
export interface InflatingSource extends ByteSource {
  readonly gunzip: Inflater;
  readonly inflate?: BlockInflater;
}

/** Bytes as a reader sees them: a file, a part of one, or what either decompresses to. */
export interface Content {
  readonly name: string;
  /** There are no more bytes than this. How many a compressed stream holds is not known until it ends. */
  readonly maxSize: number;
  /** Whether `maxSize` is the very size. */
  readonly sized: boolean;
  readonly gunzip?: Inflater;
  readonly inflate?: BlockInflater;
  /** As `ByteSource.read`. Rising offsets are cheap; going back may start decompression again. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/** Enough of a file's start to tell its format. */
export const HEAD_BYTES = 4096;
const FIRST_CHUNK_BYTES = 2 ** 14;
const CHUNK_BYTES = 2 ** 20;

export function storedContent(source: ByteSource | InflatingSource): Content {
  return {
    name: source.name,
    maxSize: source.size,
    sized: true,
    gunzip: 'gunzip' in source ? source.gunzip : undefined,
    inflate: 'gunzip' in source ? source.inflate : undefined,
    read: (offset, length) => source.read(offset, length),
  };
}

export function heldContent(name: string, bytes: Uint8Array): Content {
  return {
    name,
    maxSize: bytes.length,
    sized: true,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
  };
}

export function contentFrom(content: Content, start: number): Content {
  return {
    ...content,
    maxSize: Math.max(0, content.maxSize - start),
    read: (offset, length) => content.read(start + offset, length),
  };
}

/** The first chunks are small, since a header may be all that is wanted, and a stream reads ahead. */
export async function* chunksOf(content: Content): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < content.maxSize; ) {
    const chunk = await content.read(offset, Math.min(FIRST_CHUNK_BYTES + offset, CHUNK_BYTES));
    if (chunk.length === 0) return;
    offset += chunk.length;
    yield chunk;
  }
}

export async function readAll(content: Content): Promise<Uint8Array> {
  if (content.sized) return readExactly(content, 0, content.maxSize);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(content)) {
    size += chunk.length;
    checkLimit(content.name, 'decompressed bytes', size, LIMITS.bytes);
    chunks.push(chunk);
  }
  return concatenate(chunks);
}

/** For readers that jump about: a compressed stream is held whole, since going back would start it again. */
export async function seekable(content: Content): Promise<Content> {
  return content.sized ? content : { ...heldContent(content.name, await readAll(content)), inflate: content.inflate };
}

export async function readExactly(content: Content, offset: number, length: number): Promise<Uint8Array> {
  checkHolds(content, offset + length);
  checkLimit(content.name, 'bytes', length, LIMITS.bytes);
  const bytes = await content.read(offset, length);
  if (bytes.length < length)
    throw cutShort(content.name, `it ends before byte ${(offset + length).toLocaleString('en')}`);
  return bytes;
}

/** Call before allocating what a header promises. */
export function checkHolds({ name, maxSize, sized }: Content, size: number): void {
  if (size <= maxSize) return;
  const found = `${sized ? 'it holds' : 'it can hold no more than'} ${maxSize.toLocaleString('en')}`;
  throw cutShort(name, `${counted(size, 'byte')} are needed, but ${found}`);
}

/** Runs a compressed stream to its end, where its checksum is. Until then, damage may pass for data. */
export async function checkIntact(content: Content): Promise<void> {
  if (!content.sized) await content.read(content.maxSize - 1, 1);
}

export function cutShort(name: string, detail: string): InterlumeError {
  return fileError(name, `is cut short: ${detail}`);
}

/** For formats that begin with text: drops a byte-order mark, and turns UTF-16 into UTF-8. */
export async function asUtf8(content: Content): Promise<Content> {
  const head = await content.read(0, 3);
  if (!utf16Of(head)) return contentFrom(content, utf8MarkLength(head));
  return heldContent(content.name, new TextEncoder().encode(await readText(content)));
}

export async function readText(content: Content): Promise<string> {
  const bytes = await readAll(content);
  // V8 has no strings of 2²⁹ characters or more.
  checkLimit(content.name, 'bytes of text', bytes.length, 500_000_000);
  return decodeText(bytes);
}
