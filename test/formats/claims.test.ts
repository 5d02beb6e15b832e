// Small files that claim much are refused before that is allocated.
import { crc32 } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeJpeg } from '../../src/formats/codecs/jpeg.ts';
import { faultOf } from '../support/faults.ts';
import { dropped } from '../support/scans.ts';
import { join, pack, ramp } from '../support/writers.ts';
import { readData, refusal } from './reading.ts';

/** With one bit for each pixel, an image of this side is stored within the limit, and decoded past it. */
const SIDE = 40_000;

test('a TIFF strip counts as it is decoded', async () => {
  const tags = Object.entries({ 256: SIDE, 257: SIDE, 258: 1, 259: 5, 273: 8, 279: 8 });
  const entries = tags.map(([tag, value]) => join(pack('uint16', [Number(tag), 4]), pack('uint32', [1, value])));
  const file = join('II', pack('uint16', [42, 8, 0, tags.length]), ...entries, new Uint8Array(4));
  expect(await refusal('a.tif', file)).toMatch(/1,600,000,000 bytes of one strip or tile are more than the limit/);
});

test('so does a PNG slice', async () => {
  const chunk = (name: string, body: Uint8Array) =>
    join(pack('uint32', [body.length], true), name, body, pack('uint32', [crc32(join(name, body))], true));
  const header = join(pack('uint32', [SIDE, SIDE], true), Uint8Array.of(1, 0, 0, 0, 0));
  const file = join(Uint8Array.of(0x89), 'PNG\r\n\x1a\n', chunk('IHDR', header), chunk('IEND', new Uint8Array()));
  expect(await faultOf(() => readData(dropped({ 'z1.png': file })))).toMatch(/1,600,000,000 bytes of pixels are more/);
});

test('and a JPEG frame', async () => {
  const frame = join(pack('uint16', [0xffd8, 0xffc0, 11], true), '\x08', pack('uint16', [SIDE, SIDE], true));
  const stream = join(frame, Uint8Array.of(1, 1, 0x11, 0, 0xff, 0xda), new Uint8Array(16));
  const decode = () => decodeJpeg('a.dcm', 'JPEG', stream, { width: SIDE, height: SIDE, samples: 1 });
  expect(await faultOf(decode)).toMatch(/^a.dcm: 1,600,000,000 bytes of one JPEG image are more/);
});

test("TRX's groups count for every line", async () => {
  const lines = 1_000_000;
  const file = zipSync({
    'header.json': join(JSON.stringify({ NB_VERTICES: 2, NB_STREAMLINES: lines })),
    'positions.3.float32': pack('float32', ramp(6)),
    'offsets.uint32': new Uint8Array(4 * lines),
    ...Object.fromEntries(ramp(3000).map((group) => [`groups/${group}.uint32`, new Uint8Array(4)])),
  });
  expect(await refusal('a.trx', file)).toMatch(/3,000,000,000 bytes of groups are more/);
});
