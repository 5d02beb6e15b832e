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
  readonly overlay?: Overlay;
}

/** In ems. */
const TITLE_SIZE = 1.45;
const LINE = 1.3;
const PADDING = 0.7;
/** A heading that is too long shrinks this far before it is cut short. */
const MOST_SHRINKING = 0.55;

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
  const sheet = new Sheet(overlay, size);
  const lens = new Lens(camera, size);
  const margins = panelsOf(sheet, overlay);
  for (const box of overlay.boxes) drawRulers(sheet, lens, box);
  if (overlay.triad) drawTriad(sheet, lens, overlay.triad, margins);
  if (overlay.orientation) drawOrientation(sheet, lens, margins);
  if (overlay.scaleBar) drawScaleBar(sheet, lens, overlay.scaleBar, margins);
  if (overlay.legend.length) drawLegend(sheet, overlay.legend, margins.top, heightWithin(sheet, margins));
  drawColorBars(sheet, overlay.colorBars);
  drawHeadings(sheet, overlay);
  return sheet.marks;
}

/** What an automatic camera should leave free at each side, in pixels. */
export function marginsOf(overlay: Overlay, size: Size): Margins {
  const sheet = new Sheet(overlay, size);
  const { left, right, top, bottom } = panelsOf(sheet, overlay);
  const [across, down] = overlay.boxes.length ? [4.2, 1.6] : overlay.orientation ? [1.5, 1.2] : [0, 0];
  const titled = overlay.boxes.some(({ grounded }) => !grounded) ? 1.2 : 0;
  const { em } = sheet;
  return {
    left: left + across * em,
    right: right + across * em,
    top: top + (down / 2) * em,
    bottom: bottom + (down + titled) * em,
  };
}

/** The room that headings, colour bars and the legend take. */
function panelsOf(sheet: Sheet, { title, subtitle, colorBars, legend }: Overlay): Margins {
  const lines = title.length * TITLE_SIZE + subtitle.length;
  const top = lines && (PADDING + LINE * lines) * sheet.em;
  const bands = { left: 0, right: 0, top, bottom: colorBarsHeight(sheet, colorBars) };
  if (!legend.length) return bands;
  const { columns, columnWidth } = legendLayout(sheet, legend, heightWithin(sheet, bands));
  return { ...bands, right: columns * columnWidth };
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
