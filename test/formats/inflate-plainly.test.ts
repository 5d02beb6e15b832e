import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { inflate } from '../../src/node/inflate.ts';

// A Node whose streams lack the undocumented parts that the quick way drives.
vi.mock('node:zlib', async (original) => {
  const create = () => ({ on: () => ({}) });
  return { ...(await original()), createInflate: create, createGunzip: create };
});

const DATA = Uint8Array.from({ length: 5000 }, (_, at) => (at * at) % 251);

test.each([deflateSync, gzipSync])(
  "without Node's inner parts, the inflater gives and refuses the same: %o",
  (pack) => {
    const packed = pack(DATA);
    for (const size of [DATA.length, DATA.length + 8]) expect([...inflate(packed, size)]).toEqual([...DATA]);
    for (const size of [0, 1000, DATA.length - 1]) expect(inflate(packed, size)).toBeUndefined();
    const damaged = packed.map((byte, at) => (at === packed.length - 1 ? byte ^ 1 : byte));
    for (const bad of [damaged, packed.subarray(0, -1), new Uint8Array()]) expect(inflate(bad, 5000)).toBeUndefined();
    expect(inflate(pack(new Uint8Array()), 0)).toHaveLength(0);
  },
);
