import { expect, test } from 'vitest';
import { toRows } from '../../src/math/affine.ts';
import { gzip, join, metaImage, pack, ramp, zlib } from '../support/writers.ts';
import { expectClose, type Options, readGrid, refusal } from './reading.ts';
import { RAMP_BYTES } from './samples.ts';

type Fields = Parameters<typeof metaImage>[0];

const PACKED = zlib(RAMP_BYTES);
const COMPRESSED = { CompressedData: 'True' };

async function valuesOf(bytes: Uint8Array, options?: Options): Promise<number[]> {
  return [...(await readGrid('a.mhd', bytes, options)).values];
}

test.each([
  ['MET_CHAR', 'int8'],
  ['MET_USHORT', 'uint16'],
  ['MET_SHORT', 'int16'],
  ['MET_UINT', 'uint32'],
  ['MET_LONG', 'int32'],
  ['MET_ULONG_LONG', 'int64'],
  ['MET_FLOAT_ARRAY', 'float32'],
  ['MET_DOUBLE', 'float64'],
] as const)('%s reads in both byte orders', async (ElementType, type) => {
  expect(await valuesOf(metaImage({ ElementType }, pack(type, ramp(24))))).toEqual(ramp(24));
  for (const order of ['BinaryDataByteOrderMSB', 'ElementByteOrderMSB']) {
    expect(await valuesOf(metaImage({ ElementType, [order]: 'True' }, pack(type, ramp(24), true)))).toEqual(ramp(24));
  }
});

test.each<[string, Fields, Uint8Array]>([
  ['raw', {}, RAMP_BYTES],
  ['text', { BinaryData: 'False' }, join(ramp(24).join(' '))],
  ['zlib of a wrongly stated size', { ...COMPRESSED, CompressedDataSize: '9' }, PACKED],
  ['gzip', COMPRESSED, gzip(RAMP_BYTES)],
  ['the end of the file', { HeaderSize: '-1' }, join('junk', RAMP_BYTES)],
  [
    'zlib at the end of the file',
    { ...COMPRESSED, HeaderSize: '-1', CompressedDataSize: String(PACKED.length) },
    join('junk', PACKED),
  ],
])('voxels read as %s, attached or not', async (_, fields, data) => {
  expect(await valuesOf(metaImage(fields, data))).toEqual(ramp(24));
  const detached = metaImage({ ...fields, ElementDataFile: 'my data.raw' });
  expect(await valuesOf(detached, { siblings: { 'my data.raw': data } })).toEqual(ramp(24));
});

test('HeaderSize counts from the start of the file', async () => {
  const header = metaImage({ HeaderSize: '200' });
  expect(await valuesOf(join(header, new Uint8Array(200 - header.length), RAMP_BYTES))).toEqual(ramp(24));
});

test('voxels that look like white space are not taken for the header', async () => {
  expect(await valuesOf(metaImage({ DimSize: '3' }, '\n \r'))).toEqual([10, 32, 13]);
});

test.each([
  ['LIST\ns 1.raw\r\nb\n\nc\nd', ['s 1.raw', 'b', 'c', 'd']],
  ['LIST 3D\nall', ['all']],
  ['s%02d.raw 7 1 -2', ['s07.raw', 's05.raw', 's03.raw', 's01.raw']],
  ['s.%d 0 6', ['s.0', 's.2', 's.4', 's.6']],
  ['s.%d', ['s.1', 's.2', 's.3', 's.4']],
])('%j names the data files, each with its own HeaderSize', async (ElementDataFile, names) => {
  const share = 24 / names.length;
  const siblings = Object.fromEntries(
    names.map((name, at) => [name, join('abc', RAMP_BYTES.subarray(at * share, (at + 1) * share))]),
  );
  expect(await valuesOf(metaImage({ HeaderSize: '3', ElementDataFile }), { siblings })).toEqual(ramp(24));
});

test('channels and then time steps are volumes', async () => {
  const series = metaImage({ DimSize: '3 2 1 2', ElementNumberOfChannels: '2' }, RAMP_BYTES);
  expect(await valuesOf(series, { field: '1' })).toEqual([1, 3, 5, 7, 9, 11]);
  expect(await valuesOf(series, { field: '2' })).toEqual([12, 14, 16, 18, 20, 22]);
});

test.each<[Fields, number[]]>([
  [{ TransformMatrix: '0 0 0 0 0 0 0 0 0' }, [-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0]],
  [{ ElementSize: '2 3 4', Position: '5 6 7' }, [-2, 0, 0, -5, 0, -3, 0, -6, 0, 0, 4, 7]],
  [
    { ElementSize: '9 9 9', ElementSpacing: '2 3 4', Offset: '5 6 7', TransformMatrix: '0 1 0 0 0 1 1 0 0' },
    [0, 0, -4, -5, -2, 0, 0, -6, 0, 3, 0, 7],
  ],
  [
    { DimSize: '6 4', ElementSpacing: '2 3', Origin: '5 6', Orientation: '0 1 -1 0' },
    [0, 3, 0, -5, -2, 0, 0, -6, 0, 0, 2, 0],
  ],
  [
    { DimSize: '2 3 2 2', ElementSpacing: '2 3 4 5', Rotation: '0 1 0 0 1 0 0 0 0 0 1 0 0 0 0 1' },
    [0, -3, 0, 0, -2, 0, 0, 0, 0, 0, 4, 0],
  ],
])('%j is placed as LPS', async (fields, rows) => {
  const grid = await readGrid('a.mha', metaImage(fields, RAMP_BYTES));
  expectClose(toRows(grid.worldFromIndex), rows);
  expect(grid.wasLps).toBe(true);
});

test.each<[Fields, RegExp]>([
  [{ ObjectType: 'Tube' }, /holds a "Tube", not an image/],
  [{ ElementType: 'MET_STRING' }, /"ElementType" field is not valid: "MET_STRING"/],
  [{ ElementType: undefined }, /no "ElementType" field/],
  [{ NDims: '4' }, /"DimSize" field is not valid/],
  [{ DimSize: '2 0 4' }, /size of 2 × 0 × 4/],
  [{ DimSize: '2 3 5' }, /cut short: 30 bytes are needed/],
  [{ ElementSpacing: '1 1' }, /"ElementSpacing" field is not valid/],
  [{ ElementSpacing: '1 0 1' }, /singular/],
  [{ HeaderSize: '-2' }, /"HeaderSize" field is not valid/],
  [{ CompressedData: 'maybe' }, /"CompressedData" field is not valid/],
  [COMPRESSED, /compressed data is damaged/],
  [{ ElementDataFile: 'gone.raw' }, /^gone.raw: no such file/],
  [{ ElementDataFile: 's%d 1 5 1' }, /24 values do not divide among 5 data files/],
])('refuses %j', async (fields, cause) => {
  expect(await refusal('a.mha', metaImage(fields, RAMP_BYTES))).toMatch(cause);
});
