import type { XmlElement } from '@rgrove/parse-xml';
import { checkLimit, LIMITS } from '../../../data/limits.ts';
import { concatenate } from '../../bytes/chunks.ts';
import { asUtf8, type Content, contentFrom, cutShort, heldContent, readAll, seekable } from '../../bytes/content.ts';
import { readXml } from '../../bytes/xml.ts';

/** A VTK XML file with its numbers taken out, since they may be gigabytes, or bytes that no XML parser accepts. */
export interface Outline {
  readonly root: XmlElement;
  /** The bytes of the text that is directly within an element. */
  textOf(element: XmlElement): Uint8Array;
  /** From the first byte of the appended data to its closing tag. */
  readonly appended?: Content;
}

const [OPEN, CLOSE, SPACE, QUOTE, APOSTROPHE, UNDERSCORE, HYPHEN] = [...'<> "\'_-'].map((sign) => sign.charCodeAt(0));
/** Where all data is appended, the tags usually end within this. */
const FIRST_BYTES = 2 ** 18;
const LAST_BYTES = 256;
const encoded = (text: string): Uint8Array => new TextEncoder().encode(text);
const decoded = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export async function readOutline(file: Content): Promise<Outline> {
  const content = await seekable(await asUtf8(file));
  let parts = partsOf(file.name, await content.read(0, FIRST_BYTES));
  if (!parts.appendedAt && content.maxSize > FIRST_BYTES) parts = partsOf(file.name, await readAll(content));
  const { markup, texts, appendedAt } = parts;
  return {
    root: await readXml(heldContent(file.name, concatenate(markup))),
    textOf: (element) =>
      concatenate(
        element.children.flatMap(
          (child) => ('text' in child && child.type === 'text' && texts[Number(child.text)]) || [],
        ),
      ),
    appended: appendedAt ? await appendedFrom(contentFrom(content, appendedAt)) : undefined,
  };
}

/** The tags, with each text between them replaced by its number among `texts`. */
function partsOf(file: string, bytes: Uint8Array): { markup: Uint8Array[]; texts: Uint8Array[]; appendedAt?: number } {
  const markup: Uint8Array[] = [];
  const texts: Uint8Array[] = [];
  let size = 0;
  for (let at = 0, start = bytes.indexOf(OPEN); start >= 0; start = bytes.indexOf(OPEN, at)) {
    while (at < start && bytes[at] <= SPACE) at++;
    if (at < start) markup.push(encoded(String(texts.push(bytes.subarray(at, start)) - 1)));
    at = endOfTag(bytes, start);
    const tag = bytes.subarray(start, at);
    size += tag.length;
    checkLimit(file, 'bytes of XML tags', size, LIMITS.headerBytes);
    markup.push(tag);
    if (decoded(tag.subarray(0, 13)) !== '<AppendedData' || decoded(tag).endsWith('/>')) continue;
    while (bytes[at] <= SPACE) at++;
    if (bytes[at] !== UNDERSCORE) continue;
    return { markup: [...markup, encoded('</AppendedData></VTKFile>')], texts, appendedAt: at + 1 };
  }
  return { markup, texts };
}

function endOfTag(bytes: Uint8Array, start: number): number {
  const comment = bytes[start + 2] === HYPHEN && bytes[start + 3] === HYPHEN;
  let quote = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at];
    if (comment) {
      if (byte === CLOSE && bytes[at - 1] === HYPHEN && bytes[at - 2] === HYPHEN) return at + 1;
    } else if (quote) quote = byte === quote ? 0 : quote;
    else if (byte === QUOTE || byte === APOSTROPHE) quote = byte;
    else if (byte === CLOSE) return at + 1;
  }
  return bytes.length;
}

async function appendedFrom(rest: Content): Promise<Content> {
  const start = Math.max(0, rest.maxSize - LAST_BYTES);
  const end = String.fromCharCode(...(await rest.read(start, LAST_BYTES))).lastIndexOf('</AppendedData');
  if (end < 0) throw cutShort(rest.name, 'its appended data has no end');
  return { ...rest, maxSize: start + end };
}
