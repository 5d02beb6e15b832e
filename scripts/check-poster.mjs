// Draws a poster with a title through the built command line, and checks that it takes under 2 GB of memory, and that
// every row of the PNG is there and right.
// Usage, after `npm run build`: node scripts/check-poster.mjs [--side 16384] [--cli dist/cli.js]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Readable } from 'node:stream';
import { parseArgs } from 'node:util';
import { createInflate } from 'node:zlib';

const MOST_BYTES = 2e9;
/** The process reports its own peak as it exits, which sampling could miss. It includes a software driver's memory. */
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.log(process.resourceUsage().maxRSS))`;

const { values } = parseArgs({
  options: { side: { type: 'string', default: '16384' }, cli: { type: 'string', default: 'dist/cli.js' } },
});
const side = Number(values.side);

// Half-transparent red over the left half, and a slab of green fog of opacity 0.5 over the lower half.
const FILES = {
  'left.obj': 'v -1 -1 2\nv 0 -1 2\nv 0 1 2\nv -1 1 2\nf 1 2 3 4\n',
  'fog.nrrd':
    'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 1 1 1\nspace dimension: 3\nspace directions: (2,0,0) (0,1,0) (0,0,1)\n' +
    'space origin: (0,-0.5,0)\nencoding: text\n\n1\n',
  'scene.json': JSON.stringify({
    size: [side, side],
    camera: { position: [0, 0, 5], target: [0, 0, 0], up: [0, 1, 0], height: 2 },
    overlay: { title: 'A poster', color: 'white' },
    layers: [
      { source: 'left.obj', color: 'red', opacity: 0.5, shading: 'none' },
      { source: 'fog.nrrd', shading: 'none', transfer: { color: [[0, 0, 1, 0]], opacity: [[0, 0.5]], unit: 1 } },
    ],
  }),
};

function* packedPixels(png) {
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at))
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT') yield png.subarray(at + 8, at + 8 + png.readUInt32BE(at));
}

async function* rowsOf(png) {
  let held = Buffer.alloc(0);
  for await (const bytes of Readable.from(packedPixels(png)).pipe(createInflate({ chunkSize: 2 ** 20 }))) {
    for (held = Buffer.concat([held, bytes]); held.length > 3 * side; held = held.subarray(1 + 3 * side)) {
      assert.equal(held[0], 1, 'only the filter Sub is undone here');
      for (let at = 4; at <= 3 * side; at++) held[at] += held[at - 3];
      yield held.subarray(1, 1 + 3 * side);
    }
  }
}

async function checkPixels(png) {
  let [y, white] = [0, 0];
  for await (const row of rowsOf(png)) {
    for (let x = 0; x < side; x++) {
      const [red, fog] = [x < side / 2, y >= side / 2];
      const off = Math.abs(row[3 * x] - (red ? 128 : 0)) + Math.abs(row[3 * x + 1] - (fog ? (red ? 64 : 128) : 0));
      if (y < side / 10) white += Number(row[3 * x + 2] === 255);
      else if (off + row[3 * x + 2] > 3) assert.fail(`pixel ${x}, ${y} is ${[...row.subarray(3 * x, 3 * x + 3)]}`);
    }
    y++;
  }
  assert.equal(y, side);
  assert(white > (side / 100) ** 2, 'the title is missing');
}

const folder = mkdtempSync(join(tmpdir(), 'interlume-poster-'));
try {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const start = performance.now();
  const words = ['--import', REPORT_PEAK, resolve(values.cli), 'render', 'scene.json', '-o', 'poster.png'];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  const [peak, seconds] = [1024 * Number(stdout), (performance.now() - start) / 1000];
  const path = join(folder, 'poster.png');
  console.log(
    `${side} × ${side}: ${(peak / 1e6).toFixed(0)} MB of memory, ${seconds.toFixed(0)} s, a file of ${(statSync(path).size / 1e6).toFixed(1)} MB`,
  );
  assert(peak < MOST_BYTES, 'it took 2 GB or more');
  await checkPixels(readFileSync(path));
} finally {
  rmSync(folder, { recursive: true });
}
