import { indexOfRole } from '../weather/names.ts';
import { hectopascalsIn, hoursIn, metresIn } from '../weather/units.ts';

export interface Title {
  /** Without the unit, where that is in brackets or after a slash. */
  readonly name: string;
  /** Without the unit however it is joined on, for telling what the column is. */
  readonly stem: string;
  readonly unit?: string;
}

export interface TitleRow {
  /** Counted from 0. */
  readonly line: number;
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter: string;
  readonly titles: readonly Title[];
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
const MOST_LINES_ABOVE_TITLES = 200;
const LONGEST_TITLE = 200;
const NEITHER_SCALED = /^(deg(rees?)?(_?(e|n|east|north))?|°[en]?|dd|utc)$/i;

/** The first line that has the titles of a longitude and a latitude. */
export function titleRowOf(text: string): TitleRow | undefined {
  for (const [line, row] of text.split(/\r\n?|\n/, MOST_LINES_ABOVE_TITLES).entries()) {
    if (!/lat/i.test(row)) continue;
    for (const delimiter of DELIMITERS) {
      const titles = cellsOf(row.replace(/^\s*[#%]+/, ''), delimiter).map(titleOf);
      const stems = titles.map(({ stem }) => stem);
      if (indexOfRole(stems, 'longitude') < 0 || indexOfRole(stems, 'latitude') < 0) continue;
      // A sentence above the table may speak of longitude and latitude too.
      const isProse = delimiter === ' ' && /[,;:]|\s(and|of|in|with)\s/i.test(row);
      if (!isProse) return { line, delimiter, titles };
    }
  }
  return undefined;
}

function cellsOf(row: string, delimiter: string): string[] {
  if (delimiter === ' ') return row.match(/"[^"]*"|\S+( [([][^\s)\]]*[)\]])?/g) ?? [];
  const cell = new RegExp(`[${delimiter}] *((?:"[^"]*")*[^${delimiter}]*)`, 'g');
  return Array.from((delimiter + row).matchAll(cell), ([, content]) => content);
}

function titleOf(cell: string): Title {
  const text = cell
    .slice(0, LONGEST_TITLE)
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2')
    .replaceAll('""', '"')
    .trim()
    .normalize();
  const bracketed = /^(.+?)\s*[([](.+)[)\]]$/.exec(text);
  if (bracketed) return { name: bracketed[1], stem: bracketed[1], unit: bracketed[2].trim() };
  const [, stem, joint, unit] = /^(.+?)( in |\s*\/\s*|[_ .])((?:degrees?_)?[^\s_./]+)$/.exec(text) ?? [];
  const isUnit = unit && (hectopascalsIn(unit) || metresIn(unit) || hoursIn(unit) || NEITHER_SCALED.test(unit));
  return isUnit ? { name: joint.includes('/') ? stem : text, stem, unit } : { name: text, stem: text };
}
