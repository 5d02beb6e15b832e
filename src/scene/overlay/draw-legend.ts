import type { LegendEntry } from './overlay.ts';
import { hex, type Sheet } from './sheet.ts';

/** In sizes of the legend's text. */
const LINE = 1.4;
const SWATCH = 0.9;
const INDENT = 1.35;
const GUTTER = 0.9;
const LONGEST_LABEL = 16;
/** The legend's text may shrink this far before entries are left out. */
const SHRINKINGS = [1, 0.85, 0.72, 0.6];
/** Of the image's width. */
const MOST_SHARE = 0.36;

export interface LegendLayout {
  readonly size: number;
  readonly rows: number;
  readonly columns: number;
  readonly columnWidth: number;
}

/** The largest text at which all entries fit a panel of this height. */
export function legendLayout(sheet: Sheet, entries: readonly LegendEntry[], height: number): LegendLayout {
  const longest = entries.reduce((most, { label }) => Math.max(most, sheet.widthOf(label, 1)), 0);
  const layouts = SHRINKINGS.map((share) => {
    const size = share * sheet.em;
    const mostRows = Math.max(Math.floor(height / (LINE * size)), 1);
    const least = entries.length > mostRows ? sheet.widthOf(countOf(entries.length), 1) - INDENT : 0;
    const label = Math.max(Math.min(longest, LONGEST_LABEL), least);
    const columnWidth = Math.min((INDENT + label + GUTTER) * size, sheet.width / 2);
    const mostColumns = Math.max(Math.floor((MOST_SHARE * sheet.width) / columnWidth), 1);
    const columns = Math.min(Math.ceil(entries.length / mostRows), mostColumns);
    return { size, columnWidth, columns, rows: Math.min(mostRows, Math.ceil(entries.length / columns)) };
  });
  return layouts.find(({ rows, columns }) => rows * columns >= entries.length) ?? layouts[layouts.length - 1];
}

/** At the right of the image. Its last line counts the entries that did not fit. */
export function drawLegend(sheet: Sheet, entries: readonly LegendEntry[], top: number, height: number): void {
  const { size, rows, columns, columnWidth } = legendLayout(sheet, entries, height);
  const placeOf = (at: number): [number, number] => [
    sheet.width - (columns - Math.floor(at / rows)) * columnWidth,
    top + (height - rows * LINE * size) / 2 + ((at % rows) + 0.5) * LINE * size,
  ];
  const shown = entries.length > rows * columns ? entries.slice(0, rows * columns - 1) : entries;
  for (const [at, { label, color }] of shown.entries()) {
    const [x, y] = placeOf(at);
    sheet.box([x, y - (SWATCH * size) / 2], SWATCH * size, SWATCH * size, hex(color));
    sheet.text(sheet.shortened(label, columnWidth - (INDENT + GUTTER) * size, size), [x + INDENT * size, y], {
      size,
      anchor: 'start',
    });
  }
  const rest = entries.length - shown.length;
  if (rest) sheet.text(countOf(rest), placeOf(shown.length), { size, anchor: 'start' });
}

function countOf(rest: number): string {
  return `+ ${rest.toLocaleString('en')} more`;
}
