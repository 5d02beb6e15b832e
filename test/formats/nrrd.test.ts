import { expect, test } from 'vitest';
import { toRows } from '../../src/math/affine.ts';
import { gzip, join, nrrd, pack, ramp } from '../support/writers.ts';
import { type Bytes, expectClose, readGrid, refusal } from './reading.ts';
import { RAMP_BYTES, RAMP_BZIP2 } from './samples.ts';

type Fields = Parameters<typeof nrrd>[0];

const DIRECTIONS = { 'space directions': '(1,0,0) ( 0, 2, 0 ) (0,0,3)', 'space origin': '(4,5,6)' };

test.each<[Fields, Bytes]>([
  [{}, RAMP_BYTES],
  [{ type: 'unsigned short', endian: 'big' }, pack('uint16', ramp(24), true)],
  [{ type: 'long long', endian: 'little' }, pack('int64', ramp(24))],
  [{ encoding: 'gz' }, gzip(RAMP_BYTES)],
  [{ encoding: 'bz2' }, RAMP_BZIP2],
  [{ encoding: 'hex' }, Buffer.from(RAMP_BYTES).toString('hex').replace(/.{7}/g, '$&\n')],
  [{ encoding: 'txt', type: 'double' }, ramp(24).join(',\n')],
  [{ 'line skip': '2', byteskip: '3' }, join('a\nb\r\nxyz', RAMP_BYTES)],
  [{ 'byte skip': '-1' }, join('anything', RAMP_BYTES)],
  [{ encoding: 'gzip', lineskip: '1', 'byte skip': '3' }, join('a\n', gzip(join('xyz', RAMP_BYTES)))],
  [{ encoding: 'gzip', 'byte skip': '-1' }, gzip(join('xyz', RAMP_BYTES))],
  [{ content: 'long '.repeat(5000) }, RAMP_BYTES],
])('reads attached data, case %#', async (fields, data) => {
  expect([...(await readGrid('a.nrrd', nrrd(fields, data))).values]).toEqual(ramp(24));
});

test('small 16-bit values after a short header are not taken for UTF-16', async () => {
  const values = Array(4000).fill(65);
  const file = nrrd({ type: 'short', endian: 'little', sizes: '10 20 20' }, pack('int16', values));
  expect([...(await readGrid('a.nrrd', file)).values]).toEqual(values);
});

test.each([['./all data.gz'], ['LIST 3\ns08.gz\ns06.gz'], ['s%02d.gz 8 6 -2 3']])(
  'reads detached data from %j',
  async (files) => {
    const siblings = {
      'all data.gz': gzip(RAMP_BYTES),
      's08.gz': gzip(RAMP_BYTES.subarray(0, 12)),
      's06.gz': gzip(RAMP_BYTES.subarray(12)),
    };
    const header = nrrd({ encoding: 'gzip', 'data file': files }).subarray(0, -2);
    expect([...(await readGrid('a.nhdr', header, { siblings })).values]).toEqual(ramp(24));
  },
);

test.each<[Fields, number[]]>([
  [{ ...DIRECTIONS, space: 'right-anterior-superior' }, [1, 0, 0, 4, 0, 2, 0, 5, 0, 0, 3, 6]],
  [{ ...DIRECTIONS, space: 'LAS' }, [-1, 0, 0, -4, 0, 2, 0, 5, 0, 0, 3, 6]],
  [{ ...DIRECTIONS, space: 'LPS', 'space units': '"cm" "cm" "mm"' }, [-10, 0, 0, -40, 0, -20, 0, -50, 0, 0, 3, 6]],
  [{ ...DIRECTIONS, space: 'RAS', 'space units': '"in" "mm" "mm"' }, [25.4, 0, 0, 101.6, 0, 2, 0, 5, 0, 0, 3, 6]],
  [{ ...DIRECTIONS, space: '3D-left-handed', 'space units': '"m" "m" "m"' }, [1, 0, 0, 4, 0, 2, 0, 5, 0, 0, 3, 6]],
  [{ spacings: '2 NaN -3' }, [2, 0, 0, 0, 0, 1, 0, 0, 0, 0, -3, 0]],
  [{ 'axis mins': '0 1 0', 'axis maxs': '4 7 4', centers: 'cell node ???' }, [2, 0, 0, 1, 0, 3, 0, 1, 0, 0, 1, 0.5]],
  [{ sizes: '6 4', 'space directions': '(2,0) (0,3)' }, [2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 2, 0]],
])('places %j', async (fields, rows) => {
  expectClose(toRows((await readGrid('a.nrrd', nrrd(fields, RAMP_BYTES))).worldFromIndex), rows);
});

test.each<[Fields, number[]]>([
  [{ kinds: 'vector domain domain domain' }, [1, 3, 5, 7, 9, 11, 13, 15]],
  [{}, [1, 3, 5, 7, 9, 11, 13, 15]],
  [{ 'space directions': '(1,0,0) none (0,1,0) (0,0,1)' }, [2, 3, 6, 7, 10, 11, 14, 15]],
  [{ spacings: '1 1 nan 1' }, [4, 5, 6, 7, 12, 13, 14, 15]],
  [{ kinds: 'space space space time' }, [8, 9, 10, 11, 12, 13, 14, 15]],
  [{ space: 'RAST', 'space directions': '(0,0,0,1) (1,0,0,0) (0,1,0,0) (0,0,1,0)' }, [1, 3, 5, 7, 9, 11, 13, 15]],
])('finds the second volume of %j', async (fields, values) => {
  const grid = await readGrid('a.nrrd', nrrd({ sizes: '2 2 2 2', ...fields }, RAMP_BYTES), { field: '1' });
  expect([grid.dims, [...grid.values]]).toEqual([[2, 2, 2], values]);
});

test.each<[Fields, RegExp]>([
  [{ type: undefined }, /no "type" field/],
  [{ type: 'block' }, /type "block"/],
  [{ type: 'short' }, /no "endian" field/],
  [{ encoding: 'zip' }, /unknown encoding "zip"/],
  [{ dimension: '2' }, /2 dimensions, but 3 sizes/],
  [{ sizes: '2 3 5' }, /30 bytes are needed, but it holds 24/],
  [{ sizes: '900 900 900', encoding: 'gzip' }, /can hold no more than 24,768/],
  [{ sizes: '900 900 900', encoding: 'ascii' }, /cut short/],
  [{ space: 'outer' }, /"space" field/],
  [{ 'space directions': '(1,0,0) (2,0,0) (0,0,1)' }, /singular/],
  [{ 'data file': 'gone.raw' }, /^gone.raw: no such file/],
  [{ 'data file': 'a\x1b[0m' }, /"a\?\[0m" is no name/],
  [{ 'data file': 's%d 1 5 1' }, /24 values do not divide among 5 data files/],
])('refuses %j', async (fields, cause) => {
  expect(await refusal('a.nrrd', nrrd(fields, RAMP_BYTES))).toMatch(cause);
});

test('refuses text that its type cannot hold', async () => {
  expect(await refusal('a.nrrd', nrrd({ sizes: '2', encoding: 'ascii' }, '1 300'))).toMatch(/300 does not fit/);
});
