import { z } from 'zod';
import { BYTE_ORDERS, CHUNK_SIZES, CODECS, DEFAULT_CHUNK_SIZE, DEFAULT_CODEC, RAW_TYPES } from './choices.ts';

const step = z.number().positive();

export const settingsSchema = z.strictObject({
  /** Voxels along a chunk's edge. */
  chunkSize: z.literal(CHUNK_SIZES).default(DEFAULT_CHUNK_SIZE),
  codec: z.enum(CODECS).default(DEFAULT_CODEC),
  /** Whether the values are ids, which are never averaged. By default the file or the values tell. */
  labels: z.boolean().optional(),
  /** Replaces a Zarr store at the output. */
  overwrite: z.boolean().default(false),
  /** For a file without a header. */
  raw: z
    .strictObject({
      shape: z.array(z.int().positive()).min(3).max(4).readonly(),
      type: z.enum(RAW_TYPES),
      endian: z.enum(BYTE_ORDERS).default('little'),
      spacing: z.tuple([step, step, step]).readonly().default([1, 1, 1]),
      offset: z.int().min(0).default(0),
    })
    .optional(),
});
