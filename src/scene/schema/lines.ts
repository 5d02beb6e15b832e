import { z } from 'zod';
import { FACTORS } from '../../derive/lines/factors.ts';
import { PLACES } from '../../derive/lines/passage.ts';
import { MOTIONS } from '../../derive/lines/pressure-change.ts';
import { choice, color, direction, keys, point, rows, share } from '../values.ts';
import { positive } from './layer.ts';

// The keys that pick lines out and make them stand out. See ../schema.ts.

export const MAP_NAMES = ['importance', 'depth', 'coverage', 'variance'] as const;

const MOST_SMOOTHING = 64;

const interval = z.tuple([z.number(), z.number()], 'must be two numbers').readonly();
const strength = z.number().min(0).max(1e6);
const at = choice(PLACES).default('anywhere').describe('Where on a line this must hold');

const select = keys({
  minPressureDifference: z.number().min(0).optional().describe("The least change of a trajectory's pressure, in hPa"),
  window: positive.optional().describe('Hours within which that change must happen. By default, the whole line'),
  motion: choice(MOTIONS).default('any').describe('Which way that change must go, as time advances'),
  region: keys({
    x: interval.optional().describe('From and to. Longitudes run east, so `[170, -170]` spans the date line'),
    y: interval.optional().describe('From and to, in world units'),
    z: interval.optional().describe('From and to, in world units'),
    at,
  })
    .optional()
    .describe('A box that a line must meet'),
  fields: z
    .record(
      z.string(),
      keys({
        min: z.number().optional().describe('The least value'),
        max: z.number().optional().describe('The greatest value'),
        at,
      }),
    )
    .default({})
    .describe('By the name of a field or a factor: a range that it must reach'),
});

const factor = keys({
  min: z.number().optional().describe('The value that gives 0. By default, the least in the data'),
  max: z.number().optional().describe('The value that gives 1; it may be below `min`. By default, the greatest'),
  curve: rows(['factor']).optional().describe('`[value, factor]` rows, in place of `min` and `max`'),
  weight: z.number().min(-1).max(1).default(1).describe('Its share in the importance'),
});

const importance = keys({
  factors: z
    .record(z.string(), factor)
    .optional()
    .describe(`By name: any field, or ${Object.keys(FACTORS).join(', ')}`),
  exponent: z.number().min(0).max(100).default(1).describe("Opacity is the layer's times importance to this power"),
});

const occlusion = keys({
  mode: choice(['none', 'penalty', 'weighting', 'hierarchy', 'optimization'])
    .default('penalty')
    .describe('How lines give way to more important ones'),
  factor: share.default(0.25).describe("`penalty`: on the opacity of what lies before a ray's most important fragment"),
  blur: z.boolean().default(false).describe('Whether the maps are averaged over 5 × 5 pixels'),
  weights: keys({
    importance: strength.default(0.1).describe("Of the ray's greatest importance"),
    depth: strength.default(2).describe('Of lying in front of the fragment that has it'),
    coverage: strength.default(0.05).describe("Of the ray's number of fragments"),
    variance: strength.default(1).describe('Of the variance of their directions'),
  })
    .prefault({})
    .describe('`weighting` and `hierarchy`: of the maps'),
  lambda: z.number().gt(0).max(100).default(1).describe('The exponent λ that spares important fragments'),
  strength: strength.default(20).describe('`optimization`: the weight of the importance that a fragment hides'),
  smoothing: z
    .int()
    .min(0)
    .max(MOST_SMOOTHING)
    .default(3)
    .describe('`optimization`: segments each way over which a fade tapers off'),
});

const shadows = keys({
  color: z
    .union([z.literal('lines'), color], 'must be "lines", [r, g, b] from 0 to 1, or CSS text')
    .default([0.15, 0.15, 0.15])
    .describe('A colour, or `"lines"` for their own'),
  opacity: share.default(0.35).describe('Of the shadow where no light gets through the lines'),
  plane: keys({
    point: point.describe('A point of the ground'),
    normal: direction.describe('The light falls along it'),
  })
    .optional()
    .describe('The ground. By default z = 0 for geographic data, and otherwise level with the lowest line'),
});

export const lineEmphasis = {
  shape: choice(['tubes', 'spheres', 'spheres+tubes'])
    .optional()
    .describe('Tubes; a sphere on each line at `time`; or both. By default `tubes`, and both where `time` is given'),
  time: z.number().optional().describe('Where spheres lie and tubes end, in the field `time`. By default, the latest'),
  tail: positive.optional().describe('The time that tubes reach back from there. By default, to their beginning'),
  sphereRadius: positive.optional().describe('In world units. By default, 2.5 times `radius`'),
  select: select.optional().describe('Draws only the lines that meet all of this'),
  density: z
    .number()
    .gt(0)
    .max(1)
    .optional()
    .describe('The share of those lines to keep, the most representative first'),
  importance: z
    .union([z.literal('none'), importance], 'must be "none", or an object such as { "factors": { "curvature": {} } }')
    .optional()
    .describe('What matters, from 0 to 1 along each line'),
  occlusion: occlusion.optional().describe('Fades lines by what they hide in this view'),
  map: choice(MAP_NAMES).optional().describe('Shows a view-dependent map on the lines, opaque and unlit'),
  shadows: z
    .union([z.literal('none'), shadows], 'must be "none", or an object such as { "opacity": 0.3 }')
    .optional()
    .describe('Of the lines on the ground'),
};

export const DEFAULT_SHADOWS = shadows.parse({});

export type Selection = z.output<typeof select>;
export type FactorKeys = z.output<typeof factor>;
export type ImportanceKeys = z.output<typeof importance>;
export type Occlusion = z.output<typeof occlusion>;
export type MapName = (typeof MAP_NAMES)[number];
