// Converts a large generated volume with the built command line, as a raw file, as .nii.gz, as a BigTIFF and as a
// folder of TIFF slices, and checks that it takes under 1 GB of memory and that zarrita reads level 0 back equal.
// Usage, after `npm run build`: node scripts/check-large-convert.mjs [--shape 2048x2048x512] [--cli dist/cli.js]
//   [--inputs raw,nifti,bigtiff,slices]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { createGzip } from 'node:zlib';
import * as zarr from 'zarrita';

const MOST_BYTES = 1e9;
const PERIOD = 1021;
/** The process reports its own peak as it exits, which sampling could miss. */
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS))`;

const { shape, cli, inputs } = parseArgs({
  options: {
    shape: { type: 'string', default: '2048x2048x512' },
    cli: { type: 'string', default: 'dist/cli.js' },
    inputs: { type: 'string', default: 'raw,nifti,bigtiff,slices' },
  },
}).values;
const [width, height, depth] = shape.split('x').map(Number);

// Every row is a window on one pattern, which is cheap to make and to compress, and differs from its neighbours.
const pattern = Uint16Array.from({ length: width + PERIOD }, (_, at) => 1 + ((at % PERIOD) ** 2 % 4093));

function voxelsAt(x, y, z, count) {
  const start = x + ((7 * y + 131 * z) % PERIOD);
  return Buffer.from(pattern.buffer, 2 * start, 2 * count);
}

function* rawBytes(first = 0, end = depth) {
  const band = Math.ceil(2 ** 21 / width);
  for (let z = first; z < end; z++) {
    for (let top = 0; top < height; top += band) {
      yield Buffer.concat(
        Array.from({ length: Math.min(band, height - top) }, (_, y) => voxelsAt(0, top + y, z, width)),
      );
    }
  }
}

function niftiHeader() {
  const header = Buffer.alloc(352);
  header.writeInt32LE(348, 0);
  for (const [at, size] of [3, width, height, depth].entries()) header.writeInt16LE(size, 40 + 2 * at);
  header.writeInt16LE(512, 70);
  header.writeInt16LE(16, 72);
  for (const at of [0, 1, 2, 3]) header.writeFloatLE(1, 76 + 4 * at);
  header.writeFloatLE(352, 108);
  header.write('n+1', 344);
  return header;
}

function* niftiBytes() {
  yield niftiHeader();
  yield* rawBytes();
}

/** Each page is its directory, and then its pixels as one strip. */
function* bigTiffBytes(first, end) {
  const size = 2 * width * height;
  yield Buffer.from([0x49, 0x49, 43, 0, 8, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0]);
  for (let z = first, at = 16; z < end; z++) {
    const directory = Buffer.alloc(16 + 20 * 8);
    const pixels = at + directory.length;
    const tags = { 256: width, 257: height, 258: 16, 259: 1, 262: 1, 273: pixels, 278: height, 279: size };
    directory.writeUInt16LE(8);
    for (const [index, [tag, value]] of Object.entries(tags).entries()) {
      const type = { 258: 3, 259: 3, 262: 3, 273: 16, 279: 16 }[tag] ?? 4;
      for (const [field, number] of [Number(tag), type, 1].entries())
        directory.writeUInt16LE(number, 8 + 20 * index + 2 * field);
      directory.writeBigUInt64LE(BigInt(value), 20 + 20 * index);
    }
    at = pixels + size;
    directory.writeBigUInt64LE(BigInt(z + 1 < end ? at : 0), directory.length - 8);
    yield directory;
    yield* rawBytes(z, z + 1);
  }
}

/** Each writes its input, under a name that does not tell the format. */
const WRITERS = {
  raw: (path) => pipeline(rawBytes(), createWriteStream(path)),
  nifti: (path) => pipeline(niftiBytes(), createGzip({ level: 1, chunkSize: 2 ** 20 }), createWriteStream(path)),
  bigtiff: (path) => pipeline(bigTiffBytes(0, depth), createWriteStream(path)),
  async slices(path) {
    await mkdir(path);
    for (let z = 0; z < depth; z++) await pipeline(bigTiffBytes(z, z + 1), createWriteStream(join(path, `z${z}.tif`)));
  },
};

function convert(input, output, flags) {
  const start = performance.now();
  const args = ['--import', REPORT_PEAK, cli, 'convert', input, output, ...flags];
  const { status, stdout } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  assert.equal(status, 0, `converting ${input} failed`);
  return { seconds: (performance.now() - start) / 1000, peak: 1024 * Number(/^peak (\d+)/m.exec(stdout)[1]) };
}

async function checkLevel0(folder) {
  const store = { get: (key) => readFile(join(folder, key)).catch(() => undefined) };
  const array = await zarr.open(zarr.root(store).resolve('0'), { kind: 'array' });
  assert.deepEqual(array.shape, [depth, height, width]);
  const [kCount, jCount, iCount] = array.shape.map((size, axis) => Math.ceil(size / array.chunks[axis]));
  for (let at = 0; at < kCount * jCount * iCount; at++) {
    const position = [Math.floor(at / (jCount * iCount)), Math.floor(at / iCount) % jCount, at % iCount];
    checkChunk(await array.getChunk(position), position);
  }
}

function checkChunk({ data, shape: sizes, stride }, position) {
  const [front, top, left] = position.map((index, axis) => index * sizes[axis]);
  const count = Math.min(sizes[2], width - left);
  for (let z = front; z < Math.min(front + sizes[0], depth); z++) {
    for (let y = top; y < Math.min(top + sizes[1], height); y++) {
      const row = Buffer.from(
        data.buffer,
        data.byteOffset + 2 * ((z - front) * stride[0] + (y - top) * stride[1]),
        2 * count,
      );
      if (!row.equals(voxelsAt(left, y, z, count))) assert.fail(`the row at ${left}, ${y}, ${z} differs`);
    }
  }
}

const folder = await mkdtemp(join(tmpdir(), 'interlume-large-'));
try {
  const [input, output] = ['volume', 'volume.ome.zarr'].map((name) => join(folder, name));
  for (const name of inputs.split(',')) {
    await WRITERS[name](input);
    const flags = name === 'raw' ? ['--shape', shape, '--type', 'uint16'] : [];
    const { seconds, peak } = convert(input, output, flags);
    const size = ((2 * width * height * depth) / 1e9).toFixed(2);
    console.log(`${name}: ${size} GB in ${seconds.toFixed(1)} s, with a peak of ${(peak / 1e6).toFixed(0)} MB`);
    assert.ok(peak < MOST_BYTES, `${name} took more than 1 GB of memory`);
    await checkLevel0(output);
    await Promise.all([input, output].map((path) => rm(path, { recursive: true })));
  }
  console.log('zarrita reads level 0 of each back equal');
} finally {
  await rm(folder, { recursive: true });
}
