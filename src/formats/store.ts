import { InterlumeError } from '../data/errors.ts';
import type { ByteSource } from './source.ts';
import { decodeText } from './text.ts';
import type { ChunkDecoder } from './zarr/decode.ts';

/** Some of a file's bytes. A negative offset counts from the file's end. */
export interface Part {
  readonly offset: number;
  readonly length: number;
}

/** The files of a Zarr store, by their keys: a folder, or what lies under a URL. */
export interface Store {
  /** The path or URL, as messages show it. */
  readonly name: string;
  /**
   * Gives a part of a file, shorter only where the file ends; or, for a number, a whole file of at most that many
   * bytes. Undefined means that there is no such file, and never that it could not be read.
   */
  read(key: string, extent: Part | number): Promise<Uint8Array | undefined>;
  /** Set by a host that has other threads. Without it, chunks are decoded on the calling one. */
  readonly decode?: ChunkDecoder;
}

/** A path that ends in one of these names the store that holds it. */
export const METADATA_FILE = /(?<=^|[/\\])(zarr\.json|\.zattrs|\.zarray|\.zgroup)$/;

const PROBE: Part = { offset: 0, length: 256 };

export function storeSource(store: Store, sibling: ByteSource['sibling']): ByteSource {
  return { name: store.name, size: 0, read: async () => new Uint8Array(), sibling, store };
}

export async function holdsZarr(store: Store): Promise<boolean> {
  for (const key of ['zarr.json', '.zgroup', '.zarray', '.zattrs']) {
    const start = await store.read(key, PROBE).catch(unlessForbidden);
    // Some servers answer every path with a web page.
    if (start && /^\s*\{/.test(decodeText(start))) return true;
  }
  return false;
}

/** The server answered, but not with the file. */
export class Refusal extends InterlumeError {
  readonly status: number;

  constructor(message: string, status: number) {
    super('file', message);
    this.status = status;
  }
}

/** A bucket that may not be listed answers 403 for a file that it lacks. That will do for metadata, but not for a chunk. */
export function unlessForbidden(error: unknown): undefined {
  if (error instanceof Refusal && error.status === 403) return undefined;
  throw error;
}
