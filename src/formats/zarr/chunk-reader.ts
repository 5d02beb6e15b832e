import pLimit, { type LimitFunction } from 'p-limit';
import { fileError, InterlumeError, messageOf } from '../../data/errors.ts';
import type { Chunk } from '../../data/pyramid.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { bytesPer, isCount, product } from '../bytes/numbers.ts';
import { concurrencyFor } from '../parallel.ts';
import { loadOnce, Recent } from '../recent.ts';
import type { Store } from '../store.ts';
import { printable } from '../text.ts';
import type { ZarrArray } from './array-metadata.ts';
import { type Axes, placeOfVolume } from './axes.ts';
import { decodeChunk, mostStoredBytes } from './decode.ts';
import { partAt, readIndex, type Sharding } from './shards.ts';
import { memoryType } from './types.ts';

const INDEX_CACHE_BYTES = 32 * 2 ** 20;
/** What a cached index costs beyond its entries. */
const INDEX_OVERHEAD_BYTES = 512;

/** Reads the chunks of a store's arrays, a bounded number at once. */
export class ChunkReader {
  private readonly store: Store;
  private readonly inTurn: LimitFunction;
  private readonly indices = new Recent<Promise<DataView | undefined>>(INDEX_CACHE_BYTES);

  constructor(store: Store, arrays: readonly ZarrArray[]) {
    const sizes = arrays.map(({ encoding }) => product(encoding.chunkShape) * bytesPer(memoryType(encoding.type)));
    this.store = store;
    this.inTurn = pLimit(concurrencyFor(Math.max(...sizes)));
  }

  read(array: ZarrArray, axes: Axes, volume: number, index: Vec3): Promise<Chunk> {
    const { encoding, sharding } = array;
    const { position, start } = locateChunk(array, axes, volume, index);
    const key = array.keyAt(position.map((at, axis) => Math.floor(at / (sharding?.counts[axis] ?? 1))));
    const subject = sharding ? `the chunk ${position.join(', ')} in the shard ${key}` : `the chunk ${key}`;
    return this.inTurn(async () => {
      try {
        const most = mostStoredBytes(encoding);
        const bytes = await (sharding ? this.readInShard(key, sharding, position, most) : this.store.read(key, most));
        if (!bytes) return { values: array.fill, bytesRead: 0 };
        const decode = this.store.decode ?? decodeChunk;
        return { bytesRead: bytes.length, values: await decode({ bytes, encoding, spatialAxes: axes.spatial, start }) };
      } catch (error) {
        if (error instanceof InterlumeError) throw error;
        throw fileError(this.store.name, `${subject} is corrupt: ${printable(messageOf(error), 120)}`);
      }
    });
  }

  private async readInShard(
    key: string,
    sharding: Sharding,
    position: readonly number[],
    mostBytes: number,
  ): Promise<Uint8Array | undefined> {
    const weight = sharding.index.length + INDEX_OVERHEAD_BYTES;
    const index = await loadOnce(this.indices, key, weight, () => readIndex(this.store, key, sharding));
    const part = index && partAt(index, sharding, position);
    if (!part) return undefined;
    const possible = isCount(part.offset) && part.length > 0 && part.length <= mostBytes;
    const bytes = possible ? await this.store.read(key, part) : undefined;
    if (bytes?.length !== part.length) throw new Error('it is not where the index says');
    return bytes;
  }
}

/** The place of a volume's chunk in the array's grid of chunks, and that of the volume within the chunk. */
export function locateChunk(
  { shape, encoding: { chunkShape } }: ZarrArray,
  axes: Axes,
  volume: number,
  index: Vec3,
): { position: number[]; start: number[] } {
  const place = placeOfVolume(axes, shape, volume);
  return {
    position: place.map((at, axis) => index[axes.spatial.indexOf(axis)] ?? Math.floor(at / chunkShape[axis])),
    start: place.map((at, axis) => at % chunkShape[axis]),
  };
}
