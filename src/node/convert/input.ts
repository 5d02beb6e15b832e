import { fileError } from '../../data/errors.ts';
import { statedLabels } from '../../derive/pyramid/plan.ts';
import { evenlySpaced } from '../../formats/even-slices.ts';
import { type OpenOptions, openData } from '../../formats/open.ts';
import type { GridReader } from '../../formats/opened.ts';
import { openRaw, type RawLayout } from '../../formats/raw.ts';
import { openSource } from '../open-source.ts';
import { type Stamp, Watcher } from '../stamps.ts';

const HOLDINGS = { mesh: 'a mesh', lines: 'lines', cells: 'cells', molecule: 'a molecule' };

export interface Input {
  readonly reader: GridReader;
  /** The paths or URLs that it is read from. */
  readonly names: readonly string[];
  stamp(): Promise<Stamp>;
}

export async function openInput(
  location: string,
  raw: RawLayout | undefined,
  labels: boolean | undefined,
  warn: OpenOptions['warn'],
): Promise<Input> {
  const watcher = new Watcher();
  const file = watcher.watch(await openSource(location));
  const reader = await (raw ? openRaw(file, raw) : openData(file, { warn }));
  if (reader.kind !== 'volume') throw fileError(file.name, `holds ${HOLDINGS[reader.kind]}, not a volume`);
  const asLabels = statedLabels(reader.header, labels);
  if (reader.header.ticks) {
    const how = asLabels ? 'by the nearest id' : 'linearly; ids need --labels';
    warn?.(`${file.name}: its uneven axes are resampled to even ones, ${how}`);
  }
  return {
    reader: evenlySpaced(file.name, reader, asLabels),
    names: [file.name, ...watcher.seen.keys()],
    stamp: () => watcher.stamp(),
  };
}
