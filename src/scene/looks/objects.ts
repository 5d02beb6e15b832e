import { hsl } from 'd3-color';
import { sceneError } from '../../data/errors.ts';
import { isLabel } from '../../data/labels.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { byId, type ObjectInfo } from '../../data/objects.ts';
import { printable, quote } from '../../formats/text.ts';
import { nearest } from '../nearest.ts';
import type { Labels, Look } from '../scene.ts';
import { type ObjectKeys, objectSchema } from '../schema/volume.ts';
import type { Rgb } from '../schema.ts';
import { ownObjects, type Segmentation } from '../segmentation.ts';
import type { Distribution } from './distribution.ts';
import { envelopeOf } from './envelope.ts';
import type { Company, Loaded } from './loaded.ts';
import { volumeLook } from './modes.ts';
import { valuesWithin } from './object-values.ts';

/** A power of two, by which shaders divide an id. */
const PALETTE_SIZE = 64;
const GOLDEN_ANGLE = 137.508;
const ENVELOPE_OPACITY = 0.2;
const ALL_OTHERS = '*';

/** The looks of a layer's objects. */
export function labelsOf(layer: Loaded<'volume'>, segmentation: Segmentation, company: Company): Labels {
  const { key, keys, hasScan = true } = layer;
  const {
    objects: stated = { [ALL_OTHERS]: objectSchema.parse({}) },
    filter = 'linear',
    combine = 'over',
  } = keys.labels ?? {};
  const own = ownObjects(segmentation);
  const [colors, names] = [byId(own, 'color'), byId(own, 'name')];
  const within = layer.overview && valuesWithin(layer.overview.grid, segmentation.overview.grid);
  /** With no id, it is the look of all other objects at one place of the palette. */
  const dress = (object: ObjectKeys, name: string, id?: number, place = id ?? 0): Look | undefined => {
    const tint = (id === undefined ? undefined : colors.get(id)) ?? paletteColor(place + company.rank);
    const values = (): Distribution | undefined => within?.(id);
    return object.visible
      ? volumeLook(layer, company, { key: `${key}.labels.objects.${printable(name)}`, keys: object, tint, values })
      : undefined;
  };

  const { [ALL_OTHERS]: rest, ...listed } = stated;
  checkLimit(`${key}.labels.objects`, 'objects', Object.keys(listed).length + (rest ? colors.size : 0), LIMITS.objects);
  const objects = new Map<number, Look | undefined>([[0, undefined]]);
  if (rest) for (const id of colors.keys()) objects.set(id, dress(rest, ALL_OTHERS, id));
  const envelope =
    company.automatic && rest && !keys.transfer.opacity ? envelopeOf(segmentation.overview.grid) : undefined;
  if (envelope) objects.set(envelope, dress({ opacity: ENVELOPE_OPACITY, ...rest }, ALL_OTHERS, envelope));
  for (const [name, object] of Object.entries(listed)) {
    for (const id of idsOf(`${key}.labels.objects`, name, segmentation, own)) objects.set(id, dress(object, name, id));
  }
  const others = Array.from({ length: rest ? PALETTE_SIZE : 0 }, (_, place) =>
    dress(rest, ALL_OTHERS, undefined, place),
  );
  return {
    data: segmentation.data,
    hasScan,
    filter,
    combine,
    objects,
    others: others.filter((look) => look !== undefined),
    names,
  };
}

/** Neighbouring ids get hues far apart. */
export function paletteColor(id: number): Rgb {
  const place = id % PALETTE_SIZE;
  const { r, g, b } = hsl((place * GOLDEN_ANGLE + 235) % 360, 0.62, [0.56, 0.66, 0.48][place % 3]).rgb();
  return [r / 255, g / 255, b / 255];
}

/** None for an object that lies in another volume of the same file. */
export function idsOf(
  key: string,
  wanted: string,
  { name: file, objects }: Pick<Segmentation, 'name' | 'objects'>,
  own: readonly ObjectInfo[],
): number[] {
  if (/^\d+$/.test(wanted) && isLabel(Number(wanted))) return [Number(wanted)];
  const exact = objects.filter(({ name }) => name === wanted);
  const found = exact.length ? exact : objects.filter(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (found.length) return found.filter((object) => own.includes(object)).map(({ id }) => id);
  const names = objects.flatMap(({ name }) => name ?? []);
  const suggestion = nearest(wanted, names);
  const hint = names.length
    ? suggestion
      ? `did you mean ${quote(suggestion)}?`
      : '`interlume info` lists them'
    : 'give labels.names, or use ids';
  throw sceneError(`${key}.${printable(wanted)}`, `${file} has no object of this name; ${hint}`);
}
