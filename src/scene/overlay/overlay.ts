import type { Range } from '../../data/arrays.ts';
import type { Box } from '../../math/box.ts';
import type { Rows } from '../../math/curve.ts';
import type { Rgb } from '../schema.ts';
import type { Font } from './font.ts';

/** A scene's text and marks. Nothing here depends on the camera or on the image's size. */
export interface Overlay {
  readonly font: Font;
  /** In pixels. Without it, text grows with the image. */
  readonly fontSize?: number;
  readonly ink: Rgb;
  /** Behind text, so that it can be read over the picture. */
  readonly halo?: Rgb;
  /** Line by line. */
  readonly title: readonly string[];
  readonly subtitle: readonly string[];
  readonly colorBars: readonly ColorBar[];
  readonly legend: readonly LegendEntry[];
  readonly scaleBar?: { readonly length?: number; readonly unit?: string };
  readonly boxes: readonly RuledBox[];
  /** The names of the world's axes. */
  readonly triad?: readonly string[];
  readonly orientation: boolean;
}

export interface ColorBar {
  readonly title: string;
  readonly rows: Rows;
  /** The values at the left and right ends. */
  readonly range: Range;
}

export interface LegendEntry {
  readonly label: string;
  readonly color: Rgb;
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Numbers along one of the world's axes. */
export interface Ruler {
  readonly axis: number;
  readonly title?: string;
  /** Ever fewer ticks. The first whose labels stay apart is drawn. */
  readonly choices: readonly (readonly Tick[])[];
}

/** Each ruler takes the edge of the box that suits the camera. */
export interface RuledBox {
  readonly box: Box;
  readonly rulers: readonly Ruler[];
  /** Whether x and y keep to the floor, as on a map. */
  readonly grounded: boolean;
}

export function isDark([red, green, blue]: Rgb): boolean {
  return 0.299 * red + 0.587 * green + 0.114 * blue < 0.5;
}
