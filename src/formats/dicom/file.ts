import { Inflate } from 'fflate';
import { fileError } from '../../data/errors.ts';
import { piecesOf } from '../bytes/chunks.ts';
import { type Content, chunksOf, contentFrom } from '../bytes/content.ts';
import { contentOf, GREATEST_RATIO } from '../bytes/inflate.ts';
import { streamedContent } from '../bytes/streamed-content.ts';
import type { ByteSource } from '../source.ts';
import type { Attributes } from './attributes.ts';
import { type Element, readElements } from './elements.ts';
import { hasPreamble, SIGNATURE_BYTES } from './signature.ts';

export const FLOAT_PIXELS = 0x7fe00008;
export const DOUBLE_PIXELS = 0x7fe00009;
const PIXELS = 0x7fe00010;
const BIG_ENDIAN = '1.2.840.10008.1.2.2';
const DEFLATED = '1.2.840.10008.1.2.1.99';

/** A file of which all but the pixels has been read. */
export interface DicomFile {
  readonly source: ByteSource;
  readonly syntax: string;
  readonly littleEndian: boolean;
  readonly attributes: Attributes;
  /** A report, a plan or a directory has none. */
  readonly pixels?: Element;
  /** The bytes in which `pixels` lies. They are opened anew, so that a series holds no stream for each file. */
  open(): Promise<Content>;
}

export async function readDicomFile(source: ByteSource): Promise<DicomFile> {
  const content = await contentOf(source);
  const first = hasPreamble(await content.read(0, SIGNATURE_BYTES)) ? SIGNATURE_BYTES : 0;
  const meta = await readElements(content, first, true, (tag) => tag >>> 16 !== 2);
  if (!meta.last) throw fileError(source.name, 'is cut short: it ends within its header');
  const start = meta.last.at;
  const syntax = meta.attributes.text('TransferSyntaxUID');
  const littleEndian = syntax !== BIG_ENDIAN;
  async function open(): Promise<Content> {
    const stored = contentFrom(await contentOf(source), start);
    return syntax === DEFLATED ? inflated(stored) : stored;
  }
  const isPixels = (tag: number): boolean => tag >= FLOAT_PIXELS && tag <= PIXELS;
  const { attributes, last: pixels } = await readElements(await open(), 0, littleEndian, isPixels);
  return { source, syntax, littleEndian, attributes, pixels, open };
}

function inflated(packed: Content): Content {
  return streamedContent(packed.name, GREATEST_RATIO * packed.maxSize, async function* () {
    const chunks: Uint8Array[] = [];
    const inflater = new Inflate((chunk) => chunks.push(chunk));
    for await (const chunk of chunksOf(packed)) {
      for (const piece of piecesOf(chunk, 2 ** 14)) {
        try {
          inflater.push(piece);
        } catch {
          throw fileError(packed.name, 'its compressed data is damaged');
        }
        yield* chunks.splice(0);
      }
    }
  });
}
