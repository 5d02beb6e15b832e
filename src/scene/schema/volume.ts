import { z } from 'zod';
import { LIMITS } from '../../data/limits.ts';
import { choice, color, direction, keys, rows, share } from '../values.ts';
import { anyLayer, clipPlanes, curves, fieldName, member, path, phong, positive, step } from './layer.ts';

// The keys of a `volume` layer. See ../schema.ts.

export const MODES = ['dvr', 'mip', 'iso', 'contour', 'surface'] as const;

const tone = keys({
  model: z.literal('tone'),
  cool: color.default([0, 0.1, 0.45]).describe('Of tone shading: the colour of what faces away from the light'),
  warm: color.default([0.45, 0.35, 0]).describe('The colour of what faces the light'),
  alpha: share.default(0.25).describe("The share of the transfer function's colour that is added to `cool`"),
  beta: share.default(0.6).describe('The share that is added to `warm`'),
  light: direction.default([0, 0, 1]).describe("The light's direction: to the right, up, and along the view"),
});

const shading = z.union([z.literal('none'), phong, tone], 'must be "none", or an object with a model of phong or tone');

const slice = keys({
  gradient: z.number().min(0).describe('A gradient magnitude, in values per world unit'),
  color: rows(['r', 'g', 'b']).optional().describe('The colours there. By default, those of `transfer.color`'),
  opacity: rows(['opacity']).describe('The opacities there'),
});

const transfer = keys({
  ...curves,
  unit: positive.optional().describe('The length of path, in world units, that `opacity` is for'),
  gradientOpacity: rows(['weight'])
    .optional()
    .describe(
      "`[gradient magnitude, weight]` rows: a factor on extinction or on an isosurface's opacity, or a contour's g",
    ),
  byGradient: z
    .array(slice)
    .min(1)
    .max(LIMITS.gradientSlices)
    .refine((all) => all.every((next, at) => at === 0 || next.gradient > all[at - 1].gradient), 'must rise in gradient')
    .optional()
    .describe('A transfer function of two dimensions, in place of `opacity`: linear in extinction between its entries'),
});

const mode = choice(MODES).optional();
const iso = z.number().optional();

/** What an object leaves out, it takes from its layer. */
export const objectSchema = keys({
  mode: mode.describe("As the layer's"),
  iso: iso.describe("As the layer's"),
  transfer: transfer.prefault({}).describe("As the layer's, key by key"),
  shading: shading.optional().describe("As the layer's"),
  color: color.optional().describe('One colour for all values. By default, that of the file or of a palette'),
  opacity: share.optional().describe('One opacity for all values'),
  clip: clipPlanes.describe("Planes that cut this object, besides the layer's"),
  visible: z.boolean().default(true).describe('A hidden object is empty, and ends no run'),
});

const labels = keys({
  source: z
    .union([path, z.array(path).min(1).max(LIMITS.layers)], 'must be a path, or a list of paths')
    .optional()
    .describe("A label volume, or binary masks to merge as ids 1, 2, and so on. By default, the layer's own source"),
  field: fieldName.optional().describe('Which volume of that file. By default, all that hold its objects'),
  names: path.optional().describe('A colour table, or a list of ids and names'),
  filter: choice(['linear', 'nearest', 'cubic']).default('linear').describe('How voxels vote on the boundaries'),
  combine: choice(['over', 'max', 'add']).default('over').describe('How the runs of a ray meet'),
  objects: z
    .record(z.string(), objectSchema)
    .optional()
    .describe('Looks by id or name, and `"*"` for all others. Where it is given, other ids are empty'),
});

export const volumeSchema = keys({
  type: z.literal('volume').optional(),
  ...anyLayer,
  shading: shading.prefault({}).describe('`"none"`, two-sided Phong lighting from the camera, or tone shading'),
  transfer: transfer.prefault({}).describe('The transfer function: linear between rows, constant past its ends'),
  time: step,
  member,
  extent: choice(['voxels', 'samples'])
    .default('voxels')
    .describe('`samples` ends the medium at the outer voxel centres, `voxels` half a voxel beyond'),
  mode: mode.describe('By default `dvr`, and for a label map `surface`, which draws the boundaries of objects'),
  iso: iso.describe('The value of the isosurface'),
  gradients: choice(['central', 'sobel'])
    .default('central')
    .describe('Central differences, or the smoother Sobel operator'),
  labels: labels.optional().describe('A segmentation, whose objects each have a look of their own'),
});

export type Tone = z.output<typeof tone>;
export type TransferKeys = z.output<typeof transfer>;
export type ObjectKeys = z.output<typeof objectSchema>;
export type LabelKeys = z.output<typeof labels>;
