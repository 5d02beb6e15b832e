import { registry } from 'zarrita';
import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { quote } from '../text.ts';
import type { Version2 } from './array-metadata.ts';
import { type Document, invalid } from './documents.ts';
import { decodedType, TYPE_CODES, type ZarrType } from './types.ts';

const MOST_CODECS = 16;

const named = z.object({ name: z.string(), configuration: z.record(z.string(), z.unknown()).default({}) });

export const codecsSchema = z
  .array(z.preprocess((codec) => (typeof codec === 'string' ? { name: codec } : codec), named))
  .max(MOST_CODECS);

export type Codec = z.output<typeof named>;

/** How a stored chunk becomes numbers. It is plain data, so that it can be sent to another thread. */
export interface Encoding {
  readonly type: ZarrType;
  readonly chunkShape: readonly number[];
  /** The codecs from bytes to bytes, in the order of encoding. */
  readonly compressors: readonly Codec[];
  readonly version: 2 | 3;
  /** The metadata of an array of one such chunk, without those codecs. */
  readonly uncompressed: object;
}

export function encodingOfVersion2(document: Document, type: ZarrType, metadata: Version2): Encoding {
  const { chunks, dtype, order, compressor, filters } = metadata;
  const compressors = compressor ? [{ name: compressor.id, configuration: compressor }] : [];
  // zarrita turns this filter into codecs of Zarr 3.
  for (const { id } of filters ?? []) if (id !== 'fixedscaleoffset') checkKnown(document, `numcodecs.${id}`);
  if (compressor) checkKnown(document, `numcodecs.${compressor.id}`);
  const decodedCode = dtype[0] + TYPE_CODES[decodedType(type)];
  const uncompressed = { shape: chunks, chunks, dtype: decodedCode, order, filters, fill_value: null };
  return { type, chunkShape: chunks, compressors, version: 2, uncompressed };
}

export function encodingOfVersion3(
  document: Document,
  type: ZarrType,
  chunkShape: readonly number[],
  codecs: readonly Codec[],
): Encoding {
  for (const { name } of codecs) checkKnown(document, name);
  const split = codecs.findIndex(({ name }) => name === 'bytes') + 1;
  if (split === 0) throw invalid(document, 'bytes codec');
  const { endian = 'little' } = codecs[split - 1].configuration;
  if (endian !== 'little' && endian !== 'big') throw invalid(document, 'endian');
  checkTransposition(document, codecs, chunkShape.length);
  const uncompressed = {
    node_type: 'array',
    shape: chunkShape,
    data_type: decodedType(type),
    chunk_grid: { name: 'regular', configuration: { chunk_shape: chunkShape } },
    chunk_key_encoding: { name: 'default' },
    codecs: codecs.slice(0, split),
    fill_value: null,
  };
  const compressors = codecs.slice(split).map((codec) => ({ ...codec, name: shortName(codec.name) }));
  return { type, chunkShape, compressors, version: 3, uncompressed };
}

function checkKnown({ name }: Document, codec: string): void {
  if (!registry.has(codec)) throw fileError(name, `has the codec ${quote(shortName(codec))}, which is not read`);
}

function shortName(codec: string): string {
  return codec.replace(/^numcodecs\./, '');
}

/** zarrita would heed only one of several, and takes any list for an order. */
function checkTransposition(document: Document, codecs: readonly Codec[], rank: number): void {
  const permutation = z
    .array(z.int().min(0).lt(rank))
    .refine((order) => order.length === rank && new Set(order).size === rank);
  const orders = codecs.filter(({ name }) => name === 'transpose').map(({ configuration }) => configuration.order);
  const atMostOne = z.array(permutation.or(z.enum(['C', 'F']))).max(1);
  if (!atMostOne.safeParse(orders).success) throw invalid(document, 'transpose order');
}
