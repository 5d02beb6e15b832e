// Writers of Zarr stores, and zarrita as an independent reader. They share no code with Interlume's reader.
import { readFile } from 'node:fs/promises';
import { join as joinPath } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import Blosc from 'numcodecs/blosc';
import LZ4 from 'numcodecs/lz4';
import Zstd from 'numcodecs/zstd';
import * as zarr from 'zarrita';
import { join, type PackedType, pack } from './writers.ts';

/** A store's files by key, for `folderWith` and `serveFiles`. */
export type Files = Record<string, Uint8Array>;
type Numbers = readonly number[];

export interface ArraySpec {
  shape: Numbers;
  /** The value at an index along every axis. */
  value: (...index: number[]) => number;
  version?: 2 | 3;
  chunks?: Numbers;
  /** In Zarr 3, the shape of a shard. */
  shards?: Numbers;
  indexAt?: 'start' | 'end';
  type?: PackedType;
  bigEndian?: boolean;
  order?: 'C' | 'F';
  separator?: '.' | '/';
  codec?: keyof typeof CODECS;
  /** Chunks that hold nothing else are left out. */
  fill?: number;
  names?: readonly string[];
  /** Overrides keys of the metadata. */
  metadata?: object;
}

const BLOSC = { cname: 'zstd', clevel: 1, shuffle: 1, blocksize: 0 };

export const CODECS = {
  blosc: [BLOSC, (bytes) => Blosc.fromConfig({ id: 'blosc', ...BLOSC }).encode(bytes)],
  zstd: [{ level: 1 }, (bytes) => Zstd.fromConfig({ id: 'zstd', level: 1 }).encode(bytes)],
  lz4: [{ acceleration: 1 }, (bytes) => LZ4.fromConfig({ id: 'lz4', acceleration: 1 }).encode(bytes)],
  gzip: [{ level: 1 }, gzipSync],
  zlib: [{ level: 1 }, deflateSync],
  crc32c: [{}, withCrc32c],
} as const;

export const json = (value: unknown) => join(JSON.stringify(value));

export function under(path: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([key, bytes]) => [`${path}/${key}`, bytes]));
}

/** Every index of a shape, with the last axis fastest. */
export function indicesOf(shape: Numbers): number[][] {
  const along = (size: number) => [...Array(size).keys()];
  return shape.reduce((all, size) => all.flatMap((index) => along(size).map((at) => index.concat(at))), [[]]);
}

function withCrc32c(bytes: Uint8Array) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  }
  return join(bytes, pack('int32', [~crc]));
}

async function chunkAt(spec: ArraySpec, position: Numbers) {
  const { shape, chunks = shape, value, fill = 0, type = 'uint8', order, codec } = spec;
  const inner = order === 'F' ? indicesOf(chunks.toReversed()).map((index) => index.reverse()) : indicesOf(chunks);
  const values = inner.map((offsets) => {
    const index = offsets.map((offset, axis) => position[axis] * chunks[axis] + offset);
    return index.every((at, axis) => at < shape[axis]) ? value(...index) : fill;
  });
  if (values.every((each) => Object.is(each, fill))) return undefined;
  const bytes = pack(type, values, spec.bigEndian);
  return codec ? join(await CODECS[codec][1](bytes)) : bytes;
}

async function shardAt(spec: ArraySpec, position: Numbers) {
  const counts = spec.shards.map((size, axis) => size / spec.chunks[axis]);
  const places = indicesOf(counts).map((inner) => inner.map((at, axis) => position[axis] * counts[axis] + at));
  const chunks = await Promise.all(places.map((place) => chunkAt(spec, place)));
  let end = spec.indexAt === 'start' ? 16 * chunks.length + 4 : 0;
  const entries = chunks.flatMap((chunk) => {
    end += chunk?.length ?? 0;
    return chunk ? [end - chunk.length, chunk.length] : [-1, -1];
  });
  const [index, stored] = [withCrc32c(pack('int64', entries)), chunks.filter(Boolean)];
  if (stored.length === 0) return undefined;
  return spec.indexAt === 'start' ? join(index, ...stored) : join(...stored, index);
}

function metadataOf(spec: ArraySpec): Files {
  const { shape, chunks = shape, shards, type = 'uint8', fill = 0, order = 'C', separator, codec, names } = spec;
  const common = { shape, fill_value: Number.isFinite(fill) ? fill : String(fill) };
  if (spec.version !== 3) {
    const dtype = `${spec.bigEndian ? '>' : '<'}${type[0]}${pack(type, [0]).length}`;
    const compressor = codec ? { id: codec, ...CODECS[codec][0] } : null;
    const own = { zarr_format: 2, chunks, dtype, order, compressor, filters: null, dimension_separator: separator };
    const attributes = names && { '.zattrs': json({ _ARRAY_DIMENSIONS: names }) };
    return { '.zarray': json({ ...common, ...own, ...spec.metadata }), ...attributes };
  }
  const bytes = (endian: string) => ({ name: 'bytes', configuration: { endian } });
  const codecs = [
    ...(order === 'F' ? [{ name: 'transpose', configuration: { order: [...shape.keys()].reverse() } }] : []),
    bytes(spec.bigEndian ? 'big' : 'little'),
    ...(codec ? [{ name: codec, configuration: CODECS[codec][0] }] : []),
  ];
  const index = { index_codecs: [bytes('little'), { name: 'crc32c' }], index_location: spec.indexAt };
  const own = {
    zarr_format: 3,
    node_type: 'array',
    data_type: type,
    chunk_grid: { name: 'regular', configuration: { chunk_shape: shards ?? chunks } },
    chunk_key_encoding: { name: 'default', configuration: { separator } },
    codecs: shards ? [{ name: 'sharding_indexed', configuration: { chunk_shape: chunks, codecs, ...index } }] : codecs,
    dimension_names: names,
  };
  return { 'zarr.json': json({ ...common, ...own, ...spec.metadata }) };
}

/** A bare array. zarrita's writer has no Zarr 2, shards, gzip, zlib or checksums. */
export async function zarrArray(spec: ArraySpec): Promise<Files> {
  const { shape, chunks = shape, shards, version, separator = version === 3 ? '/' : '.' } = spec;
  const files = metadataOf(spec);
  for (const position of indicesOf(shape.map((size, axis) => Math.ceil(size / (shards ?? chunks)[axis])))) {
    const bytes = await (shards ? shardAt : chunkAt)(spec, position);
    if (bytes) files[(version === 3 ? ['c', ...position] : position).join(separator)] = bytes;
  }
  return files;
}

export interface ImageSpec {
  /** 2 gives OME-Zarr 0.4, and 3 gives 0.5. */
  version?: 2 | 3;
  /** One letter for each axis. */
  axes?: string;
  levels: readonly (ArraySpec & { scale?: Numbers; translation?: Numbers })[];
  /** Of the whole pyramid. */
  scale?: Numbers;
  translation?: Numbers;
  /** Further attributes, such as `omero`. */
  attributes?: object;
}

export function zarrGroup(version: 2 | 3, attributes: object): Files {
  if (version === 2) return { '.zgroup': json({ zarr_format: 2 }), '.zattrs': json(attributes) };
  return {
    'zarr.json': json({ zarr_format: 3, node_type: 'group', attributes: { ome: { version: '0.5', ...attributes } } }),
  };
}

export async function omeZarr(spec: ImageSpec): Promise<Files> {
  const { version = 2, axes = 'zyx', levels, attributes } = spec;
  const transforms = ({ scale = [...axes].map(() => 1), translation }: Pick<ImageSpec, 'scale' | 'translation'>) => [
    { type: 'scale', scale },
    ...(translation ? [{ type: 'translation', translation }] : []),
  ];
  const multiscale = {
    axes: [...axes].map((name) => ({ name, type: { t: 'time', c: 'channel' }[name] ?? 'space' })),
    datasets: levels.map((level, at) => ({ path: `${at}`, coordinateTransformations: transforms(level) })),
    coordinateTransformations: transforms(spec),
  };
  const arrays = await Promise.all(
    levels.map(async (level, at) => under(`${at}`, await zarrArray({ version, ...level }))),
  );
  return Object.assign(zarrGroup(version, { multiscales: [multiscale], ...attributes }), ...arrays);
}

/** A bare Zarr 3 array from zarrita's own writer. `data` has the last axis fastest. */
export async function zarritaArray(options, data): Promise<Files> {
  const store = new Map<string, Uint8Array>();
  const array = await zarr.create(store, options);
  const stride = options.shape.map((_, axis) => options.shape.slice(axis + 1).reduce((a, b) => a * b, 1));
  await zarr.set(array, null, { data, shape: options.shape, stride });
  return Object.fromEntries([...store].map(([key, bytes]) => [key.slice(1), bytes]));
}

/** A whole array of a store on disk, as zarrita alone reads it. */
export async function readByZarrita(folder: string, path: string) {
  const store = { get: (key: string) => readFile(joinPath(folder, key)).catch(() => undefined) };
  return zarr.get(await zarr.open(zarr.root(store).resolve(path), { kind: 'array' }));
}
