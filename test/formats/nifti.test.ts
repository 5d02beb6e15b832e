import { expect, test } from 'vitest';
import { toRows } from '../../src/math/affine.ts';
import { gzip, type NiftiSpec, nifti, niftiParts, ramp } from '../support/writers.ts';
import { expectClose, readGrid, refusal } from './reading.ts';

const SFORM = [0, 2, 0, 5, -1, 0, 0.5, 6, 0, 0, 3, 7];
const QUARTER_TURN = [0, 0, Math.SQRT1_2, 10, 20, 30];

test.each(['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'int64', 'float32', 'float64'] as const)(
  '%s voxels read in both versions and byte orders',
  async (type) => {
    for (const magic of ['n+1', 'n+2'] as const) {
      for (const bigEndian of [false, true]) {
        const grid = await readGrid('a.nii', nifti({ type, magic, bigEndian, sform: SFORM }));
        expect([grid.dims, [...grid.values], toRows(grid.worldFromIndex)]).toEqual([[2, 3, 4], ramp(24), SFORM]);
      }
    }
  },
);

test.each<[string, NiftiSpec, number[]]>([
  ['the sform before the qform', { sform: SFORM, qform: QUARTER_TURN }, SFORM],
  ['a left-handed qform', { qform: QUARTER_TURN, pixdim: [-1, 2, 3, 4] }, [0, -3, 0, 10, 2, 0, 0, 20, 0, 0, -4, 30]],
  ['a half turn', { qform: [Math.SQRT1_2, Math.SQRT1_2, 0, 0, 0, 0] }, [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0]],
  ['the voxel size alone', { pixdim: [0, 2, 0, 4] }, [-2, 0, 0, 1, 0, 1, 0, -1, 0, 0, 4, -6]],
  ['metres', { sform: SFORM, units: 1 + 8 }, SFORM.map((entry) => entry * 1000)],
  ['micrometres', { sform: SFORM, units: 3 }, SFORM.map((entry) => entry / 1000)],
])('is placed by %s', async (_, spec, rows) => {
  expectClose(toRows((await readGrid('a.nii', nifti(spec))).worldFromIndex), rows);
});

test('scaling counts unless its slope is 0 or NaN', async () => {
  expect(await readGrid('a.nii', nifti({ scaling: [-2, 5] }))).toMatchObject({ slope: -2, intercept: 5 });
  for (const slope of [0, NaN]) {
    expect(await readGrid('a.nii', nifti({ scaling: [slope, 5] }))).toMatchObject({ slope: 1, intercept: 0 });
  }
});

test('`field` chooses a volume', async () => {
  const series = nifti({ dims: [2, 1, 2, 3] });
  expect([...(await readGrid('a.nii', series)).values]).toEqual([0, 1, 2, 3]);
  expect([...(await readGrid('a.nii', series, { field: '2' })).values]).toEqual([8, 9, 10, 11]);
  expect(await refusal('a.nii', series, { field: '3' })).toBe('has no field "3"; it has 3 volumes, numbered from 0');
});

test.each([
  ['a.hdr', 'a.img'],
  ['a.hdr.gz', 'a.img.gz'],
  ['a.b.hdr', 'a.b.img.gz'],
  ['A.HDR', 'A.IMG'],
])('the pair %s and %s opens by either name', async (...names) => {
  const parts = niftiParts({ magic: 'ni1' });
  const siblings = Object.fromEntries(
    names.map((name, at) => [name, name.endsWith('gz') ? gzip(parts[at]) : parts[at]]),
  );
  for (const name of names) expect([...(await readGrid(name, siblings[name], { siblings })).values]).toEqual(ramp(24));
});

test('Analyze has its origin where SPM puts it', async () => {
  const [header, voxels] = niftiParts({ magic: '', pixdim: [0, 2, 2, 2], spmOrigin: [2, 1, 3] });
  const grid = await readGrid('a.hdr', header, { siblings: { 'a.img': voxels } });
  expectClose(toRows(grid.worldFromIndex), [-2, 0, 0, 2, 0, 2, 0, 0, 0, 0, 2, -4]);
});

test.each<[NiftiSpec, RegExp]>([
  [{ datatype: 32 }, /complex voxels/],
  [{ datatype: 3 }, /unknown data type 3/],
  [{ dims: [2, -3, 4], values: [] }, /size of 2 × -3 × 4/],
  [{ dims: [30000, 30000, 30000], values: [] }, /cut short: 54,000,000,000,000 bytes are needed/],
  [{ sform: [1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0] }, /singular/],
  [{ magic: 'ni1' }, /^a.img: no such file/],
])('refuses %j', async (spec, cause) => {
  expect(await refusal('a.nii', nifti(spec))).toMatch(cause);
});
