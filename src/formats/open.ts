import type { Dataset } from '../data/dataset.ts';
import { fileError, InterlumeError } from '../data/errors.ts';
import type { Field } from '../data/geometry.ts';
import { contentOf } from './bytes/inflate.ts';
import { readerFor } from './identify.ts';
import type { GridReader, Opened } from './opened.ts';
import type { OpenOptions } from './reader.ts';
import type { ByteSource } from './source.ts';
import { quote, quoteSome } from './text.ts';
import { volumeNumber } from './volume-number.ts';

export type { OpenOptions };

const readToTheEnd = new WeakSet<GridReader>();

/** Reads geometry whole, and of a volume only the header. */
export async function openData(source: ByteSource, options: OpenOptions = {}): Promise<Opened> {
  const opened = await naming(source, async () => {
    const content = await contentOf(source);
    const read = await readerFor(source, content);
    return read({ ...options, source, content });
  });
  if (opened.kind !== 'volume') {
    if (options.field !== undefined) fieldNamed(source.name, opened.fields, options.field, opened.unreadFields);
    return opened;
  }
  volumeNumber(source.name, opened.header, options.field);
  const { readSlab, readRows } = opened;
  return {
    ...opened,
    readSlab: (...slab) => naming(source, () => readSlab(...slab)),
    readRows: readRows && ((...rows) => naming(source, () => readRows(...rows))),
  };
}

/** Gives geometry as it is, and reads the one scalar volume that `field` names, whole. */
export async function readOpened(file: string, opened: Opened, field?: string): Promise<Dataset> {
  if (opened.kind !== 'volume') return opened;
  const volume = volumeNumber(file, opened.header, field);
  const reader = opened.readerOf?.(volume) ?? opened;
  const { dims, worldFromIndex, ticks, slope, intercept, wasLps, geographic, picture, volumes } = reader.header;
  const values = await reader.readSlab(0, dims[2], volume);
  // Only the end of a compressed file shows whether it is whole. To go there for each volume would take quadratic time.
  const isUnchecked = !opened.pyramid && !opened.readerOf && !readToTheEnd.has(opened);
  if (isUnchecked && volume < volumes - 1) await opened.readSlab(dims[2] - 1, 1, volumes - 1);
  readToTheEnd.add(opened);
  return { kind: 'volume', dims, worldFromIndex, ticks, slope, intercept, wasLps, geographic, picture, values };
}

/** `file` may be a key of the scene instead. */
export function fieldNamed(
  file: string,
  fields: readonly Field[],
  wanted: string,
  unread: readonly string[] = [],
): Field {
  const found = fields.find(({ name }) => name === wanted);
  if (found) return found;
  const names = [...fields.map(({ name }) => name), ...unread];
  throw fileError(file, `has no field ${quote(wanted)}; it has ${quoteSome(names) || 'none'}`);
}

/** Puts the name that the user gave before a fault in one of the file's siblings. */
async function naming<T>({ name }: ByteSource, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InterlumeError) || error.message.startsWith(`${name}: `)) throw error;
    throw new InterlumeError(error.kind, `${name}: ${error.message}`, { cause: error });
  }
}
