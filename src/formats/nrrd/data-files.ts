import { fileError } from '../../data/errors.ts';
import { type Content, checkHolds, checkIntact, readExactly, storedContent } from '../bytes/content.ts';
import { bytesPer, type StoredType } from '../bytes/numbers.ts';
import { openNamedSibling } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { counted } from '../text.ts';
import { decodeData } from './encodings.ts';
import type { NrrdHeader } from './header.ts';

/** `slice%03d.raw first last step`, with an optional dimension after it. */
const PATTERN = /^([^%]*)%(0?)(\d{0,2})[diu](\S*)\s+(-?\d+)\s+(-?\d+)\s+(-?\d+)(\s+\d+)?$/;

/** The decoded bytes of a detached header's `count` numbers, which its files hold in equal shares. */
export async function detachedData(
  source: ByteSource,
  header: NrrdHeader,
  type: StoredType,
  count: number,
): Promise<Content> {
  const { length, at } = fileNames(header);
  if (!(length >= 1) || count % length !== 0) {
    throw fileError(header.file, `its ${counted(count, 'value')} do not divide among ${counted(length, 'data file')}`);
  }
  const size = (count / length) * bytesPer(type);
  const shares: Content[] = [];
  for (let index = 0; index < length; index++) {
    const file = storedContent(await openNamedSibling(source, at(index)));
    shares.push(await decodeData(header, file, type, count / length));
    checkHolds(shares[index], size);
  }
  return length === 1 ? shares[0] : joined(header.file, shares, size);
}

/** A pattern may promise any number of files, so names are made only as they are opened. */
function fileNames(header: NrrdHeader): { length: number; at(index: number): string } {
  const field = header.text('data file') ?? '';
  const pattern = PATTERN.exec(field);
  if (!pattern) {
    const names = header.listedFiles.length > 0 ? header.listedFiles : [field];
    return { length: names.length, at: (index) => names[index] };
  }
  const [, prefix, zero, width, suffix] = pattern;
  const [first, last, step] = pattern.slice(5, 8).map(Number);
  return {
    length: Math.floor((last - first) / step) + 1,
    at: (index) => prefix + String(first + index * step).padStart(Number(width), zero || ' ') + suffix,
  };
}

function joined(name: string, shares: readonly Content[], size: number): Content {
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
