import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, checkHolds, cutShort } from '../bytes/content.ts';
import { bytesPer, decodeNumbers, isCount, product, type StoredType } from '../bytes/numbers.ts';
import { Scanner } from '../bytes/scanner.ts';
import { readStrided, type Slab, stridesOf } from '../bytes/strided.ts';
import { decodeText } from '../text.ts';
import type { Attributes, Group, Variable } from './model.ts';
import { textsOf } from './texts.ts';

// The classic format, with 64-bit offsets (CDF-2) and with 64-bit data (CDF-5). netcdfjs lacks the last, and needs
// the whole file in memory, where one member of an ensemble should cost only its own bytes.

const TEXT = 2;
/** By their codes, from 1. */
const TYPES: readonly StoredType[] = [
  'int8',
  'uint8',
  'int16',
  'int32',
  'float32',
  'float64',
  'uint8',
  'uint16',
  'uint32',
  'int64',
  'uint64',
];
const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
const MOST_AXES = 32;

interface Entry extends Omit<Variable, 'read'> {
  readonly isText: boolean;
  /** Whether its first axis is the unlimited one, along which the variables alternate. */
  readonly inRecords: boolean;
  readonly offset: number;
}

export async function openClassic(content: Content): Promise<Group> {
  const { records: stated, attributes, entries } = await readHeader(content);
  const bytesOf = ({ shape, inRecords, type }: Entry): number =>
    product(shape.slice(inRecords ? 1 : 0)) * bytesPer(type);
  const recorded = entries.filter(({ inRecords }) => inRecords);
  // A lone record variable is not padded.
  const recordBytes = recorded.reduce(
    (sum, entry) => sum + (recorded.length > 1 ? padded(bytesOf(entry)) : bytesOf(entry)),
    0,
  );
  const records =
    stated ?? (recordBytes && Math.max(0, Math.floor((content.maxSize - recorded[0].offset) / recordBytes)));

  const variableOf = (entry: Entry): Variable => {
    const { isText, inRecords, offset, ...described } = entry;
    const shape = inRecords ? [records, ...entry.shape.slice(1)] : entry.shape;
    const size = bytesPer(entry.type);
    const strides = stridesOf(shape, size);
    if (inRecords) strides[0] = recordBytes;
    if (!inRecords || records > 0)
      checkHolds(content, offset + (inRecords ? (records - 1) * recordBytes : 0) + bytesOf(entry));
    const bytes = (slab: Slab): Promise<Uint8Array> => readStrided(content, { offset, strides, size }, slab);
    if (isText) return textsOf({ ...described, shape }, bytes);
    return { ...described, shape, read: async (slab) => decodeNumbers(await bytes(slab), entry.type, false) };
  };
  const [variables, texts] = [false, true].map((text) =>
    entries.filter(({ isText }) => isText === text).map(variableOf),
  );
  return { attributes, variables, texts, groups: [] };
}

/** The header does not state its length, so more is read until it fits. */
async function readHeader(content: Content): Promise<Header> {
  for (let length = 2 ** 14; ; length *= 4) {
    checkLimit(content.name, 'bytes of a header', length, LIMITS.headerBytes);
    const bytes = await content.read(0, length);
    try {
      return new HeaderParser(content.name, bytes).parse();
    } catch (error) {
      const isCut = error instanceof Error && error.message.startsWith(cutShort(content.name, '').message);
      if (!isCut || bytes.length < length) throw error;
    }
  }
}

function padded(length: number): number {
  return 4 * Math.ceil(length / 4);
}

interface Header {
  /** Undefined in a file that was written as a stream. */
  readonly records?: number;
  readonly attributes: Attributes;
  readonly entries: readonly Entry[];
}

class HeaderParser {
  private readonly scanner: Scanner;
  private readonly version: number;

  constructor(file: string, bytes: Uint8Array) {
    this.scanner = new Scanner(file, bytes);
    this.version = this.scanner.take(4)[3];
  }

  parse(): Header {
    const stated = this.scanner.scalar(this.version === 5 ? 'int64' : 'uint32', false);
    const streamed = stated === -1 || (this.version !== 5 && stated === 2 ** 32 - 1);
    if (!streamed && !isCount(stated)) throw this.damaged('count of records');
    const dimensions = this.list('dimensions', () => ({ name: this.name(), length: this.count() }));
    const attributes = this.attributes();
    return {
      records: streamed ? undefined : stated,
      attributes,
      entries: this.list('variables', () => this.variable(dimensions)),
    };
  }

  private variable(dimensions: readonly { name: string; length: number }[]): Entry {
    const name = this.name();
    const rank = this.count();
    checkLimit(this.scanner.name, 'axes of a variable', rank, MOST_AXES);
    const axes = Array.from({ length: rank }, () => dimensions[this.count()]);
    if (axes.some((axis, at) => !axis || (at > 0 && axis.length === 0))) throw this.damaged('dimensions of a variable');
    const attributes = this.attributes();
    const { type, isText } = this.type();
    // The stated size is too narrow for variables over 4 GB, and follows from the shape.
    this.scanner.take(this.version === 5 ? 8 : 4);
    const offset = this.scanner.scalar(this.version === 1 ? 'uint32' : 'uint64', false);
    const shape = axes.map(({ length }) => length);
    return {
      name,
      dimensions: axes.map(({ name }) => name),
      shape,
      type,
      attributes,
      isText,
      inRecords: shape[0] === 0,
      offset,
    };
  }

  private attributes(): Attributes {
    return new Map(
      this.list('attributes', (): [string, string | number[]] => {
        const name = this.name();
        const { type, isText } = this.type();
        const bytes = this.block(this.count() * bytesPer(type));
        return [name, isText ? decodeText(bytes).replaceAll('\0', '') : [...decodeNumbers(bytes, type, false)]];
      }),
    );
  }

  private list<Item>(kind: keyof typeof TAGS, item: () => Item): Item[] {
    const tag = this.scanner.scalar('uint32', false);
    const length = this.count();
    if (tag !== TAGS[kind] && (tag !== 0 || length !== 0)) throw this.damaged(`list of ${kind}`);
    this.scanner.checkRoom(8 * length);
    return Array.from({ length }, item);
  }

  private type(): { type: StoredType; isText: boolean } {
    const code = this.scanner.scalar('uint32', false);
    if (!TYPES[code - 1]) throw this.damaged('type of number');
    return { type: TYPES[code - 1], isText: code === TEXT };
  }

  private name(): string {
    return decodeText(this.block(this.count()));
  }

  private block(length: number): Uint8Array {
    return this.scanner.take(padded(length)).subarray(0, length);
  }

  private count(): number {
    const count = this.scanner.scalar(this.version === 5 ? 'uint64' : 'uint32', false);
    if (!isCount(count)) throw this.damaged('count');
    return count;
  }

  private damaged(what: string): Error {
    return fileError(this.scanner.name, `its header is damaged, in the ${what} before byte ${this.scanner.at}`);
  }
}
