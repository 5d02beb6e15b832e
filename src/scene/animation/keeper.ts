import type { NumberArray } from '../../data/arrays.ts';
import type { LayerData } from '../../data/dataset.ts';
import { type OpenOptions, openData, readOpened } from '../../formats/open.ts';
import type { GridReader } from '../../formats/opened.ts';
import type { ByteSource } from '../../formats/source.ts';
import type { KeptSource, VolumesElsewhere } from '../sources.ts';

type Data = VolumesElsewhere | LayerData;

/** What a renderer derives its links, normals and bounds from, and knows again by identity. */
const STRUCTURE = ['positions', 'tetrahedra', 'cellOf', 'triangles', 'offsets'] as const;

type Structure = Partial<Record<(typeof STRUCTURE)[number], NumberArray>>;

/** Keeps what one scene read for the next, and forgets what that does not use. */
export class Keeper {
  private earlier = new Map<string, Promise<unknown>>();
  private current = new Map<string, Promise<unknown>>();
  private readonly latestOf = new Map<string, Structure>();

  /** Call between two scenes. */
  sweep(): void {
    [this.earlier, this.current] = [this.current, new Map()];
  }

  /** A file whose data is read once. Files of one `family` are steps of a series. */
  async file<File extends ByteSource>(
    key: string,
    family: string,
    open: () => Promise<File>,
  ): Promise<File & KeptSource> {
    const file = await this.kept([key], open);
    return { ...file, openData: (options) => this.data(key, family, file, options) };
  }

  kept<Value>(path: readonly unknown[], make: () => Promise<Value>): Promise<Value> {
    const key = JSON.stringify(path);
    const known = this.current.get(key) ?? this.earlier.get(key);
    const value = known ?? make();
    this.current.set(key, value);
    if (!known) value.catch(() => [this.earlier, this.current].map((generation) => generation.delete(key)));
    return value as Promise<Value>;
  }

  private async data(key: string, family: string, file: ByteSource, options: OpenOptions): Promise<Data> {
    // A host that keeps data itself also knows when a file has changed.
    if ('openData' in file) return this.sharing(family, await (file as KeptSource).openData(options));
    const path = [key, options.kind, options.member, options.field];
    const open = async (): Promise<Data> => {
      const opened = await openData(file, options);
      return opened.kind === 'volume' ? this.volumes(path, file.name, opened) : this.sharing(family, opened);
    };
    const data = await this.kept(path, open);
    const lacking = data.kind !== 'volume' && data.unreadFields?.some((name) => options.fields?.includes(name));
    if (!lacking) return data;
    for (const generation of [this.earlier, this.current]) generation.delete(JSON.stringify(path));
    return this.kept(path, open);
  }

  private volumes(path: readonly unknown[], name: string, opened: GridReader): VolumesElsewhere {
    const read = async (volume: number): Promise<LayerData> =>
      opened.pyramid?.(volume) ?? readOpened(name, opened, String(volume));
    const { kind, header, labelImages } = opened;
    return { kind, header, labelImages, readVolume: (volume) => this.kept([...path, volume], () => read(volume)) };
  }

  /** Puts the arrays of the step before in the place of equal ones. The data is new, so nothing has seen them. */
  private sharing(family: string, data: Data): Data {
    if (data.kind === 'volume') return data;
    const own = data as Structure;
    const latest = this.latestOf.get(family) ?? {};
    for (const name of STRUCTURE) {
      const [before, now] = [latest[name], own[name]];
      if (before && now && areEqual(before, now)) own[name] = before;
      latest[name] = own[name];
    }
    this.latestOf.set(family, latest);
    return data;
  }
}

function areEqual(a: NumberArray, b: NumberArray): boolean {
  if (a === b) return true;
  if (a.constructor !== b.constructor || a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}
