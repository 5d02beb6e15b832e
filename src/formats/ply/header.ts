import { checkLimit, LIMITS } from '../../data/limits.ts';
import { type StoredType, typesByName } from '../bytes/numbers.ts';
import type { Scanner } from '../bytes/scanner.ts';

export interface Property {
  readonly name: string;
  readonly type: StoredType;
  /** Only a list has this: the type of its length. */
  readonly lengthType?: StoredType;
}

export interface Element {
  /** In lower case. */
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

export interface PlyHeader {
  readonly format: (typeof FORMATS)[number];
  readonly elements: readonly Element[];
  readonly comment: string;
}

const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

const TYPES = typesByName({
  int8: 'char',
  uint8: 'uchar',
  int16: 'short',
  uint16: 'ushort',
  int32: 'int',
  uint32: 'uint',
  int64: 'long',
  uint64: 'ulong',
  float32: 'float',
  float64: 'double',
});

/** Leaves the scanner at the first byte of the data. */
export function readPlyHeader(scanner: Scanner): PlyHeader {
  const elements: Element[] = [];
  let format: PlyHeader['format'] | undefined;
  let comment = '';
  scanner.expect('ply');
  for (let word = scanner.keyword(); word !== 'end_header'; word = scanner.keyword()) {
    checkLimit(scanner.name, 'bytes of header', scanner.at, LIMITS.headerBytes);
    const element = elements.at(-1);
    if (word === 'format') format = readFormat(scanner);
    else if (word === 'element') elements.push({ name: scanner.keyword(), count: scanner.count(), properties: [] });
    else if (word === 'property' && element) element.properties.push(readProperty(scanner));
    else if (word === '' || word === 'property') throw scanner.unexpected(word, 'an element or "end_header"');
    // Some writers leave out the word "comment".
    else comment += `${word} ${scanner.line()}\n`;
  }
  if (!format) throw scanner.error('its header has no format');
  scanner.skipLine();
  return { format, elements, comment };
}

function readFormat(scanner: Scanner): PlyHeader['format'] {
  const word = scanner.keyword();
  const format = FORMATS.find((known) => known === word);
  if (!format) throw scanner.unexpected(word, 'a PLY format');
  scanner.skipLine();
  return format;
}

function readProperty(scanner: Scanner): Property {
  const lengthType = scanner.skipKeyword('list') ? readType(scanner) : undefined;
  return { lengthType, type: readType(scanner), name: scanner.line() };
}

function readType(scanner: Scanner): StoredType {
  const word = scanner.keyword();
  const type = TYPES.get(word);
  if (!type) throw scanner.unexpected(word, 'a type');
  return type;
}
