import { z } from 'zod';
import { DEFAULT_PRESSURE_AXIS } from '../../data/atmosphere.ts';
import { choice, color, keys } from '../values.ts';
import { positive } from './layer.ts';

// The keys of `geography` and `overlay`. See ../schema.ts.

export const MOST_COLOR_BARS = 9;
/** Degrees of longitude. A balloon may circle the Earth many times, and its line follows it. */
export const WIDEST_MAP = 36_000;

const text = z.union([z.string().max(1000), z.number().transform(String)], 'must be text of up to 1,000 characters');

/** `true` stands for an object with no keys, and `false` for none. */
function switched<Shape extends z.ZodRawShape>(shape: Shape) {
  const object = keys(shape);
  return z
    .union([z.boolean(), object], 'must be true, false or an object')
    .default(false)
    .transform((value) => (value === true ? object.parse({}) : value || undefined));
}

const longitude = z.number().min(-WIDEST_MAP).max(WIDEST_MAP);
const latitude = z.number().min(-90).max(90);

export const geographySchema = keys({
  bottom: positive.default(DEFAULT_PRESSURE_AXIS.bottom).describe('The pressure at z = 0, in hPa'),
  top: positive.default(DEFAULT_PRESSURE_AXIS.top).describe('The pressure at z = `height`, in hPa'),
  height: positive.max(1e6).default(DEFAULT_PRESSURE_AXIS.height).describe('The z of the pressure `top`'),
  exaggeration: positive
    .max(1e6)
    .optional()
    .describe('A factor on z. It is 1, unless data files are drawn with no scene and no camera'),
  extent: z
    .tuple([longitude, longitude, latitude, latitude], 'must be [west, east, south, north]')
    .readonly()
    .refine(([west, east]) => west < east, 'must have east above west; across the date line, write 170 to 190')
    .refine(([, , south, north]) => south < north, 'must have north above south')
    .optional()
    .describe("`[west, east, south, north]` of the map and the graticule. By default, the data's surroundings"),
  map: switched({
    detail: choice(['auto', '110m', '50m', '10m'])
      .default('auto')
      .describe("Natural Earth's scale, in millions. `auto` suits the extent"),
    land: color.optional().describe('By default, a colour that suits the background'),
    sea: color.optional().describe('Likewise'),
    coast: color.optional().describe('Likewise'),
    borders: z
      .union([z.boolean(), color], 'must be true, false or a colour')
      .default(false)
      .describe("Countries' borders, or their colour"),
  }).describe('A base map of land, sea and coasts'),
  graticule: switched({
    step: positive.optional().describe('Degrees between lines. By default, a round number that suits the extent'),
    color: color.optional().describe('By default, a colour that suits the background'),
  }).describe('Meridians and parallels, with labels'),
  pressureAxis: z.boolean().default(false).describe('A labelled axis of pressure, at a corner of the map'),
}).refine(({ bottom, top }) => top < bottom, { path: ['top'], error: 'must be a lower pressure than `bottom`' });

const colorBar = keys({
  layer: z.int().min(0).default(0).describe('The layer, from 0'),
  title: text.optional().describe('By default, the name of the field'),
  unit: text.optional().describe("By default, the file's"),
  range: z
    .tuple([z.number(), z.number()], 'must be [left, right]')
    .readonly()
    .refine(([left, right]) => left !== right, 'must be two different values')
    .optional()
    .describe('The values at its left and right ends. By default, those of the colour curve'),
});

const legendEntry = keys({
  label: text.describe('Its text'),
  color: color.describe('Its colour'),
});

export const overlaySchema = keys({
  title: text.optional().describe('Above the picture. It may have several lines'),
  subtitle: text.optional().describe('Below the title, in smaller letters'),
  colorBars: z
    .union([z.boolean(), z.array(colorBar).max(MOST_COLOR_BARS).readonly()], 'must be true, false or a list')
    .default(false)
    .describe('`true` gives one for each colour curve of the scene'),
  legend: z
    .union([z.boolean(), z.array(legendEntry).max(1000).readonly()], 'must be true, false or a list')
    .default(false)
    .describe('`true` lists labelled objects, the colours of molecules, and layers of one colour'),
  scaleBar: switched({
    length: positive.optional().describe('In world units. By default, a round length that suits the view'),
  }).describe("A bar of known length, at the depth of the camera's target"),
  axes: z
    .union([z.boolean(), choice(['box', 'triad'])], 'must be true, false, "box" or "triad"')
    .default(false)
    .describe('`box` or `true` numbers three edges of the bounding box; `triad` shows their directions in a corner'),
  orientation: z.boolean().default(false).describe('Anatomical letters at the four sides, for a world in RAS'),
  unit: text.optional().describe('Of world space, for the scale bar and the axes'),
  color: color.optional().describe('Of text and marks. By default dark or light, against the background'),
  fontSize: positive
    .max(10_000)
    .optional()
    .describe('In points at `dpi`, or with no `dpi` in pixels. By default, it grows with the image'),
});

export type GeographyKeys = z.output<typeof geographySchema>;
