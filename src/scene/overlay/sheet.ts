import { rgb } from 'd3-color';
import type { Rgb } from '../schema.ts';
import { type Attributes, element, type Markup } from './markup.ts';
import type { Overlay } from './overlay.ts';
import { type Patch, patchOf, touch } from './patches.ts';

/** In pixels from the image's top left. */
export type Spot = readonly [x: number, y: number];

/** The room that one line of text takes. */
export interface Label {
  readonly text: string;
  readonly centre: Spot;
  readonly width: number;
  readonly height: number;
}

/** From the middle of a capital letter to its baseline, in ems. */
const BASELINE = 0.365;

/** Where a text lies from its spot, in its widths. */
const SHIFTS = { start: 0.5, middle: 0, end: -0.5 };

interface Lettering {
  readonly size?: number;
  readonly anchor?: keyof typeof SHIFTS;
  /** In degrees, clockwise. The text is then centred. */
  readonly turn?: number;
}

/**
 * Collects the marks of one image. Lengths are in pixels, and mostly multiples of `em`, so a poster is the same figure.
 * Room goes to whichever text or box asks first.
 */
export class Sheet {
  readonly width: number;
  readonly height: number;
  /** The size of ordinary text. */
  readonly em: number;
  readonly marks: Markup[] = [];
  private readonly overlay: Overlay;
  private readonly taken: Patch[] = [];

  constructor(overlay: Overlay, [width, height]: readonly [number, number], largestEm: number) {
    this.overlay = overlay;
    this.width = width;
    this.height = height;
    const shorter = Math.min(width, height);
    this.em = Math.min(overlay.fontSize ?? Math.min(Math.sqrt(width * height) / 58, shorter / 30), largestEm);
  }

  widthOf(text: string, size = this.em): number {
    return this.overlay.font.widthOf(text) * size;
  }

  /** The text, or as much of it as fits before an ellipsis. */
  shortened(text: string, most: number, size = this.em): string {
    if (this.widthOf(text, size) <= most * (1 + 1e-9)) return text;
    let room = most - this.widthOf('…', size);
    const kept = [...text].filter((character) => {
      room -= this.widthOf(character, size);
      return room >= 0;
    });
    return `${kept.join('')}…`;
  }

  /** A label that stands clear of `spot`, on the side that the unit vector `away` points to. */
  labelBeside(text: string, spot: Spot, away: Spot): Label {
    const [width, height] = [this.widthOf(text), this.em];
    const lean = away.map((share) => Math.max(-1, Math.min(1, 2 * share)) / 2);
    return { text, width, height, centre: [spot[0] + lean[0] * width, spot[1] + lean[1] * height] };
  }

  /** Whether the patch lies within the image, and clear of all that has taken room. */
  isFree(patch: Patch): boolean {
    const isInside = patch.every(([x, y]) => x >= 0 && x <= this.width && y >= 0 && y <= this.height);
    return isInside && !this.taken.some((other) => touch(patch, other));
  }

  take(patch: Patch): void {
    this.taken.push(patch);
  }

  /** Draws nothing, and gives false, where there is no room. `spot` is at half the height of a capital. */
  text(text: string, [x, y]: Spot, { size = this.em, anchor = 'middle', turn = 0 }: Lettering = {}): boolean {
    const width = this.widthOf(text, size);
    const patch = patchOf([x + SHIFTS[anchor] * width, y], width + 0.3 * size, size, turn);
    if (!this.isFree(patch)) return false;
    this.take(patch);
    const { ink, halo } = this.overlay;
    const place = { x, y: y + BASELINE * size, 'font-size': size, 'text-anchor': anchor, fill: hex(ink) };
    const turned: Attributes = turn ? { transform: `rotate(${[turn, x, y].map((n) => n.toFixed(2)).join(' ')})` } : {};
    const rim: Attributes = halo ? { stroke: hex(halo), 'stroke-width': size / 5, 'stroke-opacity': 0.75 } : {};
    this.marks.push(element('text', { ...place, ...turned, ...rim }, text));
    return true;
  }

  line([x1, y1]: Spot, [x2, y2]: Spot, { color = this.overlay.ink, weight = 1 } = {}): void {
    this.marks.push(element('line', { x1, y1, x2, y2, stroke: hex(color), 'stroke-width': (weight * this.em) / 14 }));
  }

  /** A level bar about its middle, with a rim like that of text, but none at its ends. */
  bar([x, y]: Spot, length: number, thickness: number): void {
    const { halo } = this.overlay;
    if (halo) {
      const [width, height] = [length, thickness + this.em / 5];
      const rim = { x: x - width / 2, y: y - height / 2, width, height };
      this.marks.push(element('rect', { ...rim, fill: hex(halo), 'fill-opacity': 0.75 }));
    }
    this.line([x - length / 2, y], [x + length / 2, y], { weight: (14 * thickness) / this.em });
  }

  /** With an outline in ink. */
  box([x, y]: Spot, width: number, height: number, fill: string): void {
    this.take(patchOf([x + width / 2, y + height / 2], width, height));
    const outline = { stroke: hex(this.overlay.ink), 'stroke-width': this.em / 20 };
    this.marks.push(element('rect', { x, y, width, height, fill, ...outline }));
  }
}

export function hex([red, green, blue]: Rgb | readonly number[]): string {
  return rgb(255 * red, 255 * green, 255 * blue).formatHex();
}

export function along([x, y]: Spot, [dx, dy]: Spot, distance: number): Spot {
  return [x + dx * distance, y + dy * distance];
}

/** Whether two labels come too near each other to be read as two. */
function collide(a: Label, b: Label): boolean {
  const [across, down] = [0, 1].map((axis) => Math.abs(a.centre[axis] - b.centre[axis]));
  return across < (a.width + b.width) / 2 + 0.5 * a.height && down < 1.02 * a.height;
}

/** The first choice whose labels stay apart, or else the last. */
export function firstApart<Item extends Label>(choices: readonly (readonly Item[])[]): readonly Item[] {
  const apart = (labels: readonly Item[]): boolean => labels.every((next, at) => !at || !collide(labels[at - 1], next));
  return choices.find(apart) ?? choices[choices.length - 1];
}
