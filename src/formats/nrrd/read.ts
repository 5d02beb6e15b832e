import { fileError } from '../../data/errors.ts';
import { asUtf8, contentFrom } from '../bytes/content.ts';
import { bytesPer, heldType, product, typesByName } from '../bytes/numbers.ts';
import { type DecodeFile, type FileNames, patternNames, readDataFiles } from '../data-files.ts';
import { checkSizes, gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { readTextHeader } from '../text-header.ts';
import { decodeData, encodingOf } from './encodings.ts';
import { NrrdHeader } from './header.ts';
import { byKind } from './kinds.ts';
import { placementOf } from './placement.ts';
import { segmentsOf } from './segments.ts';

const TYPES = typesByName({
  int8: 'signed char, char, int8_t',
  uint8: 'uchar, unsigned char, uint8_t',
  int16: 'short, short int, signed short, signed short int, int16_t',
  uint16: 'ushort, unsigned short, unsigned short int, uint16_t',
  int32: 'int, signed int, int32_t',
  uint32: 'uint, unsigned int, uint32_t',
  int64: 'longlong, long long, long long int, signed long long, signed long long int, int64_t',
  uint64: 'ulonglong, unsigned long long, unsigned long long int, uint64_t',
  float32: 'float',
  float64: 'double',
});

const MOST_AXES = 16;

export async function readNrrd(input: Input): Promise<GridReader> {
  const file = await asUtf8(input.content);
  const header = await readTextHeader(file, NrrdHeader);
  const type = TYPES.get(header.keyword('type'));
  if (!type) throw fileError(file.name, `has the type ${quote(header.keyword('type'))}, which is not read`);
  const sizes = sizesOf(header);
  const isText = encodingOf(header) === 'text';
  const placement = placementOf(header, sizes);
  const volumes = product(sizes.filter((_, axis) => !placement.spatialAxes.includes(axis)));
  const decode: DecodeFile = (data, count) => decodeData(header, data, type, count);
  const names = dataFileNames(header, sizes);
  const reader = gridReader(file.name, {
    ...placement,
    objects: segmentsOf(header, volumes),
    sizes,
    type: isText ? heldType(type) : type,
    littleEndian: isText || bytesPer(type) === 1 || isLittleEndian(header),
    slope: 1,
    intercept: 0,
    content: await (names
      ? readDataFiles(input.source, names, type, product(sizes), decode)
      : decode(contentFrom(file, header.length), product(sizes))),
  });
  return byKind(reader, header, sizes, placement.spatialAxes);
}

/** Undefined where the data is attached. */
function dataFileNames(header: NrrdHeader, sizes: readonly number[]): FileNames | undefined {
  const field = header.text('data file');
  if (field === undefined) return undefined;
  if (header.listedFiles.length > 0) return header.listedFiles;
  // A pattern has numbers after it. Without them, a percent sign is part of a name.
  return (/\s-?\d+$/.test(field) ? patternNames(field, sizes[sizes.length - 1]) : undefined) ?? [field];
}

function sizesOf(header: NrrdHeader): number[] {
  const dimension = Number(header.keyword('dimension'));
  if (!(dimension <= MOST_AXES)) throw header.invalid('dimension');
  const sizes = header.numbers('sizes');
  if (sizes.length !== dimension)
    throw fileError(header.file, `has ${dimension} dimensions, but ${sizes.length} sizes`);
  checkSizes(header.file, sizes);
  return sizes;
}

function isLittleEndian(header: NrrdHeader): boolean {
  const order = header.keyword('endian');
  if (order !== 'little' && order !== 'big') throw header.invalid('endian');
  return order === 'little';
}
