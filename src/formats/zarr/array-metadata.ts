import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { bytesPer, product } from '../bytes/numbers.ts';
import { quote } from '../text.ts';
import { type Codec, codecsSchema, type Encoding, encodingOfVersion2, encodingOfVersion3 } from './codecs.ts';
import { type Document, invalid, keyOf, member, parsed, type ZarrNode } from './documents.ts';
import { type Sharding, shardingOf } from './shards.ts';
import { fillNumber, memoryType, typeNamed, type ZarrType } from './types.ts';

/** An array of either version of Zarr, checked. */
export interface ZarrArray {
  readonly shape: readonly number[];
  readonly dimensionNames?: readonly (string | null)[];
  readonly fill: number;
  /** Of a sharded array, this describes the inner chunks. */
  readonly encoding: Encoding;
  readonly sharding?: Sharding;
  /** The file at a place in the grid of chunks, or of shards. */
  keyAt(position: readonly number[]): string;
}

const MOST_AXES = 32;

const sizes = z.array(z.int().positive()).min(1).max(MOST_AXES);
const separator = z.enum(['.', '/']).nullish();
const names = z.array(z.string().nullable()).optional().catch(undefined);
const filter = z.looseObject({ id: z.string() });
const common = { shape: sizes, fill_value: z.union([z.number(), z.string(), z.boolean()]).nullish() };

const version2 = z.object({
  ...common,
  zarr_format: z.literal(2),
  chunks: sizes,
  dtype: z.string().regex(/^[<>|]/),
  order: z.enum(['C', 'F']).default('C'),
  compressor: filter.nullish(),
  filters: z.array(filter).nullish(),
  dimension_separator: separator,
});

const version3 = z.object({
  ...common,
  zarr_format: z.literal(3),
  data_type: z.string(),
  chunk_grid: z.object({ name: z.literal('regular'), configuration: z.object({ chunk_shape: sizes }) }),
  chunk_key_encoding: z.object({ name: z.enum(['default', 'v2']), configuration: z.object({ separator }).optional() }),
  codecs: codecsSchema,
  storage_transformers: z.tuple([]).optional(),
  dimension_names: names,
});

export type Version2 = z.output<typeof version2>;

export function arrayOf(node: ZarrNode, document: Document): ZarrArray {
  const array = node.version === 2 ? fromVersion2(node, document) : fromVersion3(node, document);
  const { type, chunkShape } = array.encoding;
  if (chunkShape.length !== array.shape.length) throw invalid(document, 'chunk shape');
  checkLimit(document.name, 'voxels', product(array.shape), Number.MAX_SAFE_INTEGER);
  checkLimit(document.name, 'bytes in a chunk', product(chunkShape) * bytesPer(memoryType(type)), LIMITS.chunkBytes);
  return array;
}

function fromVersion2({ path, attributes }: ZarrNode, document: Document): ZarrArray {
  const metadata = parsed(version2, document);
  const type = typeOf(document, metadata.dtype);
  return {
    shape: metadata.shape,
    dimensionNames: names.parse(member(attributes.json, '_ARRAY_DIMENSIONS')),
    fill: fillOf(document, type, metadata.fill_value),
    encoding: encodingOfVersion2(document, type, metadata),
    keyAt: (position) => keyOf(path, position.join(metadata.dimension_separator ?? '.')),
  };
}

function fromVersion3({ path }: ZarrNode, document: Document): ZarrArray {
  const metadata = parsed(version3, document);
  const type = typeOf(document, metadata.data_type);
  const outerShape = metadata.chunk_grid.configuration.chunk_shape;
  const sharding = shardingOf(document, metadata.codecs, outerShape);
  const codecs: readonly Codec[] = sharding?.codecs ?? metadata.codecs;
  const { name, configuration } = metadata.chunk_key_encoding;
  const [prefix, usualSeparator] = name === 'v2' ? [[], '.'] : [['c'], '/'];
  return {
    shape: metadata.shape,
    dimensionNames: metadata.dimension_names,
    fill: fillOf(document, type, metadata.fill_value),
    encoding: encodingOfVersion3(document, type, sharding?.chunkShape ?? outerShape, codecs),
    sharding,
    keyAt: (position) => keyOf(path, [...prefix, ...position].join(configuration?.separator ?? usualSeparator)),
  };
}

function typeOf({ name }: Document, text: string): ZarrType {
  const type = typeNamed(text);
  if (!type) throw fileError(name, `has the type ${quote(text)}, which is not read`);
  return type;
}

function fillOf(document: Document, type: ZarrType, fill: Version2['fill_value']): number {
  const value = fillNumber(type, fill);
  if (value === undefined) throw invalid(document, 'fill_value');
  return value;
}
