import { fileError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { asUtf8, type Content, chunksOf, contentFrom, cutShort } from '../bytes/content.ts';
import { gunzipped } from '../bytes/inflate.ts';
import { bytesPer, isCount, type StoredType } from '../bytes/numbers.ts';
import { afterBytes, decodedWhole, FROM_END, numbersInText } from '../bytes/payload.ts';
import { quote } from '../text.ts';
import type { NrrdHeader } from './header.ts';

type Encoding = 'raw' | 'gzip' | 'bzip2' | 'hex' | 'text';

const ENCODINGS: ReadonlyMap<string, Encoding> = new Map([
  ['raw', 'raw'],
  ['gz', 'gzip'],
  ['gzip', 'gzip'],
  ['bz2', 'bzip2'],
  ['bzip2', 'bzip2'],
  ['hex', 'hex'],
  ['ascii', 'text'],
  ['text', 'text'],
  ['txt', 'text'],
]);

const LF = 0x0a;
const SPACE = 0x20;

export function encodingOf(header: NrrdHeader): Encoding {
  const name = header.keyword('encoding');
  const encoding = ENCODINGS.get(name);
  if (!encoding) throw fileError(header.file, `has the unknown encoding ${quote(name)}`);
  return encoding;
}

/** The bytes of the `count` numbers in a file. Text gives little-endian numbers of the type that holds `type`. */
export async function decodeData(header: NrrdHeader, file: Content, type: StoredType, count: number): Promise<Content> {
  const [lineSkip = 0] = header.numbers('line skip');
  const [byteSkip = 0] = header.numbers('byte skip');
  const encoding = encodingOf(header);
  if (!isCount(lineSkip)) throw header.invalid('line skip');
  if (!isCount(byteSkip) && (byteSkip !== FROM_END || encoding === 'text' || encoding === 'hex')) {
    throw header.invalid('byte skip');
  }
  const data = await afterLines(encoding === 'text' ? await asUtf8(file) : file, lineSkip);
  const size = count * bytesPer(type);

  // Bytes are skipped after decompression, but before text is parsed.
  switch (encoding) {
    case 'raw':
      return afterBytes(data, byteSkip, size);
    case 'gzip':
      return afterBytes(gunzipped(data), byteSkip, size);
    case 'bzip2': {
      const { bunzip2 } = await import('../bytes/bzip2.ts');
      return afterBytes(decodedWhole(data, LIMITS.bytes, bunzip2), byteSkip, size);
    }
    case 'hex':
      return decodedWhole(contentFrom(data, byteSkip), Math.floor(data.maxSize / 2), decodeHex);
    case 'text':
      return numbersInText(contentFrom(data, byteSkip), type, count);
  }
}

async function afterLines(content: Content, lines: number): Promise<Content> {
  if (lines === 0) return content;
  let [offset, left] = [0, lines];
  for await (const chunk of chunksOf(content)) {
    for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) {
      if (--left === 0) return contentFrom(content, offset + at + 1);
    }
    offset += chunk.length;
  }
  throw cutShort(content.name, 'it ends within the lines that are to be skipped');
}

function decodeHex(name: string, text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(text.length / 2));
  let digits = 0;
  for (const character of text) {
    if (character <= SPACE) continue;
    const digit = Number.parseInt(String.fromCharCode(character), 16);
    if (Number.isNaN(digit)) throw fileError(name, `has ${quote(String.fromCharCode(character))} among its hex digits`);
    bytes[digits >> 1] |= digits++ % 2 ? digit : digit << 4;
  }
  return bytes.subarray(0, digits >> 1);
}
