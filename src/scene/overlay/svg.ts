import type { Camera } from '../camera.ts';
import { drawOrientation, drawScaleBar, drawTriad, type Margins } from './draw-bearings.ts';
import { colorBarsHeight, drawColorBars } from './draw-color-bars.ts';
import { drawLegend, legendLayout } from './draw-legend.ts';
import { drawRulers } from './draw-rulers.ts';
import { FONT_FAMILY, fontFace } from './font.ts';
import { Lens } from './lens.ts';
import { element, type Markup } from './markup.ts';
import type { Overlay } from './overlay.ts';
import { Sheet } from './sheet.ts';

type Size = readonly [number, number];

/** What an overlay needs of a scene. */
export interface Overlaid {
  readonly size: Size;
  readonly camera: Camera;
  /** @internal */
  readonly overlay?: Overlay;
}

/** In ems. */
const TITLE_SIZE = 1.45;
const LINE = 1.3;
const PADDING = 0.7;
const SCALE_BAR_ROOM = 2.2;
/** A heading that is too long shrinks this far before it is cut short. */
const MOST_SHRINKING = 0.55;
/** Text shrinks until headings and colour bars take at most this share of the height, and each side has so many ems. */
const MOST_BANDS = 0.75;
const FEWEST_EMS = 8;

/**
 * A scene's text and marks as an SVG file of the image's size, for its present camera. It is blank if there are none.
 * With `embedFont` it carries its font, in a megabyte, and so looks the same where DejaVu Sans is not installed.
 */
export function overlaySvg(scene: Overlaid, { embedFont = false }: { readonly embedFont?: boolean } = {}): string {
  const face = embedFont && scene.overlay ? [element('style', {}, fontFace(scene.overlay.font))] : [];
  return svgOf([...face, ...marksOf(scene)], scene.size[0], 0, scene.size[1]);
}

/** The rows from `top` of an image with these marks. */
export function svgOf(marks: readonly Markup[], width: number, top: number, height: number): string {
  const canvas = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 ${top} ${width} ${height}` };
  const style = { 'font-family': `'${FONT_FAMILY}', Verdana, sans-serif`, 'paint-order': 'stroke' };
  return element('svg', { ...canvas, ...style, 'stroke-linejoin': 'round' }, ...marks).xml;
}

export function marksOf({ overlay, camera, size }: Overlaid): Markup[] {
  if (!overlay) return [];
  const sheet = sheetFor(overlay, size);
  const lens = new Lens(camera, size);
  const margins = panelsOf(sheet, overlay);
  // What has a fixed place comes first, and the numbers of axes, of which any may be left out, come last.
  drawHeadings(sheet, overlay);
  drawColorBars(sheet, overlay.colorBars);
  if (overlay.legend.length) drawLegend(sheet, overlay.legend, margins.top, heightWithin(sheet, margins));
  if (overlay.orientation) drawOrientation(sheet, lens, margins);
  if (overlay.triad) drawTriad(sheet, lens, overlay.triad, margins);
  if (overlay.scaleBar) drawScaleBar(sheet, lens, overlay.scaleBar, margins);
  for (const box of overlay.boxes) drawRulers(sheet, lens, box, margins);
  return sheet.marks;
}

/** What an automatic camera should leave free at each side, in pixels. */
export function marginsOf(overlay: Overlay, size: Size): Margins {
  const sheet = sheetFor(overlay, size);
  const { left, right, top, bottom } = panelsOf(sheet, overlay);
  const [across, down] = overlay.boxes.length ? [4.2, 1.6] : overlay.orientation ? [1.5, 1.2] : [0, 0];
  const titled = overlay.boxes.some(({ grounded }) => !grounded) ? 1.2 : 0;
  const { em } = sheet;
  return {
    left: left + across * em,
    right: right + across * em,
    top: top + (down / 2) * em,
    bottom: bottom + Math.max(down + titled, overlay.scaleBar ? SCALE_BAR_ROOM : 0) * em,
  };
}

function sheetFor(overlay: Overlay, size: Size): Sheet {
  const [top, bottom] = bandsOf(overlay);
  return new Sheet(overlay, size, Math.min((MOST_BANDS * size[1]) / (top + bottom), Math.min(...size) / FEWEST_EMS));
}

/** The heights of the headings and of the colour bars, in ems. */
function bandsOf({ title, subtitle, colorBars }: Overlay): [number, number] {
  const lines = title.length * TITLE_SIZE + subtitle.length;
  return [lines && PADDING + LINE * lines, colorBarsHeight(colorBars)];
}

/** The room that headings, colour bars and the legend take. */
function panelsOf(sheet: Sheet, overlay: Overlay): Margins {
  const { legend } = overlay;
  const [top, bottom] = bandsOf(overlay).map((ems) => ems * sheet.em);
  const bands = { left: 0, right: 0, top, bottom };
  if (!legend.length) return bands;
  const { columns, columnWidth } = legendLayout(sheet, legend, heightWithin(sheet, bands));
  return { ...bands, right: columns * columnWidth + PADDING * sheet.em };
}

function heightWithin({ height }: Sheet, { top, bottom }: Margins): number {
  return height - top - bottom;
}

function drawHeadings(sheet: Sheet, { title, subtitle }: Overlay): void {
  const room = sheet.width - 2 * PADDING * sheet.em;
  let top = PADDING * sheet.em;
  for (const [at, line] of [...title, ...subtitle].entries()) {
    const full = (at < title.length ? TITLE_SIZE : 1) * sheet.em;
    const size = full * Math.max(Math.min(room / sheet.widthOf(line, full), 1), MOST_SHRINKING);
    if (line) sheet.text(sheet.shortened(line, room, size), [sheet.width / 2, top + (LINE * full) / 2], { size });
    top += LINE * full;
  }
}
