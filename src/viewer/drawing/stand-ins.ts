import type { Lines, Mesh } from '../../data/geometry.ts';
import { cached } from '../../data/memo.ts';
import type { LineField } from '../../derive/lines/line-field.ts';
import { gathered } from '../../derive/surfaces/meshes.ts';
import type { Layer } from '../../scene/scene.ts';
import type { FieldCurve, SurfaceLayer } from '../../scene/surface-layers.ts';
import { type Simplified, simplifiedLines, simplifiedMesh } from './simplify.ts';

// Fewer rays do not make geometry cheaper to draw. So a coarse draft gets geometry that is as coarse as its pixels.

type Surface = Mesh | Lines;

interface StandIn extends Simplified<Surface> {
  /** What was gathered for it, by the original, so that a renderer knows it again. */
  readonly parts: WeakMap<object, unknown>;
}

/** Triangles or points. Fewer cost too little to matter. */
const FEWEST = 10_000;
/** In pixels, at least: the side of a mesh's clusters, and the length of a line's segments. */
const DETAIL = { mesh: 1.25, lines: 4 };
/** A stand-in that keeps more than this share is not worth its upload. */
const MOST_KEPT = 0.6;
const MOST_SIZES = 3;

const known = new WeakMap<Surface, Map<number, StandIn | undefined>>();
const latest = new WeakMap<Layer, { readonly standIn: StandIn; readonly layer: Layer }>();

/** The layer for a picture whose pixels are this large in the world. It is the same one, unless that saves much. */
export function coarseLayer(layer: Layer, pixel: number): Layer {
  if (layer.type !== 'mesh' && layer.type !== 'lines') return layer;
  const standIn = sizeOf(layer.data) >= FEWEST && standInFor(layer.data, DETAIL[layer.type] * pixel);
  if (!standIn) return layer;
  if (latest.get(layer)?.standIn !== standIn) latest.set(layer, { standIn, layer: dressed(layer, standIn) });
  return latest.get(layer)?.layer as Layer;
}

function sizeOf(data: Surface): number {
  return (data.kind === 'mesh' ? data.triangles : data.positions).length / 3;
}

function standInFor(data: Surface, detail: number): StandIn | undefined {
  // Sizes go in steps, so that zooming seldom needs a new one.
  const size = 2 ** (Math.ceil(2 * Math.log2(detail)) / 2);
  const sizes = known.get(data) ?? new Map<number, StandIn | undefined>();
  if (sizes.has(size)) return sizes.get(size);
  // What was no use at one size is none at a smaller one.
  if ([...sizes].some(([other, standIn]) => other > size && !standIn)) return undefined;
  const simplified = data.kind === 'mesh' ? simplifiedMesh(data, size) : simplifiedLines(data, size);
  const isWorthIt = sizeOf(simplified.data) > 0 && sizeOf(simplified.data) <= MOST_KEPT * sizeOf(data);
  const { colors } = data;
  const own = {
    ...simplified.data,
    colors: colors && { on: colors.on, values: Float32Array.from(picked(simplified, colors, 4)) },
  };
  const standIn = isWorthIt ? { ...simplified, data: own, parts: new WeakMap() } : undefined;
  known.set(data, new Map([...sizes, [size, standIn] as const].slice(-MOST_SIZES)));
  return standIn;
}

function picked(
  subset: Simplified<Surface>,
  { on, values }: Pick<LineField, 'on' | 'values'>,
  components: number,
): LineField['values'] {
  const items = on === 'points' ? subset.points : subset.elements;
  return items ? gathered(values, items, components) : values;
}

function dressed(layer: SurfaceLayer, standIn: StandIn): Layer {
  const once = <Part>(original: object, make: () => Part): Part => cached(standIn.parts, original, make) as Part;
  const fieldOf = (field: LineField): LineField =>
    once(field, () => ({ ...field, values: picked(standIn, field, field.components), ends: undefined }));
  const curveOf = (curve: FieldCurve): FieldCurve => ({ ...curve, field: fieldOf(curve.field) });
  const { color, fade } = layer;
  const paint = {
    color: typeof color === 'object' && 'field' in color ? curveOf(color) : color,
    fade: fade && curveOf(fade),
  };
  if (layer.type === 'mesh') return { ...layer, ...paint, data: standIn.data as Mesh };
  const { importance, moment, map } = layer;
  return {
    ...layer,
    // A map's curve is over no field of the lines.
    ...(!map && paint),
    data: standIn.data as Lines,
    importance: importance && { ...importance, field: fieldOf(importance.field) },
    moment: moment && { ...moment, times: once(moment.times, () => gathered(moment.times, standIn.points, 1)) },
  };
}
