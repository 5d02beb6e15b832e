import { unzipSync } from 'fflate';
import type { NumberArray } from '../data/arrays.ts';
import { fileError, InterlumeError } from '../data/errors.ts';
import type { Field, Lines, Mesh } from '../data/geometry.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { readAll } from './bytes/content.ts';
import { fromHalves } from './bytes/halves.ts';
import { GREATEST_RATIO } from './bytes/inflate.ts';
import { bytesPer, decodeNumbers, isCount } from './bytes/numbers.ts';
import { asPositions, assemble } from './geometry/assemble.ts';
import { sequence } from './geometry/cells.ts';
import { type Input, warnAbout } from './reader.ts';
import type { Folder } from './source.ts';
import { counted, decodeText, quote } from './text.ts';
import { decodedType, typeNamed } from './zarr/types.ts';

/** An array's folder, name, columns and type. */
const ARRAY_NAME = /^(?:(dpv|dps|groups)\/)?([^/]+?)(?:\.(\d+))?\.(\w+)$/;
const MOST_ENTRIES = 65_536;

interface TrxArray {
  readonly folder?: string;
  readonly name: string;
  readonly components: number;
  readonly values: NumberArray;
}

/** Tracts as a ZIP archive or a folder of plain arrays, whose points are in RAS millimetres already. */
export async function readTrx(input: Input): Promise<Mesh | Lines> {
  const file = input.source.name;
  const { folder } = input.source;
  const entries = folder ? await filesOf(folder) : unzipped(file, await readAll(input.content));
  const arrays = Object.entries(entries).flatMap(([path, bytes]) => arrayOf(file, path, bytes) ?? []);
  const [points, starts] = ['positions', 'offsets'].map((wanted) => {
    const found = arrays.find(({ folder, name }) => !folder && name === wanted);
    if (!found) throw fileError(file, `has no ${wanted}`);
    return found;
  });
  const counts = countsOf(file, entries['header.json']);
  if (points.components !== 3 || points.values.length !== 3 * counts.points) {
    throw fileError(file, `its positions are not the ${counted(counts.points, 'point')} that its header states`);
  }
  const offsets = offsetsOf(file, starts.values, counts.elements, counts.points);
  const lines = offsets.length - 1;
  // A group is stored as its few members, and becomes a byte for every line.
  const groupCount = arrays.filter(({ folder }) => folder === 'groups').length;
  checkLimit(file, 'bytes of groups', groupCount * lines, LIMITS.bytes);
  const fields = arrays.flatMap(({ folder, name, components, values }): Field[] => {
    if (!folder) return [];
    if (folder === 'groups') return [{ name, on: 'elements', components: 1, values: membership(values, lines) }];
    const [on, rows] = folder === 'dpv' ? (['points', counts.points] as const) : (['elements', lines] as const);
    if (components > 0 && values.length === components * rows) return [{ name, on, components, values }];
    warnAbout(input, `left out ${quote(name)}, which has ${counted(values.length, 'value')} for ${rows} ${on}`);
    return [];
  });
  const groups = [{ shape: 'line', offsets, indices: sequence(counts.points) } as const];
  const tracts = assemble(input, { positions: asPositions(points.values), groups, fields });
  if (lines <= counts.elements) return tracts;
  // Some writers count one less than their offsets, as if these ended with the count of points. `info` gives both.
  warnAbout(
    input,
    `states ${counted(counts.elements, 'streamline')}, but its last points make one more, which is drawn`,
  );
  return { ...tracts, facts: { lines: counts.elements, drawn: lines } };
}

async function filesOf(top: Folder): Promise<Record<string, Uint8Array>> {
  const entries: [string, Uint8Array][] = [];
  let total = 0;
  async function gather(folder: Folder, prefix: string): Promise<void> {
    for (const name of await folder.list()) {
      const isInner = !prefix && /^(dpv|dps|groups)$/.test(name);
      if (!isInner && (name.startsWith('.') || !ARRAY_NAME.test(name))) continue;
      const source = await folder.open(name);
      if (source.folder) {
        if (isInner) await gather(source.folder, `${name}/`);
        continue;
      }
      total += source.size;
      checkLimit(top.name, 'entries', entries.length + 1, MOST_ENTRIES);
      checkLimit(top.name, 'bytes', total, LIMITS.bytes);
      entries.push([prefix + name, await source.read(0, source.size)]);
    }
  }
  await gather(top, '');
  return Object.fromEntries(entries);
}

function unzipped(file: string, bytes: Uint8Array): Record<string, Uint8Array> {
  let [entries, total] = [0, 0];
  try {
    return unzipSync(bytes, {
      filter({ name, originalSize, size }) {
        total += Math.max(originalSize, size);
        checkLimit(file, 'entries', ++entries, MOST_ENTRIES);
        checkLimit(file, 'decompressed bytes', total, Math.min(LIMITS.bytes, GREATEST_RATIO * bytes.length));
        return ARRAY_NAME.test(name);
      },
    });
  } catch (error) {
    throw error instanceof InterlumeError ? error : fileError(file, 'its ZIP archive is damaged or cut short');
  }
}

function arrayOf(file: string, path: string, bytes: Uint8Array): TrxArray | undefined {
  const [, folder, name, columns = '1', ending] = ARRAY_NAME.exec(path) as RegExpExecArray;
  const type = typeNamed(ending === 'bit' ? 'bool' : ending);
  if (!type) return undefined;
  if (bytes.length % bytesPer(decodedType(type))) throw fileError(file, `its array ${quote(path)} is cut short`);
  const stored = decodeNumbers(bytes, decodedType(type), true);
  const values = type === 'float16' ? fromHalves(stored) : stored;
  return { folder, name: name.trim(), components: Number(columns), values };
}

function countsOf(file: string, header: Uint8Array = new Uint8Array()): Record<Field['on'], number> {
  const text = decodeText(header.subarray(0, LIMITS.headerBytes));
  const [points, elements] = ['NB_VERTICES', 'NB_STREAMLINES'].map((key) => {
    const count = Number(new RegExp(`"${key}"\\s*:\\s*(\\d+)`).exec(text)?.[1]);
    if (!isCount(count)) throw fileError(file, `has no header.json that states ${key}`);
    return count;
  });
  return { points, elements };
}

/** Later writers add the count of points to the starts, and earlier ones do not. */
function offsetsOf(file: string, starts: NumberArray, lines: number, points: number): Float64Array {
  const offsets = new Float64Array(starts.length + Number(starts.at(-1) !== points));
  offsets.fill(points).set(starts);
  const rising = offsets.every((offset, at) => isCount(offset) && (at ? offset >= offsets[at - 1] : offset === 0));
  if (rising && (starts.length === lines || starts.length === lines + 1)) return offsets;
  throw fileError(file, `its offsets are not those of the ${counted(lines, 'streamline')} that its header states`);
}

/** 1 for the lines of a group, and 0 for the rest. */
function membership(members: NumberArray, lines: number): Uint8Array {
  const flags = new Uint8Array(lines);
  for (const line of members) flags[line] = 1;
  return flags;
}
