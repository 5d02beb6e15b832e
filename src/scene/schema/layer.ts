import { z } from 'zod';
import { LIMITS } from '../../data/limits.ts';
import { quote } from '../../formats/text.ts';
import { COLORMAP_NAMES, isColormap } from '../colormaps.ts';
import { choice, direction, keys, point, rows } from '../values.ts';

// The keys that layers of all types share. See ../schema.ts.

export const positive = z.number().positive();
export const path = z.string().min(1);
export const fieldName = z.union([z.string(), z.int().min(0).transform(String)], 'must be a name or a number');

export const member = z.int().min(0).optional().describe('Of an ensemble of weather data, numbered from 0');
export const step = z.int().min(0).optional().describe('The time step, from 0');

export const phong = keys({
  model: choice(['phong']).default('phong'),
  ambient: z.number().min(0).max(10).default(0.3).describe('The share of the colour that shows unlit'),
  diffuse: z.number().min(0).max(10).default(0.7).describe('The share that a surface facing the light adds'),
  specular: z.number().min(0).max(10).default(0.15).describe('The strength of the white highlight'),
});

export const clipPlane = keys({
  point: point.describe('A point of the plane'),
  normal: direction.describe('Points to the side that is kept'),
});

export const clipPlanes = z.array(clipPlane).max(LIMITS.clipPlanes).readonly().default([]);

export const anyLayer = {
  source: path.describe('A path, relative to the scene file, or a URL'),
  field: fieldName.optional().describe("Which array of the file: a geometry's field, or a channel by name or from 0"),
  visible: z.boolean().default(true).describe('A hidden layer is not drawn, and the others keep their looks'),
  space: choice(['LPS']).optional().describe('Declares that the coordinates are LPS, for a file that does not say so'),
  clip: clipPlanes.describe('Planes that cut the layer'),
  shading: z
    .union([z.literal('none'), phong], 'must be "none", or an object such as { "model": "phong" }')
    .prefault({})
    .describe('`"none"`, or two-sided Phong lighting from the camera'),
};

const COLORMAPS = `one of ${COLORMAP_NAMES.join(', ')}, or a gradient such as "linear-gradient(navy, white, red)"`;
const colormap = z.string().refine(isColormap, { error: ({ input }) => `${quote(String(input))} is not ${COLORMAPS}` });

export const curves = {
  preset: path
    .optional()
    .describe('Gives the keys that are left out: a named look such as `ct-bone`, or a file of Slicer or ParaView'),
  color: z
    .union([rows(['r', 'g', 'b']), colormap], `must be rows, or ${COLORMAPS}`)
    .optional()
    .describe('`[value, r, g, b]` rows, or a colour map, by name or as a CSS gradient, to spread over `range`'),
  opacity: rows(['opacity']).optional().describe('`[value, opacity]` rows'),
  range: z
    .tuple([z.number(), z.number()])
    .readonly()
    .refine(([low, high]) => low < high, 'must rise')
    .optional()
    .describe('The values that a colour map, a preset and the automatic curves span'),
};
