import { z } from 'zod';
import { choice, color, keys, share } from '../values.ts';
import { anyLayer, curves, fieldName, member, positive } from './layer.ts';
import { lineEmphasis } from './lines.ts';

// The keys of `mesh` and `lines` layers. See ../schema.ts.

const anySurface = {
  ...anyLayer,
  opacity: share.optional().describe('Of one surface. It is 1, unless data files are drawn with no scene'),
  transfer: keys(curves).prefault({}).describe('Colour by `field`, and a factor on opacity for each vertex'),
  opacityField: fieldName.optional().describe('The field for `transfer.opacity`, where that is not `field`'),
};

export const meshSchema = keys({
  type: z.literal('mesh').optional(),
  ...anySurface,
  color: z
    .union([z.literal('data'), color], 'must be "data", [r, g, b] from 0 to 1, or CSS text')
    .optional()
    .describe('A colour, or `"data"` for the file\'s own colours and opacities'),
  cull: choice(['none', 'back']).default('none').describe('`back` keeps only faces seen counter-clockwise'),
  normals: choice(['auto', 'smooth', 'flat'])
    .default('auto')
    .describe("`auto` takes the file's normals, and otherwise smooths all but sharp edges"),
});

export const linesSchema = keys({
  type: z.literal('lines').optional(),
  ...anySurface,
  color: z
    .union([z.literal(['data', 'direction']), color], 'must be "data", "direction", [r, g, b] from 0 to 1, or CSS text')
    .optional()
    .describe('A colour, `"direction"`, or `"data"` for the file\'s own colours and opacities'),
  radius: positive.optional().describe('Of the tubes, in world units'),
  member,
  ...lineEmphasis,
});
