import type { Store } from './store.ts';

/** Bytes with ranged reads: a file, a URL or memory. Readers know nothing else of where bytes come from. */
export interface ByteSource {
  /** The path or URL, as messages show it. Its ending hints at the format. */
  readonly name: string;
  readonly size: number;
  /** Gives fewer than `length` bytes only where the source ends. Callers must not change them. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Opens a file that this one names, such as the voxels of a detached header. The path is relative to this file. */
  sibling(path: string): Promise<ByteSource>;
  /** Set where the name is that of a Zarr store, which has no bytes of its own. */
  readonly store?: Store;
}
