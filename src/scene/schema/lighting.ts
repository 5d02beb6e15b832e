import { z } from 'zod';
import { LIMITS } from '../../data/limits.ts';
import { choice, color, direction, keys, share } from '../values.ts';

// The keys of `lighting`. See ../schema.ts.

export const lightSchema = keys({
  direction: direction.default([0, 0, 1]).describe('The way that it shines'),
  space: choice(['camera', 'world'])
    .default('camera')
    .describe('`camera` turns with the view: its axes run to the right, up, and along the view'),
  color: color.default([1, 1, 1]).describe('`[r, g, b]` from 0 to 1, or CSS text'),
  intensity: z.number().min(0).max(10).default(1).describe('A factor on its colour'),
  shadows: z.boolean().optional().describe('Whether it casts shadows. By default, as `lighting.shadows` says'),
});

export const lightingSchema = keys({
  lights: z
    .array(lightSchema)
    .max(LIMITS.lights)
    .optional()
    .describe('By default one along the view; with `shadows`, a weaker one there and one from the upper left'),
  shadows: z.boolean().default(false).describe('Whether lights are dimmed by all that they pass through'),
  ambientOcclusion: z
    .union([z.boolean(), share], 'must be true, false, or a strength from 0 to 1')
    .default(false)
    .describe('Darkens what is hidden from the sky all around: fully, or by a strength from 0 to 1'),
  resolution: z
    .int()
    .min(64)
    .max(LIMITS.shadowSide)
    .optional()
    .describe("Rays along the side of a light's map of shadows. By default the image's, from 256 to 2,048"),
});
