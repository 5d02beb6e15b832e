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
  /** Set where the name is that of any other folder. It has no bytes either. */
  readonly folder?: Folder;
  /** The folder that holds this file, where its host can list it. A URL has none. */
  readonly parent?: Folder;
}

/** Files that can be listed: a folder on disk, or one that was dropped on a page. */
export interface Folder {
  /** The path, as messages show it. */
  readonly name: string;
  /** The names of the files and folders directly within, in any order. */
  list(): Promise<readonly string[]>;
  open(entry: string): Promise<ByteSource>;
}

export function folderSource(folder: Folder, sibling: ByteSource['sibling']): ByteSource {
  return { name: folder.name, size: 0, read: async () => new Uint8Array(), sibling, folder };
}
