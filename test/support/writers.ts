// Tiny writers of the files that tests read. They share no code with the readers.
import { deflateSync, gzipSync } from 'node:zlib';

const SETTERS = {
  uint8: [1, 'setUint8'],
  int8: [1, 'setInt8'],
  uint16: [2, 'setUint16'],
  int16: [2, 'setInt16'],
  uint32: [4, 'setUint32'],
  int32: [4, 'setInt32'],
  int64: [8, 'setBigInt64'],
  float32: [4, 'setFloat32'],
  float64: [8, 'setFloat64'],
} as const;

export type PackedType = keyof typeof SETTERS;
type Numbers = readonly number[];

export function pack(type: PackedType, values: Numbers, bigEndian = false): Uint8Array {
  const [size, setter] = SETTERS[type];
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, at) => {
    if (setter === 'setBigInt64') view[setter](at * size, BigInt(value), !bigEndian);
    else view[setter](at * size, value, !bigEndian);
  });
  return new Uint8Array(view.buffer);
}

/** Text, as UTF-8, and bytes, one after another. */
export function join(...parts: (string | Uint8Array)[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
}

export function gzip(bytes: string | Uint8Array): Uint8Array {
  return join(gzipSync(bytes));
}

export function zlib(bytes: Uint8Array): Uint8Array {
  return join(deflateSync(bytes));
}

export function ramp(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}

/** A binary header, with a way to set its fields. */
function record(length: number, bigEndian = false) {
  const bytes = new Uint8Array(length);
  return {
    bytes,
    put: (offset: number, type: PackedType, values: Numbers) => bytes.set(pack(type, values, bigEndian), offset),
    putText: (offset: number, text: string) => bytes.set(join(text), offset),
  };
}

export interface NiftiSpec {
  dims?: Numbers;
  values?: Numbers;
  type?: PackedType;
  /** Overrides the code that `type` gives. */
  datatype?: number;
  bigEndian?: boolean;
  magic?: 'n+1' | 'ni1' | 'n+2' | 'ni2' | '';
  /** Beginning with qfac. */
  pixdim?: Numbers;
  scaling?: Numbers;
  units?: number;
  /** b, c, d and the offset. */
  qform?: Numbers;
  /** Three rows of four. */
  sform?: Numbers;
  spmOrigin?: Numbers;
  intent?: number;
  /** The text of each. */
  extensions?: readonly string[];
}

const NIFTI_CODES = {
  uint8: 2,
  int16: 4,
  int32: 8,
  float32: 16,
  float64: 64,
  int8: 256,
  uint16: 512,
  uint32: 768,
  int64: 1024,
};

function niftiExtension(text: string, bigEndian?: boolean): Uint8Array {
  const { bytes, put, putText } = record(16 * Math.ceil((8 + join(text).length) / 16), bigEndian);
  put(0, 'int32', [bytes.length]);
  putText(8, text);
  return bytes;
}

/** The XML of a NIfTI extension, with a label table for each volume. */
export function caretXml(...tables: string[]): string {
  const volumes = tables.map(
    (labels, at) => `<VolumeInformation Index="${at}"><LabelTable>${labels}</LabelTable></VolumeInformation>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?> <CaretExtension>${volumes.join('')}</CaretExtension>\n`;
}

/** The header and the voxels, apart. An empty `magic` gives Analyze. */
export function niftiParts(spec: NiftiSpec = {}): [Uint8Array, Uint8Array] {
  const { dims = [2, 3, 4], type = 'int16', magic = 'n+1', pixdim = [1, 1, 1, 1], bigEndian } = spec;
  const second = magic.endsWith('2');
  const length = second ? 540 : 348;
  const single = magic.includes('+');
  const extensions = join(...(spec.extensions ?? []).map((text) => niftiExtension(text, bigEndian)));
  const { bytes, put, putText } = record(
    single || spec.extensions ? length + 4 + extensions.length : length,
    bigEndian,
  );
  if (spec.extensions) bytes.set(join(Uint8Array.of(1, 0, 0, 0), extensions), length);
  const real = second ? 'float64' : 'float32';
  put(0, 'int32', [length]);
  putText(second ? 4 : 344, magic);
  put(second ? 12 : 70, 'int16', [spec.datatype ?? NIFTI_CODES[type]]);
  put(second ? 16 : 40, second ? 'int64' : 'int16', [dims.length, ...dims]);
  put(second ? 104 : 76, real, pixdim);
  put(second ? 168 : 108, second ? 'int64' : real, [single ? bytes.length : 0]);
  put(second ? 176 : 112, real, spec.scaling ?? []);
  put(second ? 500 : 123, second ? 'int32' : 'uint8', [spec.units ?? 0]);
  put(second ? 344 : 252, second ? 'int32' : 'int16', [spec.qform ? 2 : 0, spec.sform ? 1 : 0]);
  put(second ? 352 : 256, real, spec.qform ?? []);
  put(second ? 400 : 280, real, spec.sform ?? []);
  put(second ? 504 : 68, second ? 'int32' : 'int16', [spec.intent ?? 0]);
  put(253, 'int16', spec.spmOrigin ?? []);
  return [bytes, pack(type, spec.values ?? ramp(dims.reduce((a, b) => a * b)), bigEndian)];
}

export function nifti(spec?: NiftiSpec): Uint8Array {
  return join(...niftiParts(spec));
}

/** By default 2×3×4 raw bytes. A field that is undefined is left out. */
export function nrrd(
  fields: Record<string, string | undefined>,
  data: string | Uint8Array = '',
  pairs: Record<string, string | number> = {},
): Uint8Array {
  const { sizes = '2 3 4' } = fields;
  const all = { type: 'uint8', dimension: sizes.split(' ').length, sizes, encoding: 'raw', ...fields };
  const lines = Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${value}\n`));
  return join(
    'NRRD0005\n# a comment\nnote:=a: b\n',
    ...lines,
    ...Object.entries(pairs).map(([key, value]) => `${key}:=${value}\n`),
    '\n',
    data,
  );
}

/** By default 2×3×4 bytes after the header. A field that is undefined is left out. */
export function metaImage(fields: Record<string, string | undefined>, data: string | Uint8Array = ''): Uint8Array {
  const { DimSize = '2 3 4', ElementDataFile = 'LOCAL', ...more } = fields;
  const all = { ObjectType: 'Image', NDims: DimSize.split(' ').length, DimSize, ElementType: 'MET_UCHAR', ...more };
  const lines = Object.entries(all).flatMap(([name, value]) => (value === undefined ? [] : `${name} = ${value}\n`));
  return join(...lines, `ElementDataFile = ${ElementDataFile}\n`, data);
}

export interface TrkSpec {
  /** For each track: x, y, z and the scalars of each point. */
  tracks: readonly (readonly Numbers[])[];
  scalarNames?: readonly string[];
  /** One number for each track. */
  weights?: Numbers;
  dims?: Numbers;
  voxelSize?: Numbers;
  /** Three rows of four. */
  matrix?: Numbers;
  order?: string;
  count?: number;
  bigEndian?: boolean;
}

export function trk({ tracks, weights, matrix, bigEndian, ...spec }: TrkSpec): Uint8Array {
  const { bytes, put, putText } = record(1000, bigEndian);
  putText(0, 'TRACK');
  put(6, 'int16', spec.dims ?? [10, 10, 10]);
  put(12, 'float32', spec.voxelSize ?? [1, 1, 1]);
  put(36, 'int16', [tracks[0][0].length - 3]);
  for (const [slot, name] of (spec.scalarNames ?? []).entries()) putText(38 + 20 * slot, name);
  put(238, 'int16', [weights ? 1 : 0]);
  putText(240, weights ? 'weight' : '');
  put(440, 'float32', matrix ? [...matrix, 0, 0, 0, 1] : []);
  putText(948, spec.order ?? 'RAS');
  put(988, 'int32', [spec.count ?? tracks.length, 2, 1000]);
  const body = tracks.flatMap((points, at) => [
    pack('int32', [points.length], bigEndian),
    pack('float32', [...points.flat(), ...(weights ? [weights[at]] : [])], bigEndian),
  ]);
  return join(bytes, ...body);
}

/** Each track is packed x, y, z. */
export function tck(tracks: readonly Numbers[], datatype = 'Float32LE'): Uint8Array {
  const header = `mrtrix tracks\ncount: ${tracks.length}\ndatatype: ${datatype}\nfile: . 99\nEND\n`.padEnd(99, '\0');
  const values = [...tracks.flatMap((track) => [...track, NaN, NaN, NaN]), Infinity, Infinity, Infinity];
  return join(header, pack(datatype.includes('64') ? 'float64' : 'float32', values, datatype.endsWith('BE')));
}

/** Each facet is nine coordinates. */
export function binaryStl(facets: readonly Numbers[], title = ''): Uint8Array {
  const body = facets.flatMap((facet) => [pack('float32', [0, 0, 0, ...facet]), new Uint8Array(2)]);
  return join(title.padEnd(80), pack('uint32', [facets.length]), ...body);
}

export function textStl(facets: readonly Numbers[], title = ''): string {
  const corners = (facet: Numbers) => [0, 3, 6].map((at) => `vertex ${facet.slice(at, at + 3).join(' ')}\n`).join('');
  const body = facets.map((facet) => `facet normal 0 0 1\nouter loop\n${corners(facet)}endloop\nendfacet\n`);
  return `solid ${title}\n${body.join('')}endsolid ${title}\n`;
}

/** Numbers of one type within a row of PLY or an array of VTK. */
export type Run = readonly [PackedType, ...number[]];

export function ply(format: 'ascii' | 'binary_little_endian' | 'binary_big_endian', header: string, rows: Run[][]) {
  const body = rows.map((runs) =>
    format === 'ascii'
      ? `${runs.flatMap(([, ...values]) => values).join(' ')}\n`
      : join(...runs.map(([type, ...values]) => pack(type, values, format === 'binary_big_endian'))),
  );
  return join(`ply\nformat ${format} 1.0\n${header}\nend_header\n`, ...body);
}

/** Legacy polydata, from lines of text and the arrays between them. */
export function vtk(encoding: 'ASCII' | 'BINARY', parts: (string | Run)[], title = ''): Uint8Array {
  const body = parts.map((part) => {
    if (typeof part === 'string') return `${part}\n`;
    const [type, ...values] = part;
    return join(encoding === 'ASCII' ? values.join(' ') : pack(type, values, true), '\n');
  });
  return join(`# vtk DataFile Version 5.1\n${title}\n${encoding}\nDATASET POLYDATA\n`, ...body);
}

export interface GiftiArray {
  intent: string;
  rows: readonly Numbers[];
  name?: string;
  /** They override the defaults, and the data is written to suit them. */
  attributes?: Record<string, string>;
}

export function gifti(arrays: readonly GiftiArray[]): string {
  const elements = arrays.map(({ intent, rows, name = '', attributes }) => {
    const type = intent === 'TRIANGLE' ? 'int32' : 'float32';
    const all = {
      Intent: `NIFTI_INTENT_${intent}`,
      DataType: `NIFTI_TYPE_${type.toUpperCase()}`,
      ArrayIndexingOrder: 'RowMajorOrder',
      Dimensionality: 2,
      Dim0: rows.length,
      Dim1: rows[0].length,
      Encoding: 'ASCII',
      Endian: 'LittleEndian',
      ...attributes,
    };
    const byRows = all.ArrayIndexingOrder === 'RowMajorOrder';
    const values = byRows ? rows.flat() : rows[0].flatMap((_, column) => rows.map((row) => row[column]));
    const bytes = pack(type, values, all.Endian === 'BigEndian');
    const data = {
      ASCII: values.join(' '),
      Base64Binary: Buffer.from(bytes).toString('base64'),
      GZipBase64Binary: deflateSync(bytes).toString('base64'),
    }[all.Encoding];
    const tag = Object.entries(all).map(([key, value]) => `${key}="${value}"`);
    const metadata = `<MetaData><MD><Name>Name</Name><Value><![CDATA[${name}]]></Value></MD></MetaData>`;
    return `<DataArray ${tag.join(' ')}>\n${metadata}\n<Data>${data ?? ''}</Data>\n</DataArray>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE GIFTI SYSTEM "gifti.dtd">\n<GIFTI>\n${elements.join('')}</GIFTI>\n`;
}
