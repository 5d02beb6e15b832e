import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type Content, heldContent, readAll, readExactly } from '../bytes/content.ts';
import { bytesPer, decodeNumbers, GETTERS, type StoredType, viewOf } from '../bytes/numbers.ts';
import { MOST_PLANES } from '../planes.ts';
import { decodeText } from '../text.ts';

// The structure of TIFF 6.0 and of BigTIFF. geotiff is not used: its decoders have no bound on what they give.

const TAGS = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  ImageDescription: 270,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  XResolution: 282,
  YResolution: 283,
  PlanarConfiguration: 284,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  SampleFormat: 339,
  JPEGTables: 347,
  ImageDepth: 32997,
  MetaMorphPlanes: 33629,
  ZeissInfo: 34412,
  ImageJCounts: 50838,
  ImageJData: 50839,
} as const;

export type Tag = keyof typeof TAGS;

const RATIONAL = 5;
const TYPES: Readonly<Record<number, StoredType>> = {
  1: 'uint8',
  2: 'uint8',
  3: 'uint16',
  4: 'uint32',
  [RATIONAL]: 'uint32',
  7: 'uint8',
  8: 'int16',
  9: 'int32',
  11: 'float32',
  12: 'float64',
  16: 'uint64',
  17: 'int64',
};
const MOST_ENTRIES = 4096;
/** Holds most directories whole, so that a page costs one read. */
const FIRST_BYTES = 512;

/** The tags of one page. Their values are fetched when asked for, and an absent tag has none. */
export class Directory {
  readonly content: Content;
  readonly littleEndian: boolean;
  private readonly entries: Uint8Array;
  private readonly word: 'uint32' | 'uint64';

  constructor(content: Content, littleEndian: boolean, word: 'uint32' | 'uint64', entries: Uint8Array) {
    [this.content, this.littleEndian, this.word, this.entries] = [content, littleEndian, word, entries];
  }

  has(tag: Tag): boolean {
    return this.entry(tag) !== undefined;
  }

  async bytes(tag: Tag): Promise<Uint8Array> {
    const entry = this.entry(tag);
    if (!entry) return new Uint8Array();
    const [view, size] = [viewOf(entry), bytesPer(this.word)];
    const code = view.getUint16(2, this.littleEndian);
    if (!TYPES[code]) throw fileError(this.content.name, `its ${tag} has the unknown type ${code}`);
    const [count, offset] = [4, 4 + size].map((at) => GETTERS[this.word](view, at, this.littleEndian));
    const length = count * bytesPer(TYPES[code]) * (code === RATIONAL ? 2 : 1);
    checkLimit(this.content.name, `bytes of ${tag}`, length, LIMITS.headerBytes);
    return length <= size ? entry.subarray(4 + size, 4 + size + length) : readExactly(this.content, offset, length);
  }

  /** A fraction gives two. */
  async numbers(tag: Tag): Promise<number[]> {
    const entry = this.entry(tag);
    if (!entry) return [];
    const bytes = await this.bytes(tag);
    return [...decodeNumbers(bytes, TYPES[viewOf(entry).getUint16(2, this.littleEndian)], this.littleEndian)];
  }

  async number(tag: Tag, usual: number): Promise<number> {
    return (await this.numbers(tag))[0] ?? usual;
  }

  async text(tag: Tag): Promise<string> {
    const bytes = await this.bytes(tag);
    return decodeText(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes);
  }

  private entry(tag: Tag): Uint8Array | undefined {
    const [view, size] = [viewOf(this.entries), 4 + 2 * bytesPer(this.word)];
    for (let at = 0; at < this.entries.length; at += size) {
      if (view.getUint16(at, this.littleEndian) === TAGS[tag]) return this.entries.subarray(at, at + size);
    }
    return undefined;
  }
}

/** A file's pages, in order. There is at least one. */
export async function allDirectories(file: Content): Promise<Directory[]> {
  // TIFF points back and forth, which a compressed stream cannot follow.
  const content = file.sized ? file : heldContent(file.name, await readAll(file));
  const head = viewOf(await readExactly(content, 0, 16));
  const littleEndian = head.getUint16(0) === 0x4949;
  const version = head.getUint16(2, littleEndian);
  if (version !== 42 && version !== 43) throw fileError(file.name, 'does not begin as TIFF does');
  const [word, countType] = version === 42 ? (['uint32', 'uint16'] as const) : (['uint64', 'uint64'] as const);
  const size = bytesPer(word);
  const found = new Map<number, Directory>();
  let [at, total] = [GETTERS[word](head, size, littleEndian), 0];
  do {
    if (found.has(at) || at < 2 * size) throw fileError(file.name, 'its list of pages is damaged');
    checkLimit(file.name, 'pages', found.size + 1, MOST_PLANES);
    const start = await readExactly(content, at, Math.max(Math.min(FIRST_BYTES, content.maxSize - at), 8));
    const count = GETTERS[countType](viewOf(start), 0, littleEndian);
    checkLimit(file.name, 'tags of a page', count, MOST_ENTRIES);
    const end = bytesPer(countType) + count * (4 + 2 * size);
    total += end;
    if (total > content.maxSize && found.size > 0) throw fileError(file.name, 'its list of pages is damaged');
    const bytes = end + size <= start.length ? start : await readExactly(content, at, end + size);
    found.set(at, new Directory(content, littleEndian, word, bytes.subarray(bytesPer(countType), end)));
    at = GETTERS[word](viewOf(bytes), end, littleEndian);
  } while (at !== 0);
  return [...found.values()];
}
