import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { isLabel } from '../../data/labels.ts';
import { type Document, member, parsed } from './documents.ts';

export const EXTENSION_VERSION = 1;
/** The voxels along the edge of a block whose range is kept. */
export const RANGE_BLOCK = 16;
/** The group that holds the arrays of block ranges, each under its level's path. */
export const RANGES_GROUP = 'ranges';

const share = z.number().min(0).max(1);

const object = z.object({
  id: z.number().refine(isLabel),
  name: z.string().optional(),
  color: z.tuple([share, share, share]).readonly().optional(),
  volume: z.int().min(0).optional(),
});

const schema = z.object({
  version: z.literal(EXTENSION_VERSION),
  /** The first three rows of the matrix, where scale and translation cannot say it. */
  worldFromIndex: z.array(z.number()).length(12).optional(),
  wasLps: z.literal(true).optional(),
  /** Of each volume's finite values. */
  ranges: z.array(z.tuple([z.number(), z.number()]).nullable()).optional(),
  /** Where `image-label` cannot say them: in floats, or in overlapping layers. */
  objects: z.array(object).readonly().optional(),
});

/** What `interlume convert` keeps beside the OME metadata, under the attribute `interlume`. */
export type Extension = z.output<typeof schema>;

export function extensionOf(attributes: Document): Extension | undefined {
  const json = member(attributes.json, 'interlume');
  if (json === undefined) return undefined;
  const version = member(json, 'version');
  if (typeof version === 'number' && version > EXTENSION_VERSION) {
    const known = `this Interlume reads up to version ${EXTENSION_VERSION}`;
    throw fileError(attributes.name, `its interlume attribute is of version ${version}, and ${known}`);
  }
  return parsed(z.object({ interlume: schema }), attributes).interlume;
}
