import { z } from 'zod';
import { LIMITS } from '../data/limits.ts';
import { COLORMAP_NAMES } from './colormaps.ts';
import { choice, direction, keys, point, rows } from './values.ts';

// The keys that layers of all types share. See schema.ts.

export const positive = z.number().positive();
export const path = z.string().min(1);
export const fieldName = z.union([z.string(), z.int().min(0).transform(String)], 'must be a name or a number');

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
  space: choice(['LPS']).optional().describe('Declares that the coordinates are LPS, for a file that does not say so'),
  clip: clipPlanes.describe('Planes that cut the layer'),
  shading: z
    .union([z.literal('none'), phong], 'must be "none", or an object such as { "model": "phong" }')
    .prefault({})
    .describe('`"none"`, or two-sided Phong lighting from the camera'),
};

export const curves = {
  color: z
    .union([rows(['r', 'g', 'b']), choice(COLORMAP_NAMES)], `must be rows, or one of ${COLORMAP_NAMES.join(', ')}`)
    .optional()
    .describe('`[value, r, g, b]` rows, or the name of a colour map to spread over `range`'),
  opacity: rows(['opacity']).optional().describe('`[value, opacity]` rows'),
  range: z
    .tuple([z.number(), z.number()])
    .readonly()
    .refine(([low, high]) => low < high, 'must rise')
    .optional()
    .describe('The values that a named colour map and the automatic curves span'),
};
