import { evaluate } from '../../math/curve.ts';
import { element, type Markup } from './markup.ts';
import { tickChoices } from './numbers.ts';
import type { ColorBar } from './overlay.ts';
import { firstApart, hex, type Sheet } from './sheet.ts';

/** In ems. */
const ROW_HEIGHT = 4.4;
const BAR_HEIGHT = 0.95;
const LONGEST = 28;
const GUTTER = 4;
const MOST_IN_ROW = 3;
/** A curve with more rows is sampled evenly. */
const MOST_STOPS = 1024;

/** In ems. */
export function colorBarsHeight(bars: readonly ColorBar[]): number {
  return Math.ceil(bars.length / MOST_IN_ROW) * ROW_HEIGHT;
}

/** Side by side at the foot of the image, each with its title above and its numbers below. */
export function drawColorBars(sheet: Sheet, bars: readonly ColorBar[]): void {
  const { em } = sheet;
  const inRow = Math.ceil(bars.length / Math.ceil(bars.length / MOST_IN_ROW));
  const cell = Math.min(sheet.width / inRow, (LONGEST + GUTTER) * em);
  const width = Math.max(cell - GUTTER * em, cell / 2);
  for (const [at, bar] of bars.entries()) {
    const middle = sheet.width / 2 + ((at % inRow) - (inRow - 1) / 2) * cell;
    const top = sheet.height - colorBarsHeight(bars) * em + (Math.floor(at / inRow) * ROW_HEIGHT + 1.4) * em;
    const [left, foot] = [middle - width / 2, top + BAR_HEIGHT * em];
    const id = `interlume-bar-${at}`;
    sheet.marks.push(element('linearGradient', { id }, ...stopsOf(bar)));
    sheet.box([left, top], width, BAR_HEIGHT * em, `url(#${id})`);
    if (bar.title) sheet.text(sheet.shortened(bar.title, cell - em), [middle, top - 0.8 * em]);
    const choices = tickChoices(bar.range).map((ticks) =>
      ticks.map(({ value, label }) =>
        sheet.labelBeside(label, [left + shareOf(bar, value) * width, foot + 0.45 * em], [0, 1]),
      ),
    );
    for (const { text, centre } of firstApart(choices)) {
      if (sheet.text(text, centre)) sheet.line([centre[0], foot], [centre[0], foot + 0.3 * em]);
    }
  }
}

function shareOf({ range: [left, right] }: ColorBar, value: number): number {
  return left === right ? 0.5 : (value - left) / (right - left);
}

/** SVG blends stops linearly on the colours as written, just as the renderer blends rows. */
function stopsOf(bar: ColorBar): Markup[] {
  const { rows, range } = bar;
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const within = rows.filter(([value]) => value > low && value < high);
  const sampleAt = (value: number, side?: 'below'): number[] => [value, ...evaluate(rows, value, side)];
  const inner =
    within.length <= MOST_STOPS
      ? within
      : Array.from({ length: MOST_STOPS }, (_, at) => sampleAt(low + ((at + 0.5) / MOST_STOPS) * (high - low)));
  const stops = [sampleAt(low), ...inner, sampleAt(high, 'below')];
  return (range[0] > range[1] ? stops.reverse() : stops).map(([value, ...color]) =>
    element('stop', { offset: shareOf(bar, value).toFixed(5), 'stop-color': hex(color) }),
  );
}
