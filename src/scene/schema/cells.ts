import { z } from 'zod';
import { LIMITS } from '../../data/limits.ts';
import { choice, color, keys, share } from '../values.ts';
import { anyLayer, curves, member, positive } from './layer.ts';

// The keys of a `cells` layer. See ../schema.ts.

export const cellsSchema = keys({
  type: z.literal('cells').optional(),
  ...anyLayer,
  member,
  shading: anyLayer.shading
    .unwrap()
    .optional()
    .describe('`"none"`, or two-sided Phong lighting from the camera. By default only surfaces are lit'),
  transfer: keys({
    ...curves,
    unit: positive.optional().describe('The length of path, in world units, that `opacity` is for'),
  })
    .prefault({})
    .describe('The transfer function: linear between rows, constant past its ends'),
  mode: choice(['dvr', 'iso', 'boundary'])
    .optional()
    .describe(
      "By default `dvr`; with no field, or only whole-numbered tags, `boundary`, which draws the mesh's outer faces",
    ),
  iso: z.number().optional().describe('The value of the isosurface'),
  color: color.optional().describe('Of a boundary, in place of the colours of its field'),
  opacity: share.optional().describe('Of a boundary'),
  method: choice(['exact', 'havs'])
    .default('exact')
    .describe('`exact` walks from cell to cell; `havs` streams nearly sorted faces through a k-buffer'),
  k: z.int().min(1).max(LIMITS.kBuffer).default(6).describe('The fragments that a pixel holds, under `havs`'),
  order: choice(['centroid', 'vertex'])
    .default('centroid')
    .describe('Whether `havs` sorts faces by their centroid, or by their first vertex in depth'),
});
