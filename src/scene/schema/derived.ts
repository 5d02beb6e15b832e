import { z } from 'zod';
import type { Dataset } from '../../data/handle.ts';
import { choice, direction, keys, point, share } from '../values.ts';
import { fieldName, member, path, positive, step } from './layer.ts';
import { linesSchema, meshSchema } from './surfaces.ts';

// The layers whose geometry is computed. Each takes the look keys of the `mesh` or `lines` layer that draws it.

const otherField = keys({
  source: path.optional().describe("Another file in the same space. By default, the layer's own"),
  field: fieldName.optional().describe('Which array of that file'),
});

const level = z.int().min(0).optional().describe('Which level of a pyramid is read, from 0 for the finest');

const anyDerived = {
  level,
  colorBy: z
    .union([fieldName, otherField], 'must be the name of a field, or { "source", "field" }')
    .optional()
    .describe('The field that `transfer` colours by'),
};

const seeds = keys({
  points: z.array(point).min(1).readonly().optional().describe('These points'),
  line: z.tuple([point, point], 'must be two points').readonly().optional().describe('Evenly between two points'),
  box: z.tuple([point, point], 'must be two corners').readonly().optional().describe('Within a box, which may be flat'),
  sphere: keys({ center: point, radius: positive }).optional().describe('Within a ball of `center` and `radius`'),
  disc: keys({ center: point, normal: direction, radius: positive })
    .optional()
    .describe('On a disc of `center`, `normal` and `radius`'),
  source: path.optional().describe('The points of a mesh, or the first points of lines'),
  every: z.int().min(1).optional().describe("Every n-th voxel along each axis, or every n-th of the data's points"),
  count: z.int().min(1).optional().describe('How many, on a line or in a region'),
  where: keys({
    ...otherField.shape,
    min: z.number().optional().describe('The least value'),
    max: z.number().optional().describe('The greatest value'),
  })
    .optional()
    .describe('Only where a field, by default the speed, lies in this range'),
})
  .refine(
    ({ count, where, ...ways }) => Object.values(ways).filter(Boolean).length <= 1,
    'takes only one of points, line, box, sphere, disc, source and every',
  )
  .refine(
    ({ count, points, source, every }) => !(count && (points || source || every)),
    'takes no count with points, source or every',
  );

const anyFlow = {
  ...anyDerived,
  source: z
    .union([path, z.array(path).min(2).max(3)], 'must be a path, or one for each component')
    .describe('A path or a URL, or one for each component of the vectors'),
  components: z
    .array(fieldName)
    .min(2)
    .max(3)
    .readonly()
    .optional()
    .describe('The fields along x, y and z, where `field` names no vector'),
  seeds: seeds.prefault({}).describe('Where lines begin, or glyphs stand. By default, all through the data'),
};

const tolerance = z.number().min(1e-10).max(1).default(1e-4).describe('The error allowed in one step, in cells');

const objects = z.array(fieldName).min(1).readonly().optional();
const names = path.optional().describe('A colour table, or a list of ids and names');

const isosurface = keys({
  ...meshSchema.shape,
  ...anyDerived,
  type: z.literal('isosurface'),
  time: step,
  member,
  iso: z
    .union([z.number(), z.array(z.number()).min(1).readonly()], 'must be a number, or a list of numbers')
    .optional()
    .describe('The value of the surface, or of several'),
  objects: objects.describe('Of a segmentation: the ids or names to draw. By default, all'),
  names,
  closed: z.boolean().default(true).describe('Whether caps close the surface where the data ends'),
  inside: choice(['above', 'below'])
    .optional()
    .describe('The values that it encloses. By default, the side that takes less of the outer faces'),
  smoothing: z.int().min(0).max(1000).default(0).describe('Passes of smoothing, which move the points'),
});

const slice = keys({
  ...meshSchema.shape,
  type: z.literal('slice'),
  time: step,
  member,
  level,
  shading: meshSchema.shape.shading.unwrap().prefault('none'),
  point: point.optional().describe('A point of the plane. By default, the middle of the data'),
  normal: direction.optional().describe("Of the plane. By default, that of a grid's own slices, or z"),
  resolution: z.int().min(2).max(2048).optional().describe('The most samples along a side, by default 1024'),
  labels: keys({
    source: path.optional().describe("A label volume. By default, the layer's own source"),
    field: fieldName.optional().describe('Which volume of that file, or which field on its cells'),
    names,
    objects: objects.describe('The ids or names to draw. By default, all'),
    opacity: share.optional().describe('By default 0.45 over a scan, and otherwise 1'),
  })
    .optional()
    .describe('A segmentation to show on the plane'),
});

const streamlines = keys({
  ...linesSchema.shape,
  ...anyFlow,
  type: z.literal('streamlines'),
  time: step,
  direction: choice(['both', 'forward', 'backward']).default('both').describe('Which way from the seeds'),
  length: positive.optional().describe("The most each way, in world units. By default, the data's diagonal"),
  minSpeed: z.number().min(0).default(0).describe('A line ends where the flow is no faster than this'),
  tolerance,
});

const pathlines = keys({
  ...linesSchema.shape,
  ...anyFlow,
  type: z.literal('pathlines'),
  start: z.number().optional().describe('When the parcels set out, counted from the first time step'),
  duration: z.number().optional().describe('For how long; backwards if negative. By default, to the last time step'),
  interval: positive.optional().describe('The time between two steps, for a file that does not state it'),
  tolerance,
});

const glyphs = keys({
  ...meshSchema.shape,
  ...anyFlow,
  type: z.literal('glyphs'),
  time: step,
  member,
  shape: choice(['arrows', 'spheres']).optional().describe('By default, arrows for vectors and otherwise spheres'),
  size: positive.optional().describe('The length or diameter of a glyph of `magnitude`, in world units'),
  magnitude: positive.optional().describe('The value whose glyph has `size`. By default, the largest'),
  scale: choice(['linear', 'root', 'none'])
    .default('linear')
    .describe("Whether a glyph's size follows the field's magnitude, its square root, or neither"),
});

const molecule = keys({
  ...meshSchema.shape,
  type: z.literal('molecule').optional(),
  style: choice(['auto', 'cartoon', 'sticks', 'ball-and-stick', 'spheres'])
    .default('auto')
    .describe('`auto` draws long chains as cartoons, and the rest as balls and sticks'),
  colorBy: choice(['structure', 'chain', 'element', 'sequence'])
    .optional()
    .describe('By default, cartoons by structure, or by chain if there are several, and atoms by element'),
  atoms: keys({
    kinds: z
      .array(choice(['polymer', 'ligand', 'water']))
      .readonly()
      .optional()
      .describe('Of `polymer`, `ligand` and `water`. By default all but water, unless there is nothing else'),
    chains: z.array(z.string()).readonly().optional().describe('By name'),
    residues: z
      .array(z.union([z.string(), z.int(), z.tuple([z.int(), z.int()]).readonly()]))
      .readonly()
      .optional()
      .describe('By name, by number, or as `[first, last]`'),
    hydrogens: z.boolean().default(true).describe('Whether they are drawn'),
  })
    .prefault({})
    .describe('Which atoms are drawn'),
  radius: positive.optional().describe('Of sticks and of the coils of a cartoon, in ångströms'),
});

export const DERIVED_SCHEMAS = { isosurface, slice, streamlines, pathlines, glyphs, molecule };
export const DERIVED_TYPES = Object.keys(DERIVED_SCHEMAS) as DerivedType[];

export type DerivedType = keyof typeof DERIVED_SCHEMAS;
export type DerivedKeys<Type extends DerivedType> = z.output<(typeof DERIVED_SCHEMAS)[Type]>;
export type SeedKeys = z.output<typeof seeds>;

type Source<Paths> = Paths extends string ? string | Dataset : Paths extends unknown[] ? Source<string>[] : Paths;
type WithData<Keys> = Keys extends string | number | boolean | undefined | readonly unknown[]
  ? Keys
  : { [Key in keyof Keys]: Key extends 'source' ? Source<Keys[Key]> : WithData<Keys[Key]> };

/** As a file has it, but that any `source` may also be a dataset. */
export type DerivedDescription = WithData<z.input<(typeof DERIVED_SCHEMAS)[DerivedType]>>;
