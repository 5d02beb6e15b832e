import { type DecodedPng, decode } from 'fast-png';
import type { NumberArray } from '../../data/arrays.ts';
import { colorChannels } from '../../data/colors.ts';
import { fileError, messageOf } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { IDENTITY } from '../../math/affine.ts';
import { concatenate } from '../bytes/chunks.ts';
import { chunksOf, cutShort, heldContent, readAll } from '../bytes/content.ts';
import { unzlibbed } from '../bytes/inflate.ts';
import { unpackBits, viewOf } from '../bytes/numbers.ts';
import { checkSizes } from '../grid-reader.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import { isGrey, lookedUp, planeReader, sampleOf } from '../planes.ts';
import type { Input } from '../reader.ts';
import { printable } from '../text.ts';

const SIGNATURE_BYTES = 8;
/** A chunk's length, name and checksum. */
const FRAME_BYTES = 12;
/** By colour type: grey, RGB, a palette, grey with alpha, RGBA. */
const SAMPLES: Readonly<Record<number, number>> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** One slice of a folder. */
export async function readPng({ source: { name }, content }: Input): Promise<GridReader> {
  const bytes = await readAll(content);
  const chunks = chunksIn(name, bytes);
  const [head] = bodiesOf(chunks, 'IHDR');
  if (head?.length !== 13 || !SAMPLES[head[9]]) throw fileError(name, 'its PNG header is damaged');
  const [width, height] = [0, 4].map((at) => viewOf(head).getUint32(at));
  checkSizes(name, [width, height]);
  const [bits, samples] = [head[8], SAMPLES[head[9]]];
  if (bits < 8 && head[12]) throw fileError(name, 'is interlaced with fewer than 8 bits, which is not read');
  const size = height * Math.ceil((width * samples * bits) / 8);
  checkLimit(name, 'bytes of pixels', height * width * samples * Math.ceil(bits / 8), LIMITS.chunkBytes);

  const [entries] = head[9] === 3 ? bodiesOf(chunks, 'PLTE') : [];
  const palette = entries && [0, 1, 2].map((part) => entries.filter((_, at) => at % 3 === part));
  const grey = palette ? isGrey(palette) : samples < 3;
  const volumes = grey ? 1 : Math.max(samples, 3);
  const header: GridHeader = {
    dims: [width, height, 1],
    type: bits > 8 ? 'uint16' : 'uint8',
    volumes,
    channels: colorChannels(volumes),
    worldFromIndex: IDENTITY,
    slope: 1,
    intercept: 0,
    picture: 'positive',
  };
  let decoded: Promise<DecodedPng> | undefined;
  return planeReader(name, header, async (_, part) => {
    decoded ??= decodeChecked(name, bytes, chunks, size, height);
    const data = (await decoded).data as NumberArray;
    const values = bits < 8 ? unpackBits(data, width, bits, height) : data;
    return palette ? lookedUp(values, palette[part]) : sampleOf(values, part, samples);
  });
}

interface Chunk {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Only those that the pixels need. Others may be compressed too, and of any size. */
function chunksIn(file: string, bytes: Uint8Array): Chunk[] {
  const chunks: Chunk[] = [];
  for (let at = SIGNATURE_BYTES; chunks.at(-1)?.name !== 'IEND'; ) {
    const end = at + FRAME_BYTES + (at + FRAME_BYTES <= bytes.length ? viewOf(bytes).getUint32(at) : 0);
    if (end > bytes.length) throw cutShort(file, 'it ends before its last chunk');
    const name = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (/^(PLTE|IDAT|IEND)$/.test(name) || at === SIGNATURE_BYTES)
      chunks.push({ name, bytes: bytes.subarray(at, end) });
    at = end;
  }
  return chunks;
}

function bodiesOf(chunks: readonly Chunk[], wanted: string): Uint8Array[] {
  return chunks.filter(({ name }) => name === wanted).map(({ bytes }) => bytes.subarray(8, -4));
}

/** fast-png inflates without a bound, and takes too few bytes for enough. So the stream is measured first. */
async function decodeChecked(
  file: string,
  bytes: Uint8Array,
  chunks: readonly Chunk[],
  size: number,
  rows: number,
): Promise<DecodedPng> {
  // Each row has a byte for its filter, and interlacing makes up to twice as many rows.
  const [least, most] = [size + rows, size + 2 * rows + 7];
  let found = 0;
  for await (const chunk of chunksOf(unzlibbed(heldContent(file, concatenate(bodiesOf(chunks, 'IDAT')))))) {
    found += chunk.length;
    if (found > most) break;
  }
  if (found < least || found > most) throw fileError(file, 'its pixels are not as many as its header states');
  try {
    return decode(concatenate([bytes.subarray(0, SIGNATURE_BYTES), ...chunks.map((chunk) => chunk.bytes)]));
  } catch (error) {
    throw fileError(file, `its PNG data is damaged: ${printable(messageOf(error), 100)}`);
  }
}
