import { fileError } from '../../data/errors.ts';
import { type Content, contentFrom, readExactly } from '../bytes/content.ts';
import { headerNumbers, isCount, type StoredType, viewOf } from '../bytes/numbers.ts';
import { checkSizes } from '../grid-reader.ts';

// nifti-reader-js is not used: it refuses Analyze, and prefers the qform wherever its code is the higher.

/** Type, count, and byte offset in version 1; then type and byte offset in version 2. */
const FIELDS = {
  dim: ['int16', 8, 40, 'int64', 16],
  intent: ['int16', 1, 68, 'int32', 504],
  datatype: ['int16', 1, 70, 'int16', 12],
  pixdim: ['float32', 8, 76, 'float64', 104],
  voxOffset: ['float32', 1, 108, 'int64', 168],
  /** Slope and intercept. SPM keeps them in the same place in Analyze. */
  scaling: ['float32', 2, 112, 'float64', 176],
  units: ['uint8', 1, 123, 'int32', 500],
  /** Of the qform and of the sform. */
  formCodes: ['int16', 2, 252, 'int32', 344],
  /** The quaternion's b, c and d, then the offset. */
  qform: ['float32', 6, 256, 'float64', 352],
  sform: ['float32', 12, 280, 'float64', 400],
} as const;

const TYPES: Readonly<Record<number, StoredType>> = {
  2: 'uint8',
  4: 'int16',
  8: 'int32',
  16: 'float32',
  64: 'float64',
  128: 'uint8',
  256: 'int8',
  512: 'uint16',
  768: 'uint32',
  1024: 'int64',
  1280: 'uint64',
  2304: 'uint8',
};

/** The bytes of a voxel of RGB24 and RGBA32. */
const COLOR_SAMPLES: Readonly<Record<number, number>> = { 128: 3, 2304: 4 };

const REFUSED_TYPES: Readonly<Record<number, string>> = {
  1: 'one-bit',
  32: 'complex',
  1536: '128-bit',
  1792: 'complex',
  2048: 'complex',
};

const VERSION_1_BYTES = 348;
const VERSION_2_BYTES = 540;
/** In a single file, four bytes after the header say whether extensions follow. */
const EXTENSION_FLAG_BYTES = 4;
const SPM_ORIGIN_OFFSET = 253;

export interface NiftiHeader {
  readonly type: StoredType;
  /** Of a voxel: 1, or the parts of its colour. */
  readonly samples: number;
  readonly littleEndian: boolean;
  /** At least three. */
  readonly sizes: readonly number[];
  /** Whether the voxels are in an `.img` file of their own. */
  readonly paired: boolean;
  readonly dataOffset: number;
  /** Only Analyze has this: the voxel at the world's origin, counted from 1, or zeros. */
  readonly spmOrigin?: readonly number[];
  /** What follows the header, where it says that there are extensions. */
  readonly extensions?: Content;
  field(name: keyof typeof FIELDS): number[];
}

/** Undefined where the content does not begin as NIfTI or Analyze does. */
export async function readNiftiHeader(content: Content): Promise<NiftiHeader | undefined> {
  const start = await content.read(0, 4);
  if (start.length < 4) return undefined;
  const littleEndian = start[0] !== 0;
  const length = viewOf(start).getInt32(0, littleEndian);
  if (length !== VERSION_1_BYTES && length !== VERSION_2_BYTES) return undefined;

  const bytes = await readExactly(content, 0, length);
  const numbers = headerNumbers(bytes, littleEndian);
  const field: NiftiHeader['field'] = (name) => {
    const [type, count, offset, type2, offset2] = FIELDS[name];
    return length === VERSION_1_BYTES ? numbers(type, offset, count) : numbers(type2, offset2, count);
  };
  const magic = String.fromCharCode(...numbers('uint8', length === VERSION_1_BYTES ? 344 : 4, 3));
  const analyze = !/^n[i+][12]$/.test(magic);
  if (analyze && length === VERSION_2_BYTES) throw fileError(content.name, 'lacks the signature of NIfTI-2');
  if (!analyze && Math.floor(field('intent')[0] / 100) === 30) {
    throw fileError(content.name, 'is CIFTI, which holds a matrix and not a volume');
  }

  const paired = analyze || magic[1] === 'i';
  const dataOffset = Math.max(Math.floor(field('voxOffset')[0]), paired ? 0 : length + EXTENSION_FLAG_BYTES);
  if (!isCount(dataOffset)) throw fileError(content.name, `its voxel offset of ${dataOffset} is not valid`);
  const [extended] = analyze ? [] : await content.read(length, 1);
  const beforeVoxels = paired ? content : { ...content, maxSize: dataOffset };
  return {
    extensions: extended ? contentFrom(beforeVoxels, length + EXTENSION_FLAG_BYTES) : undefined,
    type: typeOf(content.name, field('datatype')[0]),
    samples: COLOR_SAMPLES[field('datatype')[0]] ?? 1,
    sizes: sizesOf(content.name, field('dim')),
    spmOrigin: analyze ? numbers('int16', SPM_ORIGIN_OFFSET, 3) : undefined,
    littleEndian,
    paired,
    dataOffset,
    field,
  };
}

/** For a `datatype` code. */
function typeOf(file: string, code: number): StoredType {
  if (code in TYPES) return TYPES[code];
  if (code in REFUSED_TYPES) throw fileError(file, `has ${REFUSED_TYPES[code]} voxels, which are not read`);
  throw fileError(file, `has the unknown data type ${code}`);
}

function sizesOf(file: string, [dimension, ...all]: number[]): number[] {
  if (dimension < 1 || dimension > all.length) throw fileError(file, `has ${dimension} dimensions, not 1 to 7`);
  // Some writers leave an unused time axis at 0.
  const sizes = all.map((size, axis) => (axis >= dimension || (axis > 2 && size === 0) ? 1 : size));
  checkSizes(file, sizes.slice(0, dimension));
  return sizes;
}
