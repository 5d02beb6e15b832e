import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { isCount, product, viewOf } from '../bytes/numbers.ts';
import type { Part, Store } from '../store.ts';
import { type Codec, codecsSchema } from './codecs.ts';
import { CHECKSUM_BYTES, withoutChecksum } from './crc32c.ts';
import { type Document, invalid, parsed } from './documents.ts';

// zarrita's reader of shards is not used: it keeps every index for ever, and tests neither checksums nor lengths.

/** How several chunks share a file. */
export interface Sharding {
  readonly chunkShape: readonly number[];
  readonly codecs: readonly Codec[];
  /** The chunks along each axis of a shard. */
  readonly counts: readonly number[];
  readonly index: Part;
  readonly checksummed: boolean;
  readonly littleEndian: boolean;
}

/** An offset and a length, of 64 bits each. */
const ENTRY_BYTES = 16;
const ABSENT = 2n ** 64n - 1n;

const schema = z.object({
  chunk_shape: z.array(z.int().positive()),
  codecs: codecsSchema,
  index_codecs: codecsSchema.refine((codecs) => /^bytes(,crc32c)?$/.test(codecs.map(({ name }) => name).join())),
  index_location: z.enum(['start', 'end']).default('end'),
});

/** Undefined for an array that is not sharded. */
export function shardingOf(
  document: Document,
  codecs: readonly Codec[],
  shape: readonly number[],
): Sharding | undefined {
  if (codecs.length !== 1 || codecs[0].name !== 'sharding_indexed') return undefined;
  const inner = parsed(schema, { name: document.name, json: codecs[0].configuration });
  const counts = shape.map((size, axis) => size / inner.chunk_shape[axis]);
  if (!counts.every(isCount)) throw invalid(document, 'inner chunk shape');
  const checksummed = inner.index_codecs.length > 1;
  const length = product(counts) * ENTRY_BYTES + (checksummed ? CHECKSUM_BYTES : 0);
  checkLimit(document.name, "bytes in a shard's index", length, LIMITS.chunkBytes);
  return {
    chunkShape: inner.chunk_shape,
    codecs: inner.codecs,
    counts,
    index: { offset: inner.index_location === 'start' ? 0 : -length, length },
    checksummed,
    littleEndian: inner.index_codecs[0].configuration.endian !== 'big',
  };
}

/** Undefined where the shard is left out. */
export async function readIndex(store: Store, key: string, sharding: Sharding): Promise<DataView | undefined> {
  const stored = await store.read(key, sharding.index);
  if (!stored) return undefined;
  const entries = sharding.checksummed ? withoutChecksum(stored) : stored;
  if (!entries || stored.length < sharding.index.length) {
    throw fileError(store.name, `the shard ${key} is corrupt: its index is damaged or cut short`);
  }
  // A copy, since the bytes may be a view of the whole shard.
  return viewOf(entries.slice());
}

/** Where the chunk at a position in the array lies in its shard; undefined where it is left out. */
export function partAt(index: DataView, sharding: Sharding, position: readonly number[]): Part | undefined {
  const entry = sharding.counts.reduce((before, count, axis) => before * count + (position[axis] % count), 0);
  const [offset, length] = [0, 8].map((at) => index.getBigUint64(entry * ENTRY_BYTES + at, sharding.littleEndian));
  return offset === ABSENT && length === ABSENT ? undefined : { offset: Number(offset), length: Number(length) };
}
