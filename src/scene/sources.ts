import type { Dataset } from '../data/dataset.ts';
import { rasFromLps } from '../data/space.ts';
import type { Opened } from '../formats/format.ts';
import { type OpenOptions, openData, readOpened } from '../formats/open.ts';
import type { ByteSource } from '../formats/source.ts';

/** Turns a path or URL into bytes. Each host has its own. */
export type OpenSource = (location: string) => Promise<ByteSource>;

export function isDataset(value: unknown): value is Dataset {
  const { values, positions } = (value ?? {}) as Record<string, unknown>;
  return ArrayBuffer.isView(values ?? positions);
}

/** A layer's source, opened but for a volume's voxels. */
export interface LayerSource {
  readonly name: string;
  readonly kind: Dataset['kind'];
  hasField(field: string): boolean;
  read(field: string | undefined): Promise<Dataset>;
}

/** Opens the sources of one scene. Layers that name the same file share its data. */
export class Sources {
  private readonly open: OpenSource;
  private readonly warn: OpenOptions['warn'];
  private readonly opened = new Map<string, Promise<LayerSource>>();

  constructor(open: OpenSource, warn: OpenOptions['warn']) {
    this.open = open;
    this.warn = warn;
  }

  get(location: string, kind: OpenOptions['kind']): Promise<LayerSource> {
    return remembered(this.opened, JSON.stringify([location, kind]), async (): Promise<LayerSource> => {
      const bytes = await this.open(location);
      const opened = await openData(bytes, { kind, warn: this.warn });
      const datasets = new Map<string | undefined, Promise<Dataset>>();
      return {
        name: bytes.name,
        kind: opened.kind,
        hasField: (field) => hasField(opened, field),
        read: (field) => remembered(datasets, field, () => readOpened(bytes.name, opened, field)),
      };
    });
  }
}

export function datasetSource(name: string, data: Dataset): LayerSource {
  return { name, kind: data.kind, hasField: (field) => hasField(data, field), read: async () => data };
}

const turned = new WeakMap<Dataset, Dataset>();

/** The same object for the same data, so that a renderer knows it again. */
export function inSpace(data: Dataset, space: 'LPS' | undefined): Dataset {
  if (!space) return data;
  const inRas = turned.get(data) ?? rasFromLps(data);
  turned.set(data, inRas);
  return inRas;
}

function hasField(data: Opened | Dataset, field: string): boolean {
  if (data.kind !== 'volume') return data.fields.some(({ name }) => name === field);
  return /^\d+$/.test(field) && Number(field) < ('header' in data ? data.header.volumes : 1);
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}
