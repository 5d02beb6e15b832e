import type { Store } from '../../formats/store.ts';
import type { ChunkEncoder } from '../../formats/zarr/encode.ts';

/** Where a pyramid is written, which a host hands in. It may hold the tiles of an earlier run of the same plan. */
export interface Target extends Store {
  write(key: string, bytes: Uint8Array): Promise<void>;
  /** There may be no such file. */
  remove(key: string): Promise<void>;
  readonly encode: ChunkEncoder;
  readonly scratch: Scratch;
}

/** Room for bytes outside main memory. */
export interface Scratch {
  write(offset: number, bytes: Uint8Array): Promise<void>;
  read(offset: number, length: number): Promise<Uint8Array>;
}
