import { symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder.ts';
import { join, pack } from '../support/writers.ts';
import { type ArraySpec, CODECS, type Files, json, zarrArray, zarritaArray } from '../support/zarr.ts';
import {
  DIMS,
  expectVolume,
  openFiles,
  openVolume,
  readVoxels,
  VOLUME,
  valuesOf,
  voxel,
} from '../support/zarr-reading.ts';
import { failure } from './reading.ts';

const SHARDED: ArraySpec = { ...VOLUME, version: 3, shards: [4, 4, 4] };
const refusalOf = (files: Files) => failure('a.zarr', readVoxels(openFiles(files)));

describe.each([2, 3] as const)('one array of Zarr %i gives the same voxels', (version) => {
  test.each<[string, Partial<ArraySpec>]>([
    ['in slices', { chunks: [1, 5, 7] }],
    ['in one chunk that is too large', { chunks: [8, 8, 8] }],
    ['in F order', { order: 'F' }],
    ['with dots', { separator: '.' }],
    ['with slashes', { separator: '/' }],
    ['in big-endian F order', { type: 'int16', bigEndian: true, order: 'F' }],
    ['as 64-bit integers', { type: 'int64', bigEndian: true }],
    ['as x, y, z', { shape: DIMS, names: [...'xyz'], value: voxel }],
    ['as y, z, x in F order', { shape: [5, 6, 7], names: [...'YZX'], order: 'F', value: (y, z, x) => voxel(x, y, z) }],
    ['under other names', { names: ['level', 'lat', 'lon'] }],
  ])('%s', async (_, spec) => expectVolume(openFiles(await zarrArray({ ...VOLUME, version, ...spec }))));

  test.each(['blosc', 'zstd', 'lz4', 'gzip', 'zlib'] as const)('with %s, on another thread', async (codec) => {
    await expectVolume(openVolume(folderWith(await zarrArray({ ...VOLUME, version, codec, type: 'float32' }))));
  });
});

test.each<Partial<ArraySpec>>([
  { indexAt: 'start' },
  { codec: 'zstd', order: 'F' },
  { type: 'float64', codec: 'crc32c' },
])('shards with %o', async (spec) => expectVolume(openVolume(folderWith(await zarrArray({ ...SHARDED, ...spec })))));

test("a transposed array from zarrita's writer", async () => {
  const codecs = [
    { name: 'transpose', configuration: { order: [1, 2, 0] } },
    { name: 'bytes', configuration: { endian: 'little' } },
    { name: 'zstd', configuration: { level: 1 } },
  ];
  const options = { shape: VOLUME.shape, chunkShape: [4, 3, 2], dtype: 'uint16', codecs };
  await expectVolume(openFiles(await zarritaArray(options, Uint16Array.from(valuesOf(DIMS, voxel)))));
});

test.each([
  [
    'float16',
    '<f2',
    pack('uint16', [0x3c00, 0xc100, 0x0001, 0x7bff, 0x7c00, 0x7e00]),
    [1, -2.5, 2 ** -24, 65504, Infinity, NaN],
  ],
  ['booleans', '|b1', pack('uint8', [1, 0, 1]), [1, 0, 1]],
  ['uint64', '<u8', pack('int64', [2 ** 53, -(2 ** 63)]), [2 ** 53, 2 ** 63]],
])('%s', async (_, dtype, chunk, values) => {
  const files = await zarrArray({ shape: [values.length], value: () => 0, metadata: { dtype } });
  expect(await readVoxels(openFiles({ ...files, 0: chunk }))).toEqual(values);
});

test('a delta filter', async () => {
  const metadata = { filters: [{ id: 'delta', dtype: '<i2' }] };
  expect(await readVoxels(openFiles(await zarrArray({ shape: [3], type: 'int16', value: () => 2, metadata })))).toEqual(
    [2, 4, 6],
  );
});

test.each([
  [7, 7],
  ['NaN', NaN],
  ['-Infinity', -Infinity],
  ['0x3fc00000', 1.5],
  [0.1, Math.fround(0.1)],
  [null, 0],
])('a chunk that is left out has the fill value %s', async (fill_value, values) => {
  const reader = await openFiles(await zarrArray({ ...VOLUME, version: 3, type: 'float32', metadata: { fill_value } }));
  expect(await reader.pyramid(0).readChunk(0, [0, 0, 0])).toEqual({ values, bytesRead: 0 });
});

test('a chunk at the edge is whole, and its stored size is told', async () => {
  const files = await zarrArray({ ...VOLUME, codec: 'gzip' });
  const { values, bytesRead } = await (await openFiles(files)).pyramid(0).readChunk(0, [1, 2, 2]);
  expect(values).toEqual(
    Uint8Array.from(valuesOf([4, 2, 2], (x, y, z) => (x < 3 && y < 1 ? voxel(4 + x, 4, 4 + z) : 0))),
  );
  expect(bytesRead).toBe(files['2.2.1'].length);
});

test.each(['C', 'F'] as const)('time steps and channels that share chunks in %s order come apart', async (order) => {
  const value = (t, z, y, x, c) => 1000 * (c + 3 * t) + voxel(x, y, z);
  const spec = {
    shape: [3, 6, 5, 7, 3],
    chunks: [2, 4, 4, 4, 2],
    names: [...'tzyxc'],
    type: 'int16',
    order,
    value,
  } as const;
  const reader = await openFiles(await zarrArray(spec));
  expect(reader.header).toMatchObject({ dims: DIMS, volumes: 9, channels: { length: 3 } });
  for (const volume of [0, 1, 5, 8]) {
    expect(await readVoxels(reader, volume)).toEqual(valuesOf(DIMS, (...at) => 1000 * volume + voxel(...at)));
  }
});

describe('a corrupt chunk is named', () => {
  test.each([undefined, ...Object.keys(CODECS)])('when it is cut short, with %s', async (codec) => {
    const files = await zarrArray({ ...VOLUME, version: 3, codec, type: 'int16' });
    const folder = folderWith({ ...files, 'c/2/1/0': files['c/2/1/0'].subarray(0, -5) });
    expect(await failure(folder, readVoxels(openVolume(folder)))).toMatch(/^the chunk c\/2\/1\/0 is corrupt: it/);
  });

  test.each([0, 30, 33, 64])('when it has %i bytes and not 32', async (size) => {
    const files = { ...(await zarrArray({ ...VOLUME, type: 'int16' })), '2.1.0': new Uint8Array(size) };
    expect(await refusalOf(files)).toBe(
      `the chunk 2.1.0 is corrupt: it holds ${size} bytes, which is not 16 values of int16`,
    );
  });

  test.each(['blosc', 'zstd', 'lz4', 'gzip', 'zlib'] as const)('when its %s data swells', async (codec) => {
    const files = {
      ...(await zarrArray({ ...VOLUME, codec })),
      '2.1.0': await CODECS[codec][1](new Uint8Array(2 ** 18)),
    };
    expect(await refusalOf(files)).toBe(`the chunk 2.1.0 is corrupt: its ${codec} data is damaged or too long`);
  });

  test('when its file is too large to be read', async () => {
    const folder = folderWith({ ...(await zarrArray(VOLUME)), '2.1.0': new Uint8Array(10_000) });
    expect(await failure(folder, readVoxels(openVolume(folder)))).toMatch(
      /^2.1.0: 10,000 bytes are more than the limit/,
    );
  });

  test('when it is a link to nothing', async () => {
    const folder = folderWith(await zarrArray(VOLUME));
    symlinkSync('absent', `${folder}/0.0.0`);
    expect(await failure(folder, readVoxels(openVolume(folder)))).toBe('0.0.0: no such file');
  });

  test('in a shard', async () => {
    const files = await zarrArray({ ...SHARDED, indexAt: 'start' });
    const shard = files['c/0/0/1'];
    expect(await refusalOf({ ...files, 'c/0/0/1': shard.subarray(0, -1) })).toMatch(
      /^the chunk 1, 1, 1 in the shard c\/0\/0\/1/,
    );
    for (const damaged of [shard.with(3, 1), shard.subarray(0, 9), join()]) {
      expect(await refusalOf({ ...files, 'c/0/0/1': damaged })).toMatch(/^the shard c\/0\/0\/1 is corrupt: its index/);
    }
  });
});

test.each([
  [2, { dtype: '<c8' }, /has the type "<c8", which is not read/],
  [2, { compressor: { id: 'bz2' } }, /has the codec "bz2"/],
  [2, { shape: [6, 0, 7] }, /its shape.1 is missing or not valid/],
  [2, { chunks: [2, 2] }, /its chunk shape/],
  [2, { chunks: [2000, 2000, 2000] }, /bytes in a chunk are more than the limit/],
  [2, { fill_value: 'none' }, /its fill_value/],
  [3, { codecs: [{ name: 'transpose', configuration: { order: [0, 0, 1] } }, 'bytes'] }, /its transpose order/],
  [3, { chunk_grid: { name: 'rectilinear' } }, /its chunk_grid.name/],
] as const)('Zarr %i with %j is refused', async (version, metadata, cause) => {
  expect(await refusalOf(await zarrArray({ ...VOLUME, version, metadata }))).toMatch(cause);
});

test('metadata may have the bare NaN of Python, but must otherwise be JSON', async () => {
  const files = await zarrArray(VOLUME);
  await expectVolume(openFiles({ ...files, '.zattrs': join('{"missing": NaN, "note": "a \\" NaN"}') }));
  for (const broken of [json({ a: 1 }).subarray(0, 4), gzipSync('{}')]) {
    expect(await refusalOf({ ...files, '.zarray': broken })).toBe('.zarray: is not valid JSON');
  }
});
