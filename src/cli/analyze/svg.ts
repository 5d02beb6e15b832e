import { type Attributes, element, type Markup } from '../../scene/overlay/markup.ts';

export { element, type Markup };

export const INK = '#222';
export const FAINT_INK = '#666';
export const WIDTH = 800;
const LONGEST_TITLE = 72;

export function text(x: number, y: number, content: string, attributes: Attributes = {}): Markup {
  return element('text', { x, y, ...attributes }, content);
}

export function line(x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): Markup {
  return element('line', { x1, y1, x2, y2, stroke: INK, ...attributes });
}

/** Edges snap to pixels, so that boxes which touch leave no seam. */
export function box(left: number, top: number, right: number, bottom: number, fill: string): Markup {
  const extent = { x: left, y: top, width: right - left, height: bottom - top };
  return element('rect', { ...extent, fill, 'shape-rendering': 'crispEdges' });
}

/** A whole SVG file, with a heading at the top left. */
export function figure(height: number, title: string, subtitle: string, parts: readonly Markup[]): string {
  const letters = [...title];
  const heading = letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE).join('')}…` : title;
  const canvas = { xmlns: 'http://www.w3.org/2000/svg', width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };
  return element(
    'svg',
    { ...canvas, 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': 12, fill: INK },
    element('title', {}, title),
    box(0, 0, WIDTH, height, 'white'),
    text(20, 28, heading, { 'font-size': 16, 'font-weight': 'bold' }),
    text(20, 47, subtitle, { fill: FAINT_INK }),
    ...parts,
  ).xml;
}
