import { z } from 'zod';
import { fileError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import type { Store } from '../store.ts';
import { printable, quote } from '../text.ts';
import { arrayOf, type ZarrArray } from './array-metadata.ts';
import type { NamedAxis } from './axes.ts';
import { type Document, invalid, keyOf, member, parsed, readNode, type ZarrNode } from './documents.ts';

/** A position is `scale · index + translation` along each axis of an array. */
interface Placement {
  readonly scale: readonly number[];
  readonly translation: readonly number[];
}

export interface PlacedArray extends Placement {
  readonly path: string;
  readonly array: ZarrArray;
}

/** An OME-Zarr image, or a bare array as an image of one level. */
export interface Image {
  readonly node: ZarrNode;
  /** The attributes that OME-Zarr defines, wherever its version keeps them. */
  readonly ome: Document;
  readonly axes: readonly (NamedAxis & { readonly unit?: string })[];
  readonly arrays: readonly PlacedArray[];
}

const LONGEST_PATH = 200;

/** A path comes from the file. It must stay in the store, and will appear in messages. */
export const pathSchema = z
  .string()
  .refine((path) => printable(path, LONGEST_PATH) === path && !path.split(/[/\\]/).includes('..'))
  .transform((path) => path.replace(/^(\.?\/)+|\/+$/g, ''));

const transforms = z
  .array(
    z.discriminatedUnion('type', [
      z.object({ type: z.literal('identity') }),
      z.object({ type: z.literal('scale'), scale: z.array(z.number()) }),
      z.object({ type: z.literal('translation'), translation: z.array(z.number()) }),
    ]),
  )
  .nullish();

const axis = z.preprocess(
  (entry) => (typeof entry === 'string' ? { name: entry } : entry),
  z.object({ name: z.string(), type: z.string().nullish(), unit: z.string().optional().catch(undefined) }),
);

const multiscale = z.object({
  axes: z.array(axis).optional(),
  datasets: z
    .array(z.object({ path: pathSchema, coordinateTransformations: transforms }))
    .min(1)
    .max(LIMITS.levels),
  coordinateTransformations: transforms,
});

/** Of several pyramids, the first is read. */
const imageSchema = z.object({ multiscales: z.tuple([multiscale], z.unknown()) });

export async function readImage(store: Store): Promise<Image> {
  const root = await readNode(store, '');
  if (root?.array) {
    const array = arrayOf(root, root.array);
    const arrays = [{ path: '', array, scale: array.shape.map(() => 1), translation: array.shape.map(() => 0) }];
    return { node: root, ome: omeOf(root), axes: ownAxes(array), arrays };
  }
  const has = (node: ZarrNode, key: string): boolean => member(omeOf(node).json, key) !== undefined;
  if (root && has(root, 'plate')) throw fileError(store.name, 'is a plate; name one of its images, such as A/1/0');
  const isContainer = root && !has(root, 'multiscales') && has(root, 'bioformats2raw.layout');
  const node = isContainer ? await readNode(store, '0', root.version) : root;
  if (node && has(node, 'multiscales')) return readMultiscale(store, node);
  throw fileError(store.name, 'is neither a Zarr array nor an OME-Zarr image; of a group, name an array in it');
}

export function omeOf({ attributes: { name, json } }: ZarrNode): Document {
  return { name, json: member(json, 'ome') ?? json };
}

function ownAxes({ shape, dimensionNames }: ZarrArray): NamedAxis[] {
  return shape.map((_, at) => ({ name: dimensionNames?.[at] }));
}

async function readMultiscale(store: Store, node: ZarrNode): Promise<Image> {
  const ome = omeOf(node);
  const [{ axes, datasets, coordinateTransformations: shared }] = parsed(imageSchema, ome).multiscales;
  const paths = datasets.map(({ path }) => keyOf(node.path, path));
  const found = await Promise.all(paths.map((path) => readLevel(store, path, node.version)));
  const { shape } = found[0];
  const arrays = found.map((array, level): PlacedArray => {
    if (array.shape.length !== (axes ?? shape).length) throw invalid(ome, 'list of axes');
    // Before version 0.4 there were no transforms, and every level covered the same box.
    const scale = array.shape.map((size, at) => shape[at] / size);
    const own = datasets[level].coordinateTransformations ?? [
      { type: 'scale', scale },
      { type: 'translation', translation: scale.map((step) => (step - 1) / 2) },
    ];
    return { path: paths[level], array, ...placementOf(ome, shape.length, [...own, ...(shared ?? [])]) };
  });
  return { node, ome, axes: axes ?? ownAxes(found[0]), arrays };
}

async function readLevel(store: Store, path: string, version: 2 | 3): Promise<ZarrArray> {
  const array = await readArray(store, path, version);
  if (!array) throw fileError(store.name, `lacks the array ${quote(path)} that its metadata names`);
  return array;
}

export async function readArray(store: Store, path: string, version: 2 | 3): Promise<ZarrArray | undefined> {
  const node = await readNode(store, path, version);
  return node?.array && arrayOf(node, node.array);
}

function placementOf(ome: Document, rank: number, steps: NonNullable<z.output<typeof transforms>>): Placement {
  let scale = Array<number>(rank).fill(1);
  let translation = Array<number>(rank).fill(0);
  for (const step of steps) {
    if (step.type === 'identity') continue;
    const entries = step.type === 'scale' ? step.scale : step.translation;
    if (entries.length !== rank) throw invalid(ome, step.type);
    if (step.type === 'scale') scale = scale.map((value, at) => value * entries[at]);
    translation = translation.map((value, at) => (step.type === 'scale' ? value * entries[at] : value + entries[at]));
  }
  return { scale, translation };
}
