import { z } from 'zod';
import type { ObjectInfo } from '../../data/objects.ts';
import { colorOf, objectsAmong } from '../objects/entries.ts';
import type { Store } from '../store.ts';
import { type Document, keyOf, member, parsed, readNode, type ZarrNode } from './documents.ts';
import { omeOf, pathSchema } from './image.ts';

const LABELS_GROUP = 'labels';
/** The specification leaves the keys of `properties` free. These are the ones that writers give names under. */
const NAME_KEYS = ['name', 'label-name', 'object-name', 'label', 'class', 'description'];

/** These are only hints, so an entry that is not valid is passed over. */
const entries = z
  .array(
    z
      .looseObject({ 'label-value': z.number(), rgba: z.array(z.number()).optional().catch([]) })
      .catch({ 'label-value': 0 }),
  )
  .catch([]);

/** The objects that the attribute `image-label` describes. Undefined where there is no such attribute. */
export function labelObjectsOf(ome: Document): ObjectInfo[] | undefined {
  const json = member(ome.json, 'image-label');
  if (json === undefined) return undefined;
  const objects = new Map<number, ObjectInfo>();
  for (const { 'label-value': id, rgba = [] } of entries.parse(member(json, 'colors'))) {
    objects.set(id, { id, color: colorOf(rgba, 255) });
  }
  for (const { 'label-value': id, ...properties } of entries.parse(member(json, 'properties'))) {
    const name = NAME_KEYS.map((key) => properties[key]).find((value) => typeof value === 'string');
    objects.set(id, { ...objects.get(id), id, name });
  }
  return objectsAmong([...objects.values()]);
}

/** The attribute `image-label` of OME-Zarr 0.4, which allows no empty list. */
export function describeLabels(objects: readonly ObjectInfo[]): object {
  const colors = objects.flatMap(({ id, color }) =>
    color ? { 'label-value': id, rgba: [...color, 1].map((part) => Math.round(255 * part)) } : [],
  );
  const properties = objects.flatMap(({ id, name }) => (name ? { 'label-value': id, name } : []));
  return {
    version: '0.4',
    colors: colors.length > 0 ? colors : undefined,
    properties: properties.length > 0 ? properties : undefined,
  };
}

/** The paths of an image's label images, from the store's root. */
export async function readLabelImages(store: Store, image: ZarrNode): Promise<string[]> {
  const group = await readNode(store, keyOf(image.path, LABELS_GROUP), image.version);
  if (!group) return [];
  const { labels } = parsed(z.object({ labels: z.array(pathSchema).default([]) }), omeOf(group));
  return labels.map((path) => keyOf(group.path, path));
}
