import { expect, test, vi } from 'vitest';
import { type TrkSpec, tck, trk } from '../support/writers.ts';
import { expectClose, fieldsOf, readLines, refusal } from './reading.ts';

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
const tracks = [[[1.5, 2.5, 3.5]]];

test.each([false, true])('TRK scalars and properties are fields (big-endian: %s)', async (bigEndian) => {
  const point = (first: number) => [0, 0, 0, first, first + 1, first + 2, first + 3];
  const spec = { tracks: [[point(0), point(10)], [point(20)]], scalarNames: ['pair\x002', 'fa'], weights: [7, 8] };
  const lines = await readLines('a.trk', trk({ ...spec, bigEndian, count: 0 }));
  expect([...lines.offsets]).toEqual([0, 2, 3]);
  expect(fieldsOf(lines)).toEqual([
    ['pair', 'points', 2, [0, 1, 10, 11, 20, 21]],
    ['fa', 'points', 1, [2, 12, 22]],
    ['scalars', 'points', 1, [3, 13, 23]],
    ['weight', 'elements', 1, [7, 8]],
  ]);
});

test.each<[Partial<TrkSpec>, number[]]>([
  [{ matrix: IDENTITY }, [1, 2, 3]],
  [{ matrix: IDENTITY, order: 'LPS' }, [8, 17, 3]],
  [{ order: '' }, [8, 17, 3]],
  [{ matrix: IDENTITY, order: 'ari' }, [2, 1, 26]],
  [{ matrix: [-1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0], order: 'LSA' }, [-1, 3, 2]],
])('TRK places %j', async (spec, point) => {
  expectClose((await readLines('a.trk', trk({ tracks, dims: [10, 20, 30], ...spec }))).positions, point);
});

test('TRK tells of tracks beyond its count', async () => {
  const warn = vi.fn();
  await readLines('a.trk', trk({ tracks: [...tracks, ...tracks], count: 1 }), { warn });
  expect(warn).toHaveBeenCalledWith('a.trk: left out 16 bytes after the 1 track it declares');
});

test.each<[Partial<TrkSpec>, RegExp]>([
  [{ count: 2 }, /it has 1 of its 2 tracks/],
  [{ voxelSize: [1, 0, 1] }, /voxel size of 1 × 0 × 1/],
  [{ matrix: IDENTITY.with(0, 0) }, /singular/],
  [{ order: 'RLS' }, /voxel order "RLS"/],
])('TRK refuses %j', async (spec, cause) => expect(await refusal('a.trk', trk({ tracks, ...spec }))).toMatch(cause));

test.each(['Float32LE', 'Float32BE', 'Float64LE', 'Float64BE'])('TCK reads %s', async (datatype) => {
  const lines = await readLines('a.tck', tck([[1, 2, 3, 4, 5, 6], [], [7, 8, 9]], datatype));
  expect([...lines.offsets]).toEqual([0, 2, 3]);
  expectClose(lines.positions, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test('TCK refuses another datatype, and a file with no tracks', async () => {
  expect(await refusal('a.tck', tck([[1, 2, 3]], 'Int16LE'))).toMatch(/datatype is "int16le"/);
  expect(await refusal('a.tck', tck([]))).toMatch(/has no line/);
});
