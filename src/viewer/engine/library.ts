import type { Dataset, VolumeData } from '../../data/dataset.ts';
import type { Geometry } from '../../data/geometry.ts';
import type { OpenOptions } from '../../formats/open.ts';
import { loadOnce, Recent } from '../../formats/recent.ts';
import type { Folder } from '../../formats/source.ts';
import { isUrl } from '../../formats/url-source.ts';
import type { KeptSource, VolumesElsewhere } from '../../scene/sources.ts';
import { beside, dropOf, folderOf, isPlace, nameOf } from '../places.ts';
import type { Entry, Opening, Progress } from '../reading/reader.ts';
import { Readers } from './readers.ts';

/** What is kept of one file. */
interface Shelf {
  readonly entry: Entry;
  readonly reads: Recent<Promise<Uint8Array>>;
  readonly parsed: Map<string, VolumesElsewhere | Dataset>;
  readonly warnings: Set<string>;
}

/** Of scene files, colour tables and presets, which every load reads. */
const READ_BYTES = 2 ** 26;
/** Of one file's time steps and channels. */
const VOLUME_BYTES = 2 ** 31;
/** Of files that no scene uses, as they are stored, with each counted as at least the second figure. */
const [SPARE_BYTES, LEAST_BYTES] = [2 ** 28, 2 ** 25];

/** The files of a session. Each is parsed once, on another thread, and gives every scene the same data. */
export class Library {
  readonly readers: Readers;
  /** Where `interlume view` runs, if it serves the page. */
  workingFolder?: string;
  private readonly shelves = new Map<string, Shelf>();
  private used = new Set<string>();
  private cancelled?: Error;

  constructor(onProgress: (progress: Progress) => void) {
    this.readers = new Readers((event) => {
      if (event.type === 'progress') onProgress(event);
      else this.shelves.get(event.place)?.warnings.add(event.message);
    });
  }

  /** Call before each load. */
  begin(): void {
    this.cancelled = undefined;
    this.used = new Set();
  }

  cancel(reason: Error): void {
    this.cancelled = reason;
    this.readers.endParser(reason);
  }

  /** Of the files that the last load did not ask for, keeps the newest few, for undo and for steps in time. */
  sweep(): void {
    let spare = SPARE_BYTES;
    const idle = [...this.shelves].filter(([place]) => !this.used.has(place)).reverse();
    const excess = idle.filter(([, { entry, parsed }]) => {
      // Neither a folder nor a detached header tells the size of its data.
      spare -= parsed.size ? Math.max(entry.size, LEAST_BYTES) : 0;
      return spare < 0;
    });
    for (const [place] of excess) this.shelves.delete(place);
    if (excess.length) this.readers.parser.forget(excess.map(([place]) => place)).catch(() => undefined);
  }

  /** Has these files read anew, and with them all that the scene on screen does not use. */
  forget(places: readonly string[]): void {
    for (const place of this.shelves.keys())
      if (places.includes(place) || !this.used.has(place)) this.shelves.delete(place);
    this.readers.endParser(new Error('replaced'));
    this.readers.renewDecoders();
  }

  async stat(place: string): Promise<Entry> {
    return (await this.shelf(place)).entry;
  }

  readonly open = async (location: string): Promise<KeptSource> => {
    const place = this.placeOf(location);
    const shelf = await this.shelf(place);
    const { name, size, kind } = shelf.entry;
    const folderAt = (folder: string): Folder => ({
      name: folder,
      list: () => this.readers.parser.list(folder),
      open: (entry) => this.open(`${folder}/${entry}`),
    });
    return {
      name,
      size,
      read: (offset, length) =>
        loadOnce(shelf.reads, `${offset} ${length}`, length, () => this.readers.parser.read(place, offset, length)),
      sibling: (path) => this.open(this.siblingOf(place, path)),
      folder: kind === 'folder' ? folderAt(place) : undefined,
      parent: isUrl(place) ? undefined : folderAt(folderOf(place)),
      openData: (options) => this.parse(place, shelf, options),
    };
  };

  /** People drop a scene with its data, and not with the folders that lay between them. */
  siblingOf(place: string, path: string): string {
    const wanted = isUrl(path) ? path : beside(place, path);
    const drop = dropOf(place);
    if (!drop || isUrl(wanted)) return wanted;
    const all = [...this.readers.dropped.keys()];
    if (all.some((other) => other === wanted || other.startsWith(`${wanted}/`))) return wanted;
    return this.droppedAs(nameOf(wanted.replaceAll('\\', '/')), drop) ?? `${drop}/${path}`;
  }

  /** A path that was typed, or that a figure carries, may be relative. */
  private placeOf(location: string): string {
    if (isPlace(location)) return isUrl(location) ? location : location.replace(/(?<=.)\/+$/, '');
    const here = this.workingFolder === undefined ? `drop:0/${location}` : beside(`${this.workingFolder}/`, location);
    return this.droppedAs(location) ?? here;
  }

  /** The one file or folder of this name, in the given drop or else in the latest that has any. */
  private droppedAs(name: string, drop?: string): string | undefined {
    const ending = `/${name.normalize()}`;
    const found = new Set<string>();
    for (const place of this.readers.dropped.keys()) {
      for (let part = place; part.includes('/'); part = folderOf(part))
        if (part.normalize().endsWith(ending)) found.add(part);
    }
    const all = [...found];
    const within = all.some((place) => dropOf(place) === drop) ? drop : dropOf(all.at(-1) ?? '');
    const own = all.filter((place) => dropOf(place) === within);
    return own.length === 1 ? own[0] : undefined;
  }

  private async shelf(place: string): Promise<Shelf> {
    if (this.cancelled) throw this.cancelled;
    this.used.add(place);
    const entry = this.shelves.get(place)?.entry ?? (await this.readers.parser.stat(place));
    const shelf = this.shelves.get(place) ?? {
      entry,
      reads: new Recent(READ_BYTES),
      parsed: new Map(),
      warnings: new Set(),
    };
    this.shelves.delete(place);
    this.shelves.set(place, shelf);
    return shelf;
  }

  private async parse(place: string, shelf: Shelf, options: OpenOptions): Promise<VolumesElsewhere | Dataset> {
    this.used.add(place);
    const { warn, ...choices } = options;
    const key = JSON.stringify([options.kind, options.member]);
    // A layer that comes to state its type still means the same data.
    const untyped = shelf.parsed.get(JSON.stringify([undefined, options.member]));
    let data = shelf.parsed.get(key) ?? (untyped?.kind === options.kind ? untyped : undefined);
    const { unreadFields = [], fields = [] } = (data ?? {}) as Partial<Geometry>;
    if (!data || unreadFields.some((name) => options.fields?.includes(name))) {
      const opening = { ...choices, place, fields: options.fields?.concat(fields.map(({ name }) => name)) };
      const parsed = await this.readers.parser.parse(opening);
      data =
        'geometry' in parsed
          ? parsed.geometry
          : {
              kind: 'volume',
              header: parsed.header,
              labelImages: async () => parsed.labelImages,
              readVolume: this.volumesOf({ ...opening, fields: undefined }),
            };
      shelf.parsed.set(key, data);
    }
    for (const message of shelf.warnings) warn?.(message);
    return data;
  }

  private volumesOf(opening: Opening): VolumesElsewhere['readVolume'] {
    const { readers } = this;
    const recent = new Recent<VolumeData>(VOLUME_BYTES);
    /** Those that a scene still holds, however large. */
    const alive = new Map<number, WeakRef<VolumeData>>();
    const read = async (volume: number): Promise<VolumeData> => {
      if (this.cancelled) throw this.cancelled;
      const data = await readers.parser.volume(opening, volume);
      if ('values' in data) return data;
      const { hasRanges, ...layout } = data;
      return {
        ...layout,
        readChunk: (...chunk) => readers.decoder.chunk(opening, volume, ...chunk),
        rangeOf: hasRanges ? (...box) => readers.decoder.rangeOf(opening, volume, ...box) : undefined,
      };
    };
    return async (volume) => {
      const fresh = alive.get(volume)?.deref() ?? (await read(volume));
      const data = alive.get(volume)?.deref() ?? fresh;
      alive.set(volume, new WeakRef(data));
      recent.set(String(volume), data, 'values' in data ? data.values.byteLength : 1);
      return data;
    };
  }
}
