import { fileError } from '../data/errors.ts';
import { type Content, checkHolds, checkIntact, readExactly, storedContent } from './bytes/content.ts';
import { bytesPer, type StoredType } from './bytes/numbers.ts';
import { openNamedSibling } from './siblings.ts';
import type { ByteSource } from './source.ts';
import { counted, words } from './text.ts';

/** A pattern may promise any number of files, so names are made only as they are opened. */
export interface FileNames {
  readonly length: number;
  at(index: number): string | undefined;
}

/** Gives the bytes of the `count` numbers that a file holds. */
export type DecodeFile = (file: Content, count: number) => Promise<Content>;

/** `slice%03d.raw`, then up to four numbers. */
const PATTERN = /^([^%]*)%(0?)(\d{0,2})[diu](\S*)((?:\s+-?\d+){0,4})$/;

/**
 * The names of `slice%03d.raw first last step`; undefined where the text is no such pattern.
 * Numbers that are left out are those that give one file to each of the `slices`.
 */
export function patternNames(text: string, slices: number): FileNames | undefined {
  const pattern = PATTERN.exec(text);
  if (!pattern) return undefined;
  const [, prefix, zero, width, suffix, numbers] = pattern;
  const [first = 1, last = first + slices - 1, step = Math.trunc((last - first) / (slices - 1)) || 1] =
    words(numbers).map(Number);
  return {
    length: Math.floor((last - first) / step) + 1,
    at: (index) => prefix + String(first + index * step).padStart(Number(width), zero || ' ') + suffix,
  };
}

/** The decoded bytes of a detached header's `count` numbers, which its files hold in equal shares. */
export async function readDataFiles(
  source: ByteSource,
  names: FileNames,
  type: StoredType,
  count: number,
  decode: DecodeFile,
): Promise<Content> {
  const { length } = names;
  if (!(length >= 1) || count % length !== 0) {
    throw fileError(source.name, `its ${counted(count, 'value')} do not divide among ${counted(length, 'data file')}`);
  }
  const size = (count / length) * bytesPer(type);
  const shares: Content[] = [];
  for (let index = 0; index < length; index++) {
    const file = storedContent(await openNamedSibling(source, names.at(index) ?? ''));
    shares.push(await decode(file, count / length));
    checkHolds(shares[index], size);
  }
  return length === 1 ? shares[0] : endToEnd(source.name, shares, size);
}

function endToEnd(name: string, shares: readonly Content[], size: number): Content {
  const maxSize = size * shares.length;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, maxSize - offset)));
    for (let filled = 0; filled < bytes.length; ) {
      const content = shares[Math.floor((offset + filled) / size)];
      const start = (offset + filled) % size;
      const part = await readExactly(content, start, Math.min(size - start, bytes.length - filled));
      if (start + part.length === size) await checkIntact(content);
      bytes.set(part, filled);
      filled += part.length;
    }
    return bytes;
  }
  return { name, maxSize, sized: true, read };
}
