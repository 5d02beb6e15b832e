import { ARRAY_TYPES } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { type Content, chunksOf, contentFrom, heldContent, readAll } from './content.ts';
import { bytesPer, heldType, type StoredType } from './numbers.ts';
import { Scanner } from './scanner.ts';

type Decoder = (file: string, encoded: Uint8Array) => Uint8Array;

/** As a byte skip: the data is the end of the file, whatever comes before. */
export const FROM_END = -1;
const SPACE = 0x20;
const COMMA = 0x2c;

/** The `size` bytes of data that follow a skip. */
export async function afterBytes(content: Content, skip: number, size: number): Promise<Content> {
  if (skip !== FROM_END) return contentFrom(content, skip);
  let end = content.sized ? content.maxSize : 0;
  if (!content.sized) for await (const chunk of chunksOf(content)) end += chunk.length;
  return contentFrom({ ...content, maxSize: end, sized: true }, Math.max(0, end - size));
}

/** Decodes all of the data at the first read, and keeps it. */
export function decodedWhole(encoded: Content, maxSize: number, decode: Decoder): Content {
  let decoded: Promise<Content> | undefined;
  const { name } = encoded;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    decoded ??= readAll(encoded).then((bytes) => heldContent(name, decode(name, bytes)));
    return (await decoded).read(offset, length);
  }
  return { name, maxSize, sized: false, read };
}

/** Numbers written as text, as little-endian ones of the type that holds `type`. */
export function numbersInText(content: Content, type: StoredType, count: number): Content {
  return decodedWhole(content, content.maxSize * bytesPer(type), (name, text) => {
    const spaced = text.map((byte) => (byte === COMMA ? SPACE : byte));
    const numbers = new Scanner(name, spaced).numbers(count);
    const values = new ARRAY_TYPES[heldType(type)](numbers);
    const misfit = type === 'float32' ? -1 : numbers.findIndex((number, at) => Math.abs(number - values[at]) >= 1);
    if (misfit >= 0) throw fileError(name, `its value ${numbers[misfit]} does not fit its type, ${type}`);
    return new Uint8Array(values.buffer);
  });
}
