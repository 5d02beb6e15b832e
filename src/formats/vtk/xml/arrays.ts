import type { XmlElement } from '@rgrove/parse-xml';
import { ARRAY_TYPES, type NumberArray } from '../../../data/arrays.ts';
import { fileError, InterlumeError } from '../../../data/errors.ts';
import { checkLimit, LIMITS } from '../../../data/limits.ts';
import { decodeBase64 } from '../../bytes/base64.ts';
import { concatenate, joined } from '../../bytes/chunks.ts';
import { type Content, contentFrom, heldContent, readExactly } from '../../bytes/content.ts';
import { decodeIndices } from '../../bytes/indices.ts';
import {
  bytesOf,
  bytesPer,
  decodeNumbers,
  heldType,
  isCount,
  type StoredType,
  typesByName,
  unpackBits,
} from '../../bytes/numbers.ts';
import { Scanner } from '../../bytes/scanner.ts';
import { childElements } from '../../bytes/xml.ts';
import { quote } from '../../text.ts';
import { blocksOf, type Storage } from './blocks.ts';
import type { Outline } from './outline.ts';

const TYPES = typesByName({
  int8: 'char',
  uint8: 'bit',
  int16: 'short',
  uint16: 'unsigned_short',
  int32: 'int',
  uint32: 'unsigned_int',
  int64: 'idtype',
  uint64: 'unsigned_long_long',
  float32: 'float',
  float64: 'double',
});

const typeName = ({ attributes }: XmlElement): string => attributes.type?.toLowerCase() ?? '';

export function holdsNumbers(array: XmlElement): boolean {
  return TYPES.has(typeName(array));
}

/** Reads the `DataArray` elements of one file, in any encoding. */
export class XmlArrays {
  readonly file: string;
  private readonly outline: Outline;
  private readonly storage: Storage;
  private readonly inflate: Content['inflate'];
  /** Where each appended array ends, by its start, if they are in base64. */
  private readonly ends?: ReadonlyMap<number, number>;

  constructor({ name, inflate }: Content, outline: Outline) {
    this.file = name;
    this.inflate = inflate;
    this.outline = outline;
    this.storage = storageOf(name, outline.root);
    if (childElements(outline.root, 'AppendedData')[0]?.attributes.encoding?.toLowerCase() !== 'base64') return;
    const starts = [...new Set(offsetsIn(outline.root))].sort((a, b) => a - b);
    this.ends = new Map(starts.map((start, at) => [start, starts[at + 1] ?? outline.appended?.maxSize]));
  }

  /** `count` is needed only for bits, whose last byte may have some to spare. */
  async numbers(array: XmlElement, count = 0): Promise<NumberArray> {
    const { littleEndian } = this.storage;
    const values = await this.read<NumberArray>(array, {
      fromText: (scanner, words, type) => scanner.typed(type, words),
      allocate: (length, type) => new ARRAY_TYPES[heldType(type)](length),
      decode: (bytes, type, into) =>
        littleEndian && heldType(type) === type
          ? bytesOf(into).set(bytes)
          : into.set(decodeNumbers(bytes, type, littleEndian)),
    });
    const packed = typeName(array) === 'bit' && values.length === Math.ceil(count / 8) && !isText(array);
    return packed ? unpackBits(values, count) : values;
  }

  /** The file has the end of each list. This puts a 0 before them. */
  async offsets(array: XmlElement): Promise<Uint32Array> {
    const ends = await this.indices(array, 1);
    return ends.byteOffset > 0 ? new Uint32Array(ends.buffer) : joined([new Uint32Array(1), ends]);
  }

  /** Binary ones leave `room` for so many zeros before them, in their buffer. */
  indices(array: XmlElement, room = 0): Promise<Uint32Array> {
    return this.read<Uint32Array>(array, {
      fromText: (scanner, words) => scanner.indices(words),
      allocate: (length) => new Uint32Array(room + length).subarray(room),
      decode: (bytes, type, into) => decodeIndices(this.file, bytes, type, this.storage.littleEndian, into),
    });
  }

  /** Puts the array's name into any fault that is found in it. */
  private async read<Values extends NumberArray>(array: XmlElement, decoder: Decoder<Values>): Promise<Values> {
    try {
      return await this.decoded(array, decoder);
    } catch (error) {
      if (!(error instanceof InterlumeError) || !array.attributes.Name) throw error;
      throw new InterlumeError(error.kind, `${error.message}, in the array ${quote(array.attributes.Name)}`);
    }
  }

  private async decoded<Values extends NumberArray>(array: XmlElement, decoder: Decoder<Values>): Promise<Values> {
    const type = TYPES.get(typeName(array));
    if (!type) throw fileError(this.file, `${quote(array.attributes.type ?? '')} is no type of number`);
    if (isText(array)) {
      const scanner = new Scanner(this.file, this.outline.textOf(array));
      return decoder.fromText(scanner, scanner.wordsLeft(), type);
    }
    const content = await this.contentOf(array);
    if (content.maxSize === 0) return decoder.allocate(0, type);
    const { size, blocks } = await blocksOf({ ...content, inflate: this.inflate }, this.storage);
    const width = bytesPer(type);
    checkLimit(this.file, 'bytes of numbers', size, LIMITS.bytes);
    if (size % width !== 0) throw fileError(this.file, `${size} bytes are no whole number of ${type} values`);
    const values = decoder.allocate(size / width, type);
    let filled = 0;
    let spare: Uint8Array = new Uint8Array();
    for await (const block of blocks) {
      const bytes = spare.length > 0 ? concatenate([spare, block]) : block;
      const count = Math.floor(bytes.length / width);
      decoder.decode(bytes.subarray(0, count * width), type, values.subarray(filled, filled + count) as Values);
      filled += count;
      spare = new Uint8Array(bytes.subarray(count * width));
    }
    return values;
  }

  private async contentOf(array: XmlElement): Promise<Content> {
    const { file, outline, ends } = this;
    const { format = '', offset = '' } = array.attributes;
    if (format.toLowerCase() === 'binary') return heldContent(file, decodeBase64(file, outline.textOf(array)));
    if (format.toLowerCase() !== 'appended') throw fileError(file, `${quote(format)} is none of VTK's formats`);
    const start = Number(offset || NaN);
    if (!outline.appended || !isCount(start) || start > outline.appended.maxSize) {
      throw fileError(file, `has no appended data at the offset ${quote(offset)}`);
    }
    if (!ends) return contentFrom(outline.appended, start);
    const text = await readExactly(outline.appended, start, (ends.get(start) as number) - start);
    return heldContent(file, decodeBase64(file, text));
  }
}

interface Decoder<Values> {
  fromText(scanner: Scanner, words: number, type: StoredType): Values;
  allocate(length: number, type: StoredType): Values;
  decode(bytes: Uint8Array, type: StoredType, into: Values): void;
}

function isText({ attributes: { format = 'ascii' } }: XmlElement): boolean {
  return format.toLowerCase() === 'ascii';
}

function offsetsIn(element: XmlElement): number[] {
  const offset = Number(element.attributes.offset);
  return isCount(offset) ? [offset] : childElements(element).flatMap(offsetsIn);
}

function storageOf(file: string, { attributes }: XmlElement): Storage {
  const { byte_order = '', header_type = '', compressor = '' } = attributes;
  const method = (['zlib', 'LZ4'] as const).find(
    (name) => compressor.toLowerCase() === `vtk${name}datacompressor`.toLowerCase(),
  );
  if (compressor && !method) throw fileError(file, `is compressed by ${quote(compressor)}; only zlib and LZ4 are read`);
  return {
    littleEndian: !/big/i.test(byte_order),
    headerType: /64/.test(header_type) ? 'uint64' : 'uint32',
    compressor: method,
  };
}
