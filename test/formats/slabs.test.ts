import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { readOpened } from '../../src/formats/open.ts';
import type { ByteSource } from '../../src/formats/source.ts';
import { openFile } from '../../src/node/file-source.ts';
import { gzip, join, metaImage, niftiParts, nrrd, zlib } from '../support/writers.ts';
import { failure, openGrid, readData } from './reading.ts';

const SLICE = 256 * 256;
const SLICES = 96;
/** They do not compress, so what is read of a file shows how much of it was inflated. */
const VOXELS = join(createHash('shake128', { outputLength: SLICES * SLICE }).digest());
const NIFTI = join(niftiParts({ dims: [256, 256, SLICES], type: 'uint8', values: [] })[0], VOXELS);
const PACKED = gzip(NIFTI);

const folder = mkdtempSync(`${tmpdir()}/interlume-`);
afterAll(() => rmSync(folder, { recursive: true }));

function expectSlices(values: ArrayLike<number>, first: number, count: number): void {
  expect(Buffer.compare(values as Uint8Array, VOXELS.subarray(first * SLICE, (first + count) * SLICE))).toBe(0);
}

test.each([
  ['a.nii', NIFTI],
  ['a.nii.gz', PACKED],
  ['a.nrrd', nrrd({ sizes: `256 256 ${SLICES}`, encoding: 'gzip' }, gzip(VOXELS))],
  ['a.mha', metaImage({ DimSize: `256 256 ${SLICES}`, CompressedData: 'True' }, zlib(VOXELS))],
])('%s gives its header alone, and then all slabs in one pass', async (name, bytes) => {
  const source = memorySource(name, bytes);
  const reads = vi.spyOn(source, 'read').mock.calls;
  const bytesRead = () => reads.reduce((sum, [offset, length]) => sum + Math.min(length, bytes.length - offset), 0);
  const reader = await openGrid(source);
  expect(reader.header).toMatchObject({ dims: [256, 256, SLICES], type: 'uint8', volumes: 1 });
  expect(bytesRead()).toBeLessThan(bytes.length / 4);
  for (let first = 0; first < SLICES; first += 8) expectSlices(await reader.readSlab(first, 8), first, 8);
  expect(bytesRead()).toBeLessThan(1.01 * bytes.length);
  expect(await failure(name, reader.readSlab(SLICES, 1))).toMatch(/has 96 slices/);
});

test('the time steps of a gzipped file cost one pass to check it, and one to read them', async () => {
  const bytes = gzip(join(niftiParts({ dims: [256, 256, 8, SLICES / 8], type: 'uint8', values: [] })[0], VOXELS));
  const source = memorySource('a.nii.gz', bytes);
  const reads = vi.spyOn(source, 'read').mock.calls;
  const reader = await openGrid(source);
  for (let step = 0; step < SLICES / 8; step++)
    expectSlices((await readOpened(source.name, reader, String(step))).values, 8 * step, 8);
  expect(reads.filter(([offset, length]) => offset + length >= bytes.length).length).toBeLessThanOrEqual(2);
});

async function fileSource(name: string, bytes: Uint8Array): Promise<ByteSource> {
  writeFileSync(`${folder}/${name}`, bytes);
  return openFile(`${folder}/${name}`);
}

describe.each([
  ["the web's", memorySource],
  ["Node's", fileSource],
])('with %s inflater', (_, sourceOf) => {
  const MEMBERS = join(gzip(NIFTI.subarray(0, 100)), gzip(''), gzip(NIFTI.subarray(100)));

  test('slabs may be asked for at once, in any order', async () => {
    const reader = await openGrid(await sourceOf('a.nii.gz', PACKED));
    const firsts = [40, 2, 20];
    const slabs = await Promise.all(firsts.map((first) => reader.readSlab(first, 2)));
    for (const [at, first] of firsts.entries()) expectSlices(slabs[at], first, 2);
  });

  test.each([
    ['several members', MEMBERS],
    ['zeros after it', join(PACKED, new Uint8Array(100_000))],
    ['a newline after it', join(PACKED, '\n')],
    ['several members and text after them', join(MEMBERS, 'more text '.repeat(9000))],
  ])('gzip reads with %s', async (_, bytes) => {
    const reader = await openGrid(await sourceOf('a.nii.gz', bytes));
    expectSlices(await reader.readSlab(0, SLICES), 0, SLICES);
  });

  test.each([
    ['cut', PACKED.subarray(0, 200_000)],
    ['damaged', PACKED.with(3_000_000, PACKED[3_000_000] ^ 1)],
  ])('%s gzip is refused', async (_, bytes) => {
    const source = await sourceOf('a.nii.gz', bytes);
    expect(await failure(source.name, readData(source))).toMatch(/gzip data is damaged or cut short/);
  });
});

test('a slab beyond the limit is refused before it is allocated', async () => {
  const [header] = niftiParts({ dims: [2000, 2000, 2000], values: [] });
  const source = { ...memorySource('a.nii', header), size: 2 ** 40 };
  expect(await failure('a.nii', readData(source))).toMatch(/16,000,000,000 bytes of voxels are more than the limit/);
});
