import type { LayerData } from '../data/dataset.ts';
import { fileError } from '../data/errors.ts';
import { cached } from '../data/memo.ts';
import type { ObjectInfo } from '../data/objects.ts';
import type { Channel } from '../data/pyramid.ts';
import { rasFromLps } from '../data/space.ts';
import { readObjectTable } from '../formats/objects/table.ts';
import { fieldNamed, type OpenOptions, openData, readOpened } from '../formats/open.ts';
import type { GridHeader, GridReader, Opened } from '../formats/opened.ts';
import type { ByteSource } from '../formats/source.ts';
import { counted } from '../formats/text.ts';
import { numberOf, volumeNumber } from '../formats/volume-number.ts';

/** Turns a path or URL into bytes. Each host has its own. */
export type OpenSource = (location: string) => Promise<ByteSource>;

/** Of a volume file that another thread reads. It gives the same object for the same volume. */
export interface VolumesElsewhere extends Pick<GridReader, 'kind' | 'header' | 'labelImages'> {
  readVolume(volume: number): Promise<LayerData>;
}

/** A file whose host parses it, and keeps its data from one scene to the next. */
export interface KeptSource extends ByteSource {
  openData(options: OpenOptions): Promise<VolumesElsewhere | LayerData>;
}

export function isDataset(value: unknown): value is LayerData {
  const { values, positions, readChunk } = (value ?? {}) as Record<string, unknown>;
  return ArrayBuffer.isView(values ?? positions) || typeof readChunk === 'function';
}

/** What a source holds besides its first volume. */
type Contents = Pick<GridHeader, 'volumes' | 'channels' | 'hours' | 'winds' | 'projected' | 'unit' | 'facts'>;

/** A layer's source, opened but for a volume's voxels. */
export interface LayerSource {
  readonly name: string;
  readonly kind: LayerData['kind'];
  readonly channels: readonly Channel[];
  readonly header: Contents;
  /** Where the file says that it is a segmentation. */
  readonly objects?: readonly ObjectInfo[];
  /** The paths of the segmentations that an OME-Zarr image brings, relative to it. */
  labelImages(): Promise<string[]>;
  hasField(field: string): boolean;
  /** Whether the file has the field, but gives it only when it is opened for it. */
  isUnopened(field: string): boolean;
  channelOf(field: string | undefined): Channel | undefined;
  /** A chunked store is not read, but given as a pyramid. */
  read(field?: string, time?: number): Promise<LayerData>;
}

/** Opens the sources of one scene. Layers that name the same file share its data. */
export class Sources {
  readonly open: OpenSource;
  readonly warn: OpenOptions['warn'];
  /** See `OpenOptions.fields`. It holds for the sources that are opened afterwards. */
  fields?: readonly string[];
  private readonly opened = new Map<string, Promise<LayerSource>>();

  constructor(open: OpenSource, warn: OpenOptions['warn']) {
    this.open = open;
    this.warn = warn;
  }

  /** `field` matters only where the file must be opened for it, as for a variable on other axes than its first. */
  async get(location: string, kind?: OpenOptions['kind'], member?: number, field?: string): Promise<LayerSource> {
    const usual = await this.openWith(location, { kind, member });
    return field !== undefined && usual.isUnopened(field) ? this.openWith(location, { kind, member, field }) : usual;
  }

  private openWith(location: string, choice: OpenOptions): Promise<LayerSource> {
    return cached(this.opened, JSON.stringify([location, choice]), async () => {
      const bytes = await this.open(location);
      const options = { ...choice, fields: this.fields, warn: this.warn };
      const opened = 'openData' in bytes ? (bytes as KeptSource).openData(options) : openData(bytes, options);
      return sourceOf(bytes.name, await opened);
    });
  }

  /** `key` names a dataset in messages. */
  async of(
    source: string | LayerData,
    key: string,
    kind?: OpenOptions['kind'],
    member?: number,
    field?: string,
  ): Promise<LayerSource> {
    return typeof source === 'string' ? this.get(source, kind, member, field) : sourceOf(key, source);
  }

  async table(location: string): Promise<ObjectInfo[]> {
    return readObjectTable(await this.open(location), this.warn);
  }
}

export function stepsOf({ header, channels }: LayerSource): number {
  return header.volumes / Math.max(channels.length, 1);
}

export function checkStep(file: string, step: number, steps: number): void {
  if (step >= steps)
    throw fileError(file, `has no time ${step}; it has ${counted(steps, 'time step')}, numbered from 0`);
}

/** Whether its volumes follow each other in time. Those of a segmentation may hold objects that overlap instead. */
export function hasSteps(source: LayerSource): boolean {
  return stepsOf(source) > 1 && !source.objects?.some(({ volume }) => volume);
}

/** A layer's `time` holds for its further sources too, where they have time steps and `field` names none of those. */
export function timeFor(source: LayerSource, field: string | undefined, time: number | undefined): number | undefined {
  const namesStep = source.kind === 'volume' && field !== undefined && !source.channels.length;
  return hasSteps(source) && !namesStep ? time : undefined;
}

const turned = new WeakMap<LayerData, LayerData>();

/** The same object for the same data, so that a renderer knows it again. */
export function inSpace(data: LayerData, space: 'LPS' | undefined): LayerData {
  return space ? cached(turned, data, () => rasFromLps(data)) : data;
}

function sourceOf(name: string, opened: Opened | VolumesElsewhere | LayerData): LayerSource {
  const header: Contents =
    'header' in opened ? opened.header : { volumes: 1, facts: 'facts' in opened ? opened.facts : undefined };
  const { channels = [] } = header;
  const volumes = new Map<number, Promise<LayerData>>();
  return {
    name,
    kind: opened.kind,
    channels,
    header,
    objects: 'header' in opened ? opened.header.objects : undefined,
    labelImages: async () => ('header' in opened && opened.labelImages?.()) || [],
    hasField: (field) =>
      opened.kind === 'volume' ? numberOf(header, field) >= 0 : opened.fields.some((other) => other.name === field),
    isUnopened: (field) =>
      ('header' in opened ? opened.header.otherFields : 'fields' in opened ? opened.unreadFields : [])?.includes(
        field,
      ) ?? false,
    channelOf: (field = '0') => channels[numberOf(header, field) % channels.length],
    async read(field, time) {
      if (opened.kind !== 'volume') {
        if (field !== undefined) fieldNamed(name, opened.fields, field, opened.unreadFields);
        checkStep(name, time ?? 0, 1);
        return opened;
      }
      const volume = volumeNumber(name, header, field, time);
      if (!('header' in opened)) return opened;
      if ('readVolume' in opened) return opened.readVolume(volume);
      return cached(volumes, volume, async () => opened.pyramid?.(volume) ?? readOpened(name, opened, String(volume)));
    },
  };
}
