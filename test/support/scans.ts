import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { memorySource } from '../../src/formats/memory-source.ts';
import { openData } from '../../src/formats/open.ts';
import type { GridReader } from '../../src/formats/opened.ts';
import { type ByteSource, folderSource } from '../../src/formats/source.ts';

type Files = Record<string, Uint8Array>;

/** The files that test/fixtures/scans/make.py wrote, by their paths. */
export const SCANS: Files = unzipSync(readFileSync(join(import.meta.dirname, '../fixtures/scans/scans.zip')));

/** The values of most of them: x + 10 y + 50 z, on 6 × 4 × 3 voxels. */
export function scanValues(change = (value: number, _z: number) => value): number[] {
  return Array.from({ length: 72 }, (_, at) => {
    const z = Math.floor(at / 24);
    return change((at % 6) + 10 * (Math.floor(at / 6) % 4) + 50 * z, z);
  });
}

export function filesOf(folder: string, prefix = ''): Files {
  const inside = Object.entries(SCANS).filter(([path]) => path.startsWith(`${folder}/`));
  return Object.fromEntries(inside.map(([path, bytes]) => [prefix + path.slice(folder.length + 1), bytes]));
}

/** A folder as a page would hand it in, with no file system behind it. */
export function dropped(files: Files): ByteSource {
  const open = async (name: string) => memorySource(name, files[name], files);
  return folderSource({ name: 'folder', list: async () => Object.keys(files), open }, open);
}

export function scan(path: string): ByteSource {
  return memorySource(path, SCANS[path]);
}

/** The header, the real values of every volume, and the warnings. */
export async function contentsOf(source: ByteSource) {
  const warnings: string[] = [];
  const { header, readSlab } = (await openData(source, { warn: (message) => warnings.push(message) })) as GridReader;
  const volumes: number[][] = [];
  for (let volume = 0; volume < header.volumes; volume++) {
    volumes.push(
      Array.from(await readSlab(0, header.dims[2], volume), (value) => header.slope * value + header.intercept),
    );
  }
  return { header, volumes, warnings, names: header.channels?.map(({ name }) => name) };
}
