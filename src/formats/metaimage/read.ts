import { fileError } from '../../data/errors.ts';
import { RAS_FROM_LPS } from '../../math/affine.ts';
import { asUtf8 } from '../bytes/content.ts';
import { heldType, type StoredType, typesByName } from '../bytes/numbers.ts';
import { checkSizes, gridReader } from '../grid-reader.ts';
import type { GridReader } from '../opened.ts';
import type { Input } from '../reader.ts';
import { quote } from '../text.ts';
import { readTextHeader } from '../text-header.ts';
import { asColorsOrVectors } from '../vectors.ts';
import { MetaHeader } from './header.ts';
import { worldFromIndexOf } from './placement.ts';
import { isText, voxelsOf } from './voxels.ts';

/** A long has four bytes on every machine. */
const TYPES = typesByName({
  int8: 'char, ascii_char',
  uint8: 'uchar',
  int16: 'short',
  uint16: 'ushort',
  int32: 'int, long',
  uint32: 'uint, ulong',
  int64: 'long_long',
  uint64: 'ulong_long',
  float32: 'float',
  float64: 'double',
});

const MOST_AXES = 10;
const SLOPE = 'ElementToIntensityFunctionSlope';
const OFFSET = 'ElementToIntensityFunctionOffset';

export async function readMetaImage({ source, content }: Input): Promise<GridReader> {
  const file = await asUtf8(content);
  const header = await readTextHeader(file, MetaHeader);
  const objectType = header.text('ObjectType') ?? 'Image';
  if (objectType.toLowerCase() !== 'image') throw fileError(file.name, `holds a ${quote(objectType)}, not an image`);
  const type = typeOf(header);
  const dims = dimsOf(header);
  const [channels = 1] = header.numbers('ElementNumberOfChannels');
  checkSizes(file.name, [channels]);
  const sizes = [channels, ...dims];
  const [slope = 1] = header.numbers(SLOPE);
  const [intercept = 0] = header.numbers(OFFSET);
  if (!Number.isFinite(slope) || slope === 0) throw header.invalid(SLOPE);
  if (!Number.isFinite(intercept)) throw header.invalid(OFFSET);
  const reader = gridReader(file.name, {
    content: await voxelsOf(source, file, header, type, sizes),
    type: isText(header) ? heldType(type) : type,
    littleEndian: isText(header) || !header.flag(header.spelling('BinaryDataByteOrderMSB', 'ElementByteOrderMSB')),
    sizes,
    spatialAxes: [1, 2, 3].slice(0, dims.length),
    worldFromIndex: worldFromIndexOf(header, dims.length),
    wasLps: true,
    slope,
    intercept,
    unit: 'millimeter',
  });
  return asColorsOrVectors(reader, channels, RAS_FROM_LPS);
}

function typeOf(header: MetaHeader): StoredType {
  const type = TYPES.get(header.keyword('ElementType').replace(/^met_|_(array|matrix)$/g, ''));
  if (!type) throw header.invalid('ElementType');
  return type;
}

function dimsOf(header: MetaHeader): number[] {
  const dimension = Number(header.keyword('NDims'));
  if (!Number.isInteger(dimension) || dimension < 1 || dimension > MOST_AXES) throw header.invalid('NDims');
  const dims = header.leading('DimSize', dimension);
  if (dims.length === 0) throw header.invalid('DimSize');
  checkSizes(header.file, dims);
  return dims;
}
