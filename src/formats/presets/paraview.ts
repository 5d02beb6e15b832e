import type { XmlElement } from '@rgrove/parse-xml';
import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { childElements } from '../bytes/xml.ts';
import { quote } from '../text.ts';
import { BLENDS } from './color-spaces.ts';
import { type Point, pointsOf, rowsOf } from './curves.ts';
import type { Preset } from './preset.ts';

const numbers = z.array(z.number()).optional();

export const colorMapSchema = z.object({
  Name: z.string().default(''),
  ColorSpace: z.string().default('RGB'),
  HSVWrap: z.union([z.boolean(), z.number()]).optional(),
  RGBPoints: numbers,
  IndexedColors: numbers,
  /** Of opacity. */
  Points: numbers,
});

export type ColorMap = z.output<typeof colorMapSchema>;

/** The older form, in which collections of colour maps are still handed round. */
export function colorMapsIn(root: XmlElement): ColorMap[] {
  return (root.name === 'ColorMap' ? [root] : childElements(root, 'ColorMap')).map((map) => {
    const points = childElements(map, 'Point').map(({ attributes }) => attributes);
    // Writers that have no opacities give 1 throughout, or the value again.
    const opaque = points.every(({ o = '1' }) => Number(o) === 1) || points.every(({ o, x }) => o === x);
    return {
      Name: map.attributes.name ?? '',
      ColorSpace: map.attributes.space ?? 'RGB',
      RGBPoints: points.flatMap(({ x, r, g, b }) => [x, r, g, b].map(Number)),
      Points: opaque ? undefined : points.flatMap(({ x, o }) => [Number(x), Number(o), 0.5, 0]),
    };
  });
}

export function presetOfMap(file: string, map: ColorMap): Preset {
  const { ColorSpace, HSVWrap, RGBPoints, IndexedColors = [], Points } = map;
  const what = `colour map ${quote(map.Name)}`;
  checkLimit(file, `colours of its ${what}`, Math.ceil(IndexedColors.length / 3), LIMITS.transferRows / 2);
  if (!RGBPoints) return { color: rowsOf(file, what, bandsOf(IndexedColors)), absolute: false };
  const space = ColorSpace.toLowerCase();
  const points = pointsOf(file, what, RGBPoints, 3);
  const blend = BLENDS.get(space === 'hsv' && HSVWrap ? 'wrapped' : space);
  if (!blend && space !== 'step')
    throw fileError(file, `its ${what} blends in ${quote(ColorSpace)}, which is not read`);
  // In steps, each point's colour reaches back to the point before it.
  const color = rowsOf(
    file,
    what,
    blend ? points : points.map((point) => ({ ...point, midpoint: 0, sharpness: 1 })),
    blend,
  );
  if (!Points) return { color, absolute: false };
  const [low, high] = [color[0][0], color[color.length - 1][0]];
  const opacity = rowsOf(file, 'opacity', pointsOf(file, 'opacity', Points, 1, true));
  return { color, opacity, absolute: high !== 1 || (low !== 0 && low !== -1) };
}

/** Colours for categories become bands of equal width. */
function bandsOf(colors: readonly number[]): Point[] {
  return Array.from({ length: 2 * Math.ceil(colors.length / 3) }, (_, at) => ({
    value: (at + 1) >> 1,
    channels: [0, 1, 2].map((part) => colors[3 * (at >> 1) + part]),
  }));
}
