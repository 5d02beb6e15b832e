import { z } from 'zod';
import type { Dataset } from '../data/handle.ts';
import { LIMITS } from '../data/limits.ts';
import { cellsSchema } from './schema/cells.ts';
import { DERIVED_SCHEMAS, DERIVED_TYPES, type DerivedDescription } from './schema/derived.ts';
import { geographySchema, overlaySchema } from './schema/figure.ts';
import { filmSchema } from './schema/film.ts';
import { type clipPlane, type phong, positive } from './schema/layer.ts';
import { lightingSchema } from './schema/lighting.ts';
import { linesSchema, meshSchema } from './schema/surfaces.ts';
import { volumeSchema } from './schema/volume.ts';
import { choice, color, direction, keys, point } from './values.ts';

// The one declaration of the scene file: its types, defaults, validation, JSON Schema and reference page.
// A key with no default here gets one from the data, in looks/.

export const STORE_NAMES = ['ffb', 'dfb', 'ppll', 'paged'] as const;
export const RESOLVE_NAMES = ['static', 'ppao', 'ppdp', 'ppao+ppdp', 'heap'] as const;
export const SORT_NAMES = ['bubble', 'insertion', 'shell', 'heap'] as const;

const side = z.int().min(1).max(LIMITS.imageSide);

export const LAYER_SCHEMAS = {
  volume: volumeSchema,
  mesh: meshSchema,
  lines: linesSchema,
  cells: cellsSchema,
};

export const ALL_LAYER_SCHEMAS = { ...LAYER_SCHEMAS, ...DERIVED_SCHEMAS };

export const cameraSchema = keys({
  position: point.optional().describe('The eye. By default, where the whole scene is in view'),
  target: point.optional().describe('The point looked at. By default, the middle of the scene'),
  up: direction.optional().describe('By default z, or y for a view along z'),
  fov: z
    .number()
    .gt(0)
    .lt(180)
    .optional()
    .describe(
      'The vertical angle of a perspective camera, in degrees; by default 30, or 16 for a map with no `position`',
    ),
  height: positive.optional().describe('The height of view of an orthographic camera, in world units'),
}).refine(({ fov, height }) => fov === undefined || height === undefined, 'has both fov and height; give one');

const renderSchema = keys({
  antialias: z.int().min(1).max(LIMITS.antialias).default(1).describe('Rays per pixel along each axis'),
  step: positive
    .optional()
    .describe('The longest distance between samples in a medium, in world units. By default, half its voxel at most'),
  classification: choice(['preintegrated', 'post'])
    .default('preintegrated')
    .describe('`preintegrated` counts the transfer function between samples too; `post` only at them'),
  store: choice(['auto', ...STORE_NAMES])
    .default('auto')
    .describe('How fragments are stored'),
  resolve: choice(['auto', ...RESOLVE_NAMES])
    .default('auto')
    .describe('How they are put in order. `static` and `ppao` drop those that do not fit their array'),
  localArray: z.int().min(2).max(65_536).optional().describe("The largest local array. By default, the resolve's own"),
  sort: choice(SORT_NAMES).default('heap').describe('The sort of `static`, `ppao` and `ppao+ppdp`'),
  heapWidth: z.int().min(2).max(5).default(4).describe('Children to a node, in the heap sort and the `heap` resolve'),
  brickSize: z.int().min(4).max(256).default(32).describe("Voxels along a brick's edge, for volumes that are streamed"),
  brickRequests: choice(['greedy', 'global'])
    .default('global')
    .describe('`greedy` also asks for the levels between a missing brick and its stand-in; `global` does not'),
  view: choice(['image', 'rays', 'k'])
    .default('image')
    .describe(
      '`rays` colours each ray through media: green where it skipped, blue if it became opaque, else red. `k` shows the `k` that `havs` needs: green up to 2, yellow up to 6, else red',
    ),
  memory: keys({
    bricks: positive
      .default(512)
      .describe('The budget for bricks on the device, in MB. Past it, a frame takes more passes'),
    chunks: positive.default(512).describe('The budget for decoded chunks in main memory, in MB'),
    fragments: positive.default(512).describe('The budget for fragments, in MB. Past it, the frame is tiled'),
  }).prefault({}),
});

export const sizeSchema = z.tuple([side, side], 'must be [width, height]').readonly();

const anyScene = {
  $schema: z.string().optional().describe('For editors; ignored'),
  version: z.literal(1, 'must be 1; a later version needs a later Interlume').default(1).describe('Of the format'),
  size: sizeSchema.default([1024, 768]).describe('`[width, height]` in pixels'),
  background: z
    .union([z.literal('transparent'), color], 'must be [r, g, b] from 0 to 1, or CSS text')
    .default([0, 0, 0])
    .describe('`[r, g, b]` from 0 to 1, or CSS text'),
  dpi: z.number().min(1).max(100_000).optional().describe('Pixels to the inch, which the PNG states'),
  looks: choice(['plain', 'automatic'])
    .default('plain')
    .describe(
      '`automatic` fills in what layers leave open as for data files with no scene, so that none hides another',
    ),
  time: z.number().optional().describe('The moment shown of all layers that change, and state no `time` of their own'),
  camera: cameraSchema.prefault({}),
  lighting: lightingSchema.prefault({}),
  render: renderSchema.prefault({}),
  geography: geographySchema.prefault({}),
  overlay: overlaySchema.prefault({}),
  film: filmSchema.optional(),
};

/** A layer's type may follow from its file, so the rest of it is checked once that is open. */
export const outlineSchema = keys({
  ...anyScene,
  layers: z
    .array(z.looseObject({ type: choice(['volume', 'mesh', 'lines', 'cells', ...DERIVED_TYPES]).optional() }))
    .max(LIMITS.layers)
    .default([]),
});

export const sceneSchema = keys({
  ...anyScene,
  layers: z.array(z.union(Object.values(ALL_LAYER_SCHEMAS))).default([]),
});

export const JSON_SCHEMA_OPTIONS: z.core.ToJSONSchemaParams = {
  io: 'input',
  target: 'draft-7',
  // zod leaves out the default of a key that it transforms, such as a colour.
  override: ({ zodSchema, jsonSchema }) => {
    if (zodSchema instanceof z.ZodDefault) jsonSchema.default = zodSchema.def.defaultValue;
  },
};

export function sceneJsonSchema(): object {
  return { title: 'Interlume scene', ...z.toJSONSchema(sceneSchema, JSON_SCHEMA_OPTIONS) };
}

type LayerSchema = (typeof LAYER_SCHEMAS)[keyof typeof LAYER_SCHEMAS];
type Source = string | Dataset;
type WithData<Layer> = Layer extends unknown
  ? Omit<Layer, 'source' | 'labels'> & { source: Source } & (Layer extends { extent?: unknown; labels?: infer Labels }
        ? { labels?: Omit<Labels, 'source'> & { source?: Source | readonly Source[] } }
        : unknown)
  : never;

/** A scene as a file has it, but that a layer's source may also be a dataset. */
export type SceneDescription = Omit<z.input<typeof sceneSchema>, 'layers'> & {
  layers?: readonly (WithData<z.input<LayerSchema>> | DerivedDescription)[];
};

export type LayerType = keyof typeof ALL_LAYER_SCHEMAS;
export type LayerKeys<Type extends keyof typeof LAYER_SCHEMAS> = z.output<(typeof LAYER_SCHEMAS)[Type]>;
export type Outline = z.output<typeof outlineSchema>;
export type CameraKeys = z.output<typeof cameraSchema>;
export type RenderSettings = z.output<typeof renderSchema> & {
  /** Pixels keep their own opacity, and the background's colour is left out. */
  readonly transparent?: boolean;
};
export type Phong = z.output<typeof phong>;
export type ClipPlane = z.output<typeof clipPlane>;
export type Rgb = readonly [number, number, number];
export type StoreName = (typeof STORE_NAMES)[number];
export type SortName = (typeof SORT_NAMES)[number];
