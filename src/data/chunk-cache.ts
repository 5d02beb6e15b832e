import type { Vec3 } from '../math/vec3.ts';
import { identityOf } from './memo.ts';
import type { Chunk, Pyramid } from './pyramid.ts';

/** What an entry costs besides its voxels, so that chunks that are not stored cannot pile up without bound. */
const ENTRY_BYTES = 256;

type Reader = Pick<Pyramid, 'readChunk'>;

/** Decoded chunks in main memory, within a budget. The least recently used go first. */
export class ChunkCache {
  bytesRead = 0;
  budget: number;
  private bytes = 0;
  /** In the order of their last use. One that is still being read has no bytes yet. */
  private readonly entries = new Map<string, { values: Promise<Chunk['values']>; bytes: number }>();

  constructor(budget: number) {
    this.budget = budget;
  }

  /** Those who ask for a chunk while it is being read share that read. */
  get(reader: Reader, level: number, index: Vec3): Promise<Chunk['values']> {
    const key = [identityOf(reader), level, ...index].join();
    const entry = this.entries.get(key) ?? { values: this.read(key, reader.readChunk(level, index)), bytes: 0 };
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.values;
  }

  private async read(key: string, reading: Promise<Chunk>): Promise<Chunk['values']> {
    const { values, bytesRead } = await reading.catch((error) => {
      this.entries.delete(key);
      throw error;
    });
    this.bytesRead += bytesRead;
    const entry = this.entries.get(key);
    if (entry) {
      // A grid in memory is held anyway.
      entry.bytes = ENTRY_BYTES + (typeof values === 'number' || !bytesRead ? 0 : values.buffer.byteLength);
      this.bytes += entry.bytes;
    }
    for (const [other, { bytes }] of this.entries) {
      if (this.bytes <= this.budget) break;
      if (!bytes || other === key) continue;
      this.entries.delete(other);
      this.bytes -= bytes;
    }
    return values;
  }
}
