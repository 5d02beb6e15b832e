import type { LayerData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { fieldNamed } from '../../formats/open.ts';
import { type Box, diagonal } from '../../math/box.ts';
import { colormapRows } from '../colormaps.ts';
import { type AnyLayer, dataBounds, geometryBounds } from '../scene.ts';
import type { Phong, Rgb } from '../schema.ts';
import type { MeshLayer, SurfaceLayer } from '../surface-layers.ts';
import { likeliestOf, varies } from './fields.ts';
import type { Company, Loaded } from './loaded.ts';

export type Look<Layer> = Omit<Layer, keyof AnyLayer>;

const ALONE: Rgb = [0.86, 0.8, 0.7];
/** Tints that stand apart from each other, and from the warm greys of a volume. */
export const PALETTE: readonly Rgb[] = [
  [0.45, 0.7, 1],
  [1, 0.62, 0.25],
  [0.4, 0.85, 0.55],
  [0.95, 0.45, 0.65],
  [0.95, 0.88, 0.35],
  [0.7, 0.55, 0.95],
];
const VEIL_OPACITY = 0.3;
/** Of a mesh's size: the thickness that is only rounding. */
const FLAT = 1e-6;

export function meshLook(layer: Loaded<'mesh'>, { others, rank, automatic }: Company): Look<MeshLayer> {
  const { keys, data } = layer;
  const hides = automatic && others.some((other) => wouldHide(geometryBounds(data), other));
  return {
    type: 'mesh',
    data,
    ...paintOf(layer, others.length ? PALETTE[rank % PALETTE.length] : ALONE),
    opacity: keys.opacity ?? (hides ? VEIL_OPACITY : 1),
    shading: phongOf(keys.shading),
    cull: keys.cull,
    normals: keys.normals,
  };
}

/** A flat mesh is seen face on, where light gives all of it one glare. What it has to show is its fields. */
export function withFlatLook(layer: Loaded<'mesh'>): Loaded<'mesh'> {
  const { keys, data, mayBeUnlit } = layer;
  const bounds = geometryBounds(data);
  if (!bounds.min.some((low, axis) => bounds.max[axis] - low <= FLAT * diagonal(bounds))) return layer;
  const likeliest = keys.color || data.colors ? undefined : likeliestOf(data.fields);
  const field = keys.field ?? (likeliest && varies(likeliest) ? likeliest.name : undefined);
  return { ...layer, keys: { ...keys, field, shading: mayBeUnlit ? 'none' : keys.shading } };
}

export function phongOf(shading: Phong | 'none' | undefined): Phong | undefined {
  return shading === 'none' ? undefined : shading;
}

export function paintOf(
  { key, name, keys, data }: Loaded<'mesh'> | Loaded<'lines'>,
  fallback: Rgb | 'direction',
  find = (wanted: string, _key: string): Field => fieldNamed(name, data.fields, wanted),
): Pick<SurfaceLayer, 'color' | 'fade'> {
  const { color: colorCurve, opacity: opacityCurve, range } = keys.transfer;
  const [field, opacityField] = [keys.field, keys.opacityField ?? keys.field].map((wanted, at) =>
    wanted === undefined ? undefined : find(wanted, `${key}.${at ? 'opacityField' : 'field'}`),
  );
  if ((colorCurve || range) && !field) throw sceneError(`${key}.transfer`, 'needs a field to colour by');
  if (colorCurve && keys.color) throw sceneError(`${key}.color`, 'would hide transfer.color; give one of them');
  if (opacityCurve && !opacityField) throw sceneError(`${key}.transfer.opacity`, 'needs a field or an opacityField');
  if (keys.opacityField && !opacityCurve) throw sceneError(`${key}.opacityField`, 'needs transfer.opacity');
  if (keys.color === 'data' && !data.colors) throw sceneError(`${key}.color`, `is "data", but ${name} has no colours`);

  const fade = opacityCurve && opacityField && { field: opacityField, rows: opacityCurve };
  if (keys.color || !field) return { fade, color: keys.color ?? (data.colors ? 'data' : fallback) };
  const named = typeof colorCurve === 'object' ? undefined : (colorCurve ?? 'viridis');
  const rows = named ? colormapRows(named, range ?? statisticsOf(scalarsOf(field)).range) : colorCurve;
  return { fade, color: { field, rows: rows as Exclude<typeof rows, string | undefined> } };
}

/** Whether a mesh covers a good part of another layer. */
function wouldHide(mesh: Box, other: LayerData): boolean {
  const box = dataBounds(other);
  const shares = [0, 1, 2].map((axis) => {
    const overlap = Math.min(mesh.max[axis], box.max[axis]) - Math.max(mesh.min[axis], box.min[axis]);
    return overlap < 0 ? 0 : (overlap + Number.MIN_VALUE) / (box.max[axis] - box.min[axis] + Number.MIN_VALUE);
  });
  return shares[0] * shares[1] * shares[2] > (other.kind === 'volume' ? 0.6 : 0.3);
}
