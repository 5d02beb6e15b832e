import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileError } from '../../data/errors.ts';
import type { GridReader } from '../../formats/format.ts';
import { type OpenOptions, openData } from '../../formats/open.ts';
import { openRaw, type RawLayout } from '../../formats/raw.ts';
import type { ByteSource } from '../../formats/source.ts';
import { openSource } from '../open-source.ts';

export interface Input {
  readonly reader: GridReader;
  /** The paths or URLs that it is read from. */
  readonly names: readonly string[];
  /** Changes whenever one of its files does. Undefined where a change would not show: in a store, or behind a URL. */
  readonly stamp?: readonly string[];
}

export async function openInput(
  location: string,
  raw: RawLayout | undefined,
  warn: OpenOptions['warn'],
): Promise<Input> {
  const file = await openSource(location);
  const names = [file.name];
  async function sibling(path: string): Promise<ByteSource> {
    const other = await file.sibling(path);
    names.push(other.name);
    return other;
  }
  const reader = await (raw ? openRaw(file, raw) : openData({ ...file, sibling }, { warn }));
  if (reader.kind !== 'volume')
    throw fileError(file.name, `holds ${reader.kind === 'mesh' ? 'a mesh' : 'lines'}, not a volume`);
  const stamps = await Promise.all(names.map(stampOf));
  return { reader, names, stamp: stamps.every((stamp) => stamp !== undefined) ? stamps : undefined };
}

/** A copy can keep the time of modification, but not that of the last change. */
async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFile() ? [resolve(path), stats.size, stats.mtimeMs, stats.ctimeMs].join(' ') : undefined;
}
