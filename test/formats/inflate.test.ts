import { join as joinPath } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../src/node/file-source.ts';
import { inflate } from '../../src/node/inflate.ts';
import { folderWith } from '../support/folder.ts';
import { join } from '../support/writers.ts';
import { failure, read, readData } from './reading.ts';
import { FILES, named } from './simulation/files.ts';

const DATA = Uint8Array.from({ length: 200_000 }, (_, at) => (at * at) % 251);
const flipped = (bytes: Uint8Array, place: number) => bytes.map((byte, at) => (at === place ? byte ^ 1 : byte));
const same = (a: Uint8Array | undefined, b: Uint8Array) => a !== undefined && Buffer.compare(a, b) === 0;
const onDisk = async (name: string, bytes: Uint8Array) => openFile(joinPath(folderWith({ [name]: bytes }), name));

test.each([deflateSync, gzipSync])("Node's inflater refuses damage, cuts and excess, and goes on: %o", (pack) => {
  const packed = pack(DATA);
  for (const bad of [flipped(packed, packed.length - 1), packed.subarray(0, -1), new Uint8Array()]) {
    expect(inflate(bad, DATA.length)).toBeUndefined();
    expect(same(inflate(packed, DATA.length), DATA)).toBe(true);
  }
  for (const size of [0, 1000, DATA.length - 1]) expect(inflate(packed, size)).toBeUndefined();
  const room = new Uint8Array(DATA.length + 9);
  const inflated = inflate(packed, DATA.length + 8, room);
  expect([same(inflated, DATA), inflated?.buffer === room.buffer]).toEqual([true, true]);
});

test.each(named(/zlib/))('%s reads the same from disk', async (name) =>
  expect(await readData(await onDisk(name, FILES[name]))).toEqual(await read(name, FILES[name])),
);

describe('a gzipped volume on disk, which is inflated at once', () => {
  const file = join('NRRD0004\ntype: uint8\ndimension: 3\nsizes: 100 100 20\nencoding: raw\n\n', DATA);
  const packed = gzipSync(file);

  test.each([
    ['one member', packed],
    ['two members', join(gzipSync(file.subarray(0, 900)), gzipSync(file.subarray(900)))],
    ['padding', join(packed, new Uint8Array(512))],
  ])('may have %s', async (_, bytes) =>
    expect(same((await readData(await onDisk('a.gz', bytes))).values, DATA)).toBe(true),
  );

  test.each([
    ['checksum', flipped(packed, packed.length - 6)],
    ['length', packed.subarray(0, -20)],
  ])('is refused with a wrong %s', async (_, bytes) => {
    const source = await onDisk('a.gz', bytes);
    expect(await failure(source.name, readData(source))).toMatch(/damaged or cut short/);
  });
});
