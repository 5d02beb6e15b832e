import { parseNumber } from '../bytes/decimal.ts';
import { type Columns, columnsByTitles } from './titles.ts';

/** One line of a table, with its cells told apart but not yet checked. */
export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly id: string;
  readonly name: string;
  /** The cells that may be a colour. */
  readonly color: readonly string[];
}

export interface Table {
  readonly rows: readonly Row[];
  /** Whether titles say where the colours are. */
  readonly titled: boolean;
}

interface Line {
  readonly line: number;
  readonly text: string;
}

const DELIMITERS = ['\t', ';', ','];
/** An id with more after it. The group is the delimiter, unless spaces are. */
const ROW_START = /^\s*"?[+-]?\d+(?:\.\d+)?"?(?: *([\t;,])| )\s*\S/;
/** A spreadsheet's errors, such as `#N/A`, are no comments. */
const COMMENT = /^[\s"]*#(?!N\/A|[A-Z/0]+[!?])/;
const ENDS_IN_COLOR = /( [\d.]+){3}$/;
const MOST_LINES_ABOVE_TITLES = 10;

/** Undefined where no line is a title row or begins with an id. */
export function tableOf(text: string): Table | undefined {
  const lines = text
    .split(/\r\n?|\n/)
    .map((text, at): Line => ({ line: at + 1, text }))
    .filter(({ text }) => /[^\s,;"]/.test(text) && !COMMENT.test(text));
  return byTitles(lines) ?? byPosition(lines);
}

function byTitles(lines: readonly Line[]): Table | undefined {
  for (const [at, { text }] of lines.slice(0, MOST_LINES_ABOVE_TITLES).entries()) {
    if (ROW_START.test(text)) break;
    for (const delimiter of DELIMITERS) {
      const columns = columnsByTitles(cellsOf(text, delimiter));
      if (!columns) continue;
      const rows = lines.slice(at + 1).map(({ line, text }) => rowOf(line, cellsOf(text, delimiter), columns));
      return { rows, titled: true };
    }
  }
  return undefined;
}

function byPosition(all: readonly Line[]): Table | undefined {
  const first = all.findIndex(({ text }) => ROW_START.test(text));
  if (first < 0) return undefined;
  const lines = all.slice(first);
  const texts = lines.map(({ text }) => text);
  const delimiter = delimiterOf(texts);
  const cells = delimiter ? texts.map((text) => cellsOf(text.trim(), delimiter)) : cellsBetweenSpaces(texts);
  return { rows: lines.map(({ line }, at) => rowOf(line, cells[at], columnsByContent(cells[at]))), titled: false };
}

function rowOf(line: number, cells: readonly string[], { id, name, color }: Columns): Row {
  return { line, id: cells[id] ?? '', name: cells[name] ?? '', color: color.map((column) => cells[column] ?? '') };
}

/** A colour is either before the name, as in ITK-SNAP, or after it, as in Slicer and FreeSurfer. */
function columnsByContent(cells: readonly string[]): Columns {
  const leading = numbersAtStart(cells.slice(1));
  const name = leading < cells.length - 1 ? 1 + leading : 1;
  const [first, count] = name > 3 ? [1, leading] : [name + 1, numbersAtStart(cells.slice(name + 1))];
  return { id: 0, name, color: Array.from({ length: count }, (_, at) => first + at) };
}

function delimiterOf(texts: readonly string[]): string | undefined {
  const delimiter = ROW_START.exec(texts[0])?.[1];
  if (delimiter !== '\t') return delimiter;
  // Tables that are aligned by eye mix tabs with spaces.
  const isCell = (cell: string): boolean => cell !== '' && !ENDS_IN_COLOR.test(cell.replace(/ +/g, ' '));
  const isTabbed = (cells: string[]): boolean => !cells[0].includes(' ') && cells.every(isCell);
  return texts.every((text) => isTabbed(cellsOf(text.trim(), delimiter))) ? delimiter : undefined;
}

function cellsOf(text: string, delimiter: string): string[] {
  const cell = new RegExp(`${delimiter} *((?:"[^"]*")*[^${delimiter}]*)`, 'g');
  return Array.from((delimiter + text).matchAll(cell), ([, content]) => unquoted(content.trim()));
}

function unquoted(cell: string): string {
  return /^(["'])(.*)\1$/.exec(cell)?.[2].replaceAll('""', '"').trim() ?? cell;
}

/** A name may have spaces in it, so it is what lies between the columns of numbers that the lines share. */
function cellsBetweenSpaces(texts: readonly string[]): string[][] {
  const lines = texts.map((text) => text.match(/"[^"]*"|#\s.*|\S+/g)?.filter((word) => !/^#\s/.test(word)) ?? []);
  const rests = lines.map((words) => words.slice(1));
  const trailing = trailingColumns(rests);
  const leading = sharedCount(rests.map((words) => numbersAtStart(words.slice(0, -1 - trailing))));
  return lines.map(([id, ...words]) => {
    const end = words.length - Math.min(trailing, numbersAtEnd(words));
    return [id, ...words.slice(0, leading), unquoted(words.slice(leading, end).join(' ')), ...words.slice(end)];
  });
}

function trailingColumns(lines: readonly string[][]): number {
  const count = sharedCount(lines.map(numbersAtEnd));
  const namesWithout = (columns: number): number =>
    new Set(lines.map((words) => words.slice(0, words.length - columns).join())).size;
  // In "rib 1" and "rib 2", the number is all that tells the names apart.
  const endsNames = count !== 0 && count !== 3 && 2 * namesWithout(count) <= namesWithout(count - 1);
  return endsNames ? count - 1 : count;
}

/** The least of the counts. Where most lines have a colour, one that lacks it does not take it from the others. */
function sharedCount(counts: readonly number[]): number {
  const colored = counts.filter((count) => count >= 3);
  return (2 * colored.length > counts.length ? colored : counts).reduce((a, b) => Math.min(a, b));
}

function numbersAtStart(cells: readonly string[]): number {
  const other = cells.findIndex((cell) => parseNumber(cell) === undefined);
  return other < 0 ? cells.length : other;
}

/** The first word is left for the name. */
function numbersAtEnd(words: readonly string[]): number {
  return numbersAtStart(words.slice(1).reverse());
}
