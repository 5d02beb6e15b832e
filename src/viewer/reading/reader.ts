import type { Range } from '../../data/arrays.ts';
import type { Dataset } from '../../data/dataset.ts';
import { fileError } from '../../data/errors.ts';
import type { Grid } from '../../data/grid.ts';
import { cached } from '../../data/memo.ts';
import type { Chunk, Pyramid } from '../../data/pyramid.ts';
import { type OpenOptions, openData, readOpened } from '../../formats/open.ts';
import type { GridHeader, GridReader } from '../../formats/opened.ts';
import { loadOnce, Recent } from '../../formats/recent.ts';
import type { ByteSource } from '../../formats/source.ts';
import { isUrl, openUrl } from '../../formats/url-source.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { isServed } from '../places.ts';
import { emit, moving } from '../rpc.ts';
import { servedTree } from './served.ts';
import { droppedTree, openInTree } from './tree.ts';

/** A file, and how it is opened. Every call names one, so a reader that was ended can be replaced by a new one. */
export interface Opening extends Omit<OpenOptions, 'warn'> {
  readonly place: string;
}

export interface Entry extends Pick<ByteSource, 'name' | 'size'> {
  readonly kind: 'file' | 'folder' | 'store';
}

export type Parsed = { readonly geometry: Dataset } | { readonly header: GridHeader; readonly labelImages: string[] };
type PyramidLayout = Omit<Pyramid, 'readChunk' | 'rangeOf'> & { readonly hasRanges: boolean };

export type Progress = {
  readonly type: 'progress';
  readonly place: string;
  readonly bytes: number;
  readonly size: number;
};
export type ReaderEvent = Progress | { readonly type: 'warning'; readonly place: string; readonly message: string };

/** A long read goes in pieces, so that there is progress to show. */
const PIECE_BYTES = 2 ** 24;
const PROGRESS_MS = 80;
const MOST_OPEN = 256;

/** Opens and parses files, on a thread that does nothing else. */
export class Reader {
  private readonly dropped = new Map<string, Blob>();
  private tree = droppedTree(this.dropped);
  private readonly sources = new Recent<Promise<ByteSource>>(MOST_OPEN);
  private readonly volumes = new Recent<Promise<GridReader>>(MOST_OPEN);
  private readonly pyramids = new WeakMap<GridReader, Pyramid[]>();
  private served = false;
  private lastProgress = 0;

  /** `served` tells whether the page comes from `interlume view`. */
  learn(files: ReadonlyMap<string, Blob>, served: boolean): void {
    for (const [place, file] of files) this.dropped.set(place, file);
    this.tree = droppedTree(this.dropped);
    this.served = served;
  }

  forget(places: readonly string[]): void {
    for (const place of places) {
      this.sources.delete(place);
      this.volumes.delete(keyOf({ place }));
    }
  }

  async stat(place: string): Promise<Entry> {
    const { name, size, store, folder } = await this.source(place);
    return { name, size, kind: store ? 'store' : folder ? 'folder' : 'file' };
  }

  async read(place: string, offset: number, length: number): Promise<Uint8Array> {
    return new Uint8Array(await (await this.source(place)).read(offset, length));
  }

  list(folder: string): Promise<readonly string[]> {
    return (isServed(folder) ? servedTree : this.tree).list(folder);
  }

  /** Geometry whole, and of a volume the header. */
  async parse(opening: Opening): Promise<Parsed> {
    const opened = await this.open(opening);
    if (opened.kind !== 'volume') return { geometry: opened };
    this.volumes.set(keyOf(opening), Promise.resolve(opened), 1);
    return { header: opened.header, labelImages: (await opened.labelImages?.()) ?? [] };
  }

  async volume(opening: Opening, volume: number): Promise<Grid | PyramidLayout> {
    const reader = await this.gridReader(opening);
    if (reader.pyramid) {
      const { readChunk, rangeOf, ...layout } = await this.pyramid(opening, volume);
      return { ...layout, hasRanges: Boolean(rangeOf) };
    }
    const grid = (await readOpened(opening.place, reader, String(volume))) as Grid;
    // They may be a view of something larger that the reader still uses.
    const values = grid.values.slice();
    return moving({ ...grid, values }, values.buffer);
  }

  async chunk(opening: Opening, volume: number, level: number, index: Vec3): Promise<Chunk> {
    const chunk = await (await this.pyramid(opening, volume)).readChunk(level, index);
    if (typeof chunk.values === 'number') return chunk;
    const values = chunk.values.slice();
    return moving({ ...chunk, values }, values.buffer);
  }

  async rangeOf(opening: Opening, volume: number, level: number, first: Vec3, last: Vec3): Promise<Range> {
    return (await this.pyramid(opening, volume)).rangeOf?.(level, first, last) ?? [-Infinity, Infinity];
  }

  private async pyramid(opening: Opening, volume: number): Promise<Pyramid> {
    const reader = await this.gridReader(opening);
    const known = cached(this.pyramids, reader, (): Pyramid[] => []);
    known[volume] ??= reader.pyramid?.(volume) as Pyramid;
    return known[volume];
  }

  private gridReader(opening: Opening): Promise<GridReader> {
    return loadOnce(this.volumes, keyOf(opening), 1, () => this.open(opening) as Promise<GridReader>);
  }

  private async open({ place, ...options }: Opening): ReturnType<typeof openData> {
    const warn = (message: string): void => emit({ type: 'warning', place, message } satisfies ReaderEvent);
    return openData(await this.source(place), { ...options, warn });
  }

  private source(place: string): Promise<ByteSource> {
    return loadOnce(this.sources, place, 1, () => this.locate(place));
  }

  private async locate(place: string): Promise<ByteSource> {
    if (isUrl(place)) return this.watched(await openUrl(place));
    if (isServed(place) && !this.served) throw fileError(place, 'is a path, which a page cannot open; drop the file');
    const tree = isServed(place) ? servedTree : this.tree;
    return this.watched(await openInTree(tree, place, (other) => this.locate(other)));
  }

  private watched(source: ByteSource): ByteSource {
    const { name: place, size } = source;
    const readPiece: ByteSource['read'] = async (offset, length) => {
      const piece = await source.read(offset, length);
      const bytes = offset + piece.length;
      if (performance.now() - this.lastProgress > PROGRESS_MS || (bytes === size && size > PIECE_BYTES)) {
        this.lastProgress = performance.now();
        emit({ type: 'progress', place, bytes, size } satisfies ReaderEvent);
      }
      return piece;
    };
    const read: ByteSource['read'] = async (offset, length) => {
      if (Math.min(length, size - offset) <= PIECE_BYTES) return readPiece(offset, length);
      const whole = new Uint8Array(Math.min(length, size - offset));
      for (let at = 0; at < whole.length; at += PIECE_BYTES)
        whole.set(await readPiece(offset + at, Math.min(PIECE_BYTES, whole.length - at)), at);
      return whole;
    };
    return { ...source, read };
  }
}

function keyOf({ place, kind, member }: Opening): string {
  return JSON.stringify([place, kind, member]);
}
