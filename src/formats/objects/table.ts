import { fileError } from '../../data/errors.ts';
import { isLabel, LABEL_RULE } from '../../data/labels.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { parseNumber } from '../bytes/decimal.ts';
import { contentOf } from '../bytes/inflate.ts';
import { WEATHER } from '../families/weather.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { decodeText, quote } from '../text.ts';
import { colorOf, hexColor, objectsAmong } from './entries.ts';
import { type Row, type Table, tableOf } from './rows.ts';

/** Enough to get past the comments that open a table. */
const START_BYTES = 2 ** 15;
/** What Slicer writes for an entry without a name. */
const NO_NAME = '(none)';

/** Reads a colour table of Slicer, FreeSurfer or ITK-SNAP, or a list of ids and names. Id 0 is left out. */
export async function readObjectTable(source: ByteSource, warn?: (message: string) => void): Promise<ObjectInfo[]> {
  const bytes = await (await contentOf(source)).read(0, LIMITS.headerBytes + 1);
  checkLimit(source.name, 'bytes of a table', bytes.length, LIMITS.headerBytes);
  const table = tableIn(bytes, () =>
    warn?.(`${source.name}: is not Unicode, and is read as Windows-1252; if names look wrong, save it as UTF-8`),
  );
  if (!table) throw fileError(source.name, 'is not a colour table or a list of ids and names');
  const ids = table.rows.map((row) => idOf(source.name, row));
  const colors = colorsOf(source.name, table);
  return objectsAmong(
    table.rows.map(({ name }, at) => ({
      id: ids[at],
      name: name === '' || name === NO_NAME ? undefined : name,
      color: colors[at],
    })),
  );
}

/** Tells a table from data by its start. One with a faulty row counts, so that reading it names the fault. */
export async function isObjectTable(source: ByteSource): Promise<boolean> {
  if (source.store) return false;
  if (/\.ctbl$/i.test(baseName(source))) return true;
  const start = await (await contentOf(source)).read(0, START_BYTES);
  // Trajectories come as rows of ids too, with or without titles.
  const head = { bytes: start, text: decodeText(start) };
  if (WEATHER.some((format) => format.matches?.(head))) return false;
  const rows = tableIn(start)?.rows;
  return rows !== undefined && 2 * rows.filter(isEntry).length >= rows.length;
}

function tableIn(bytes: Uint8Array, onGuess?: () => void): Table | undefined {
  const text = decodeText(bytes, onGuess);
  const table = text.includes('\0') ? undefined : tableOf(text);
  return table?.rows.some(isEntry) ? table : undefined;
}

function isEntry({ id, name, color }: Row): boolean {
  const described = name === '' ? color.length > 0 : /^\P{N}*\p{L}/u.test(name);
  return described && parseNumber(id) !== undefined;
}

function idOf(file: string, { line, id }: Row): number {
  const value = parseNumber(id) ?? NaN;
  if (!isLabel(value)) throw fileError(file, `line ${line}: ${quote(id)} is no id; ids are ${LABEL_RULE}`);
  return value;
}

function colorsOf(file: string, { rows, titled }: Table): (Vec3 | undefined)[] {
  const parts = rows.map(({ color }) => color.slice(0, 3));
  const areFractions =
    parts.flat().every((part) => !(Number(part) > 1)) && parts.flat().some((part) => /\./.test(part));
  const full = areFractions ? 1 : 255;
  const colors = parts.map((cells) =>
    titled && cells.length === 1 ? hexColor(cells[0]) : colorOf(cells.map(parseNumber), full),
  );
  // Without titles or an opacity, three numbers that do not all fit a colour are something else, such as a position.
  const promised = titled || 2 * rows.filter(({ color }) => color.length === 4).length > rows.length;
  const faulty = rows.find(({ color }, at) => !colors[at] && !(titled && /^(n\/a)?$/.test(color.join(''))));
  if (!faulty) return colors;
  if (!promised) return [];
  const found = quote(faulty.color.join(' ') || faulty.name);
  throw fileError(file, `line ${faulty.line}: ${found} gives no red, green and blue from 0 to ${full}`);
}
