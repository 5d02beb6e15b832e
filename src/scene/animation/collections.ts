import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { storedContent } from '../../formats/bytes/content.ts';
import { childElements, readXml } from '../../formats/bytes/xml.ts';
import { memorySource } from '../../formats/memory-source.ts';
import { openNamedSibling } from '../../formats/siblings.ts';
import type { ByteSource } from '../../formats/source.ts';
import { quote } from '../../formats/text.ts';
import { readSceneFile } from '../scene-file.ts';
import type { Series } from './series.ts';

interface Entry {
  readonly file: unknown;
  readonly time: unknown;
}

const PIECE_TYPES = new Map([
  ['vtu', 'UnstructuredGrid'],
  ['vtp', 'PolyData'],
  ['vti', 'ImageData'],
  ['vtr', 'RectilinearGrid'],
  ['vts', 'StructuredGrid'],
]);

/** ParaView's lists of files: `.pvd`, which is XML, and `.series`, which is JSON. */
export async function readCollection(source: ByteSource): Promise<Series> {
  checkLimit(source.name, 'bytes', source.size, LIMITS.headerBytes);
  const entries = await (/\.pvd([?#].*)?$/i.test(source.name) ? entriesOfPvd(source) : entriesOfJson(source));
  if (!entries.length) throw fileError(source.name, 'lists no files');
  const filesAt = new Map<number, Set<string>>();
  for (const { file, time } of entries) {
    if (typeof file !== 'string' || !file) throw fileError(source.name, 'has an entry that names no file');
    const moment = typeof time === 'number' || (typeof time === 'string' && time.trim()) ? Number(time) : Number.NaN;
    if (!Number.isFinite(moment))
      throw fileError(source.name, `the time of ${quote(file)} is ${quote(String(time))}, which is no number`);
    // Windows writes backslashes.
    filesAt.set(moment, (filesAt.get(moment) ?? new Set<string>()).add(file.replaceAll('\\', '/')));
  }
  checkLimit(source.name, 'time steps', filesAt.size, LIMITS.timeSteps);
  const times = [...filesAt.keys()].sort((a, b) => a - b);
  const filesOf = (step: number): string[] => [...(filesAt.get(times[step]) ?? [])];
  return {
    times,
    keyOf: (step) => JSON.stringify(filesOf(step)),
    async open(step) {
      const files = filesOf(step);
      return files.length > 1 ? asPieces(source, files) : openNamedSibling(source, files[0]);
    },
  };
}

async function entriesOfPvd(source: ByteSource): Promise<Entry[]> {
  const [collection] = childElements(await readXml(storedContent(source)), 'Collection');
  if (!collection) throw fileError(source.name, 'holds no Collection');
  return childElements(collection, 'DataSet').map(({ attributes }) => ({
    file: attributes.file,
    time: attributes.timestep ?? 0,
  }));
}

async function entriesOfJson(source: ByteSource): Promise<Entry[]> {
  const { files } = ((await readSceneFile(source)) ?? {}) as { files?: unknown };
  return Array.isArray(files) ? files.map((entry, step) => ({ file: entry?.name, time: entry?.time ?? step })) : [];
}

/** The parts of one step, as the parallel file that would list them. */
function asPieces(source: ByteSource, files: readonly string[]): ByteSource {
  const types = new Set(files.map((file) => PIECE_TYPES.get(file.slice(file.lastIndexOf('.') + 1).toLowerCase())));
  const [type] = types;
  if (!type || types.size > 1) {
    const cause = 'are parts of one step, but not VTK XML files of one type; give each part a series of its own';
    throw fileError(source.name, `${files.slice(0, 2).map(quote).join(' and ')} ${cause}`);
  }
  const pieces = files.map(
    (file) => `<Piece Source="${file.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`)}"/>`,
  );
  const xml = `<VTKFile type="P${type}"><P${type}>${pieces.join('')}</P${type}></VTKFile>`;
  return { ...memorySource(source.name, new TextEncoder().encode(xml)), sibling: source.sibling };
}
