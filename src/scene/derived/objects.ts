import { sceneError } from '../../data/errors.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { looksLikeLabels } from '../../data/labels-guess.ts';
import { byId, type ObjectInfo } from '../../data/objects.ts';
import { vectorNamed } from '../load/lengths.ts';
import { idsOf, paletteColor } from '../looks/objects.ts';
import type { LegendEntry } from '../overlay/overlay.ts';
import type { Rgb } from '../schema.ts';
import { ownObjects, readSegmentations, type Segmentation, warnOfAbsentIds } from '../segmentation.ts';
import { type LayerSource, timeFor } from '../sources.ts';
import { volumeOf } from './quantity.ts';
import type { Context } from './request.ts';

interface ObjectKeys {
  readonly field?: string;
  readonly names?: string;
  readonly objects?: readonly string[];
}

/** Which ids are drawn, and what is known of them. */
export interface Choice {
  /** Undefined for all but 0. */
  readonly ids?: readonly number[];
  readonly colors: readonly (readonly [number, Rgb])[];
  readonly names: ReadonlyMap<number, string>;
}

/** One volume of ids. */
export interface Objects extends Choice {
  readonly segmentation: Segmentation;
}

/** As a `volume` layer with no keys would judge it. */
export async function holdsLabels(context: Context): Promise<boolean> {
  const { source, keys } = context;
  if (source.kind !== 'volume' || source.objects) return Boolean(source.objects);
  const data = await volumeOf(context, source, keys.field);
  return 'values' in data && !vectorNamed(source, keys.field) && looksLikeLabels(data);
}

/** `at` is the path in the scene of the object that has `keys`. */
export async function objectsOf(
  context: Context,
  at: string,
  source: LayerSource,
  keys: ObjectKeys,
): Promise<Objects[]> {
  const { field, names, objects } = keys;
  if (source.kind !== 'volume') throw sceneError(at, `${source.name} is no label volume`);
  const named = names ? await context.sources.table(names) : [];
  const time = source === context.source ? context.keys.time : timeFor(source, field, context.keys.time);
  const segmentations = await readSegmentations([source], { field, time, space: context.keys.space, named });

  warnOfAbsentIds(`${at}.objects`, objects ?? [], segmentations, context.sources.warn);
  return segmentations.map((segmentation) => ({
    segmentation,
    ...choiceOf(at, segmentation, ownObjects(segmentation), objects),
  }));
}

/** `own` are those of the file's objects that lie in the volume at hand. */
export function choiceOf(
  at: string,
  file: Pick<Segmentation, 'name' | 'objects'>,
  own: readonly ObjectInfo[],
  wanted: ObjectKeys['objects'],
): Choice {
  return {
    ids: wanted?.flatMap((name) => idsOf(`${at}.objects`, name, file, own)),
    colors: [...byId(own, 'color')],
    names: byId(own, 'name'),
  };
}

export function drawnIds({ ids }: Choice): (id: number) => boolean {
  const listed = new Set(ids);
  return (id) => (ids ? listed.has(id) : id !== 0);
}

/** Gives each triangle its object's colour, and its id as the field `label`. */
export function withObjects(mesh: Mesh, ids: Field['values'], { colors }: Choice): Mesh {
  const known = new Map(colors);
  const values = new Float32Array(4 * ids.length).fill(1);
  for (const [triangle, id] of ids.entries()) {
    if (!known.has(id)) known.set(id, paletteColor(id));
    values.set(known.get(id) as Rgb, 4 * triangle);
  }
  const field: Field = { name: 'label', on: 'elements', components: 1, values: ids };
  return { ...mesh, fields: [field], colors: { on: 'elements', values } };
}

/** The objects that a mesh from `withObjects` shows. */
export function legendOf({ fields }: Mesh, { colors, names }: Choice): LegendEntry[] {
  const known = new Map(colors);
  const ids = new Set(fields.find(({ name, on }) => name === 'label' && on === 'elements')?.values);
  return [...ids]
    .sort((a, b) => a - b)
    .map((id) => ({ label: names.get(id) ?? String(id), color: known.get(id) ?? paletteColor(id) }));
}
