import { open } from 'zarrita';
import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { halfToNumber } from '../bytes/halves.ts';
import { product } from '../bytes/numbers.ts';
import { counted } from '../text.ts';
import type { Encoding } from './codecs.ts';
import { decompress } from './decompress.ts';
import { memoryType } from './types.ts';

/** A stored chunk, and which of its values are wanted. It is plain data, so that it can be sent to another thread. */
export interface DecodeJob {
  readonly bytes: Uint8Array;
  readonly encoding: Encoding;
  /** The array's axes that are x, y and z; −1 for one that it lacks. */
  readonly spatialAxes: Vec3;
  /** The first value's place in the chunk, along every axis of the array. */
  readonly start: readonly number[];
}

/** Gives one volume's part of a chunk, with x fastest. An error's message says what is wrong with the bytes. */
export type ChunkDecoder = (job: DecodeJob) => Promise<NumberArray>;

interface Decoded {
  readonly data: NumberArray | BigInt64Array | BigUint64Array;
  readonly stride: readonly number[];
}

/** No codec's output is longer: a filter may widen the numbers, and a compressor adds a little to noise. */
export function mostStoredBytes({ chunkShape, type }: Encoding): number {
  return 2 * product(chunkShape) * ARRAY_TYPES[memoryType(type)].BYTES_PER_ELEMENT + 2 ** 12;
}

export async function decodeChunk(job: DecodeJob): Promise<NumberArray> {
  const { encoding } = job;
  let { bytes } = job;
  for (const codec of encoding.compressors.toReversed())
    bytes = await decompress(codec, bytes, mostStoredBytes(encoding));
  const count = product(encoding.chunkShape);
  const decoded = bytes.length % count === 0 ? await toNumbers(bytes, encoding) : undefined;
  if (decoded?.data.length !== count) {
    throw new Error(
      `it holds ${counted(bytes.length, 'byte')}, which is not ${counted(count, 'value')} of ${encoding.type}`,
    );
  }
  return gather(decoded, job);
}

/** zarrita undoes byte order, filters and transposition, as for a store that has this one chunk. */
async function toNumbers(bytes: Uint8Array, { version, uncompressed, chunkShape }: Encoding): Promise<Decoded> {
  const metadata = new TextEncoder().encode(JSON.stringify(uncompressed));
  const store = { get: (key: string): Uint8Array => (/(zarray|json)$/.test(key) ? metadata : bytes) };
  const array = await (version === 2
    ? open.v2(store, { kind: 'array', attrs: false })
    : open.v3(store, { kind: 'array' }));
  return (await array.getChunk(chunkShape.map(() => 0))) as Decoded;
}

function gather({ data, stride }: Decoded, { encoding, spatialAxes, start }: DecodeJob): NumberArray {
  const [width, height, depth] = spatialAxes.map((axis) => encoding.chunkShape[axis] ?? 1);
  const [xStride, yStride, zStride] = spatialAxes.map((axis) => stride[axis] ?? 0);
  const first = start.reduce((sum, index, axis) => sum + index * stride[axis], 0);
  const Values = ARRAY_TYPES[memoryType(encoding.type)];
  const count = width * height * depth;
  const inOrder =
    (width === 1 || xStride === 1) &&
    (height === 1 || yStride === width) &&
    (depth === 1 || zStride === width * height);
  // A view would keep the rest of its buffer alive in a cache.
  const fillsBuffer = count * data.BYTES_PER_ELEMENT === data.buffer.byteLength;
  if (inOrder && data instanceof Values) return fillsBuffer ? data : data.slice(first, first + count);

  const values = new Values(count);
  for (let z = 0, filled = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const row = first + y * yStride + z * zStride;
      for (let x = 0; x < width; x++) values[filled++] = Number(data[row + x * xStride]);
    }
  }
  if (encoding.type === 'float16') for (let at = 0; at < count; at++) values[at] = halfToNumber(values[at]);
  return values;
}
