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
  const opened = new Map<string, ByteSource>();
  const reader = await (raw ? openRaw(watched(file, opened), raw) : openData(watched(file, opened), { warn }));
  if (reader.kind !== 'volume')
    throw fileError(file.name, `holds ${reader.kind === 'mesh' ? 'a mesh' : 'lines'}, not a volume`);
  const files = [...opened.values()].filter(({ folder }) => !folder);
  const stamps = await Promise.all(
    files
      .map(({ name }) => name)
      .toSorted()
      .map(stampOf),
  );
  return {
    reader,
    names: [...opened.keys()],
    stamp: stamps.every((stamp) => stamp !== undefined) ? stamps : undefined,
  };
}

/** Notes every source that is reached through this one. */
function watched(source: ByteSource, opened: Map<string, ByteSource>): ByteSource {
  opened.set(source.name, source);
  const [folder, parent] = [source.folder, source.parent].map(
    (listed) => listed && { ...listed, open: async (entry: string) => watched(await listed.open(entry), opened) },
  );
  return { ...source, folder, parent, sibling: async (path) => watched(await source.sibling(path), opened) };
}

/** A copy can keep the time of modification, but not that of the last change. */
async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  return stats?.isFile() ? [resolve(path), stats.size, stats.mtimeMs, stats.ctimeMs].join(' ') : undefined;
}
