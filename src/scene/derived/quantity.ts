import { longitudeNear, zFromPressure } from '../../data/atmosphere.ts';
import type { CellMesh } from '../../data/cell-mesh.ts';
import type { Dataset, LayerData, VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import type { Field, Geometry } from '../../data/geometry.ts';
import { type Grid, gridBounds } from '../../data/grid.ts';
import { levelOf } from '../../derive/sampling/levels.ts';
import { cellProbe, type Probe, volumeProbe } from '../../derive/sampling/probe.ts';
import { pointField } from '../../derive/surfaces/meshes.ts';
import { fieldNamed } from '../../formats/open.ts';
import { centre } from '../../math/box.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { readLengths, vectorNamed } from '../load/lengths.ts';
import { stemOf } from '../names.ts';
import { inSpace, type LayerSource, timeFor } from '../sources.ts';
import type { Context } from './request.ts';

/** One number at each place of a volume or of a cell mesh. */
export type Quantity = { readonly name: string; readonly unit?: string } & (
  | { readonly data: VolumeData; readonly field?: undefined }
  | { readonly data: CellMesh; readonly field: Field }
);

/** A field of the layer's source by name, or one of any source. */
export type FieldChoice = string | { readonly source?: string; readonly field?: string };

async function read(context: Context, source: LayerSource, field?: string, time?: number): Promise<LayerData> {
  const step = source === context.source ? time : timeFor(source, field, time);
  const vector = vectorNamed(source, field);
  return inSpace(await (vector ? readLengths(source, vector, step) : source.read(field, step)), context.keys.space);
}

/** The layer's `level` is for its own source only. */
export async function volumeOf(
  context: Context,
  source: LayerSource,
  field?: string,
  time = context.keys.time,
): Promise<VolumeData> {
  const isOwn = source === context.source;
  const data = await read(context, source, field, time);
  if (data.kind !== 'volume') throw sceneError(context.key, `${source.name} holds no grid`);
  return isOwn && context.keys.level !== undefined ? levelOf(context.key, data, context.keys.level) : data;
}

export async function geometryOf(
  context: Context,
  source: LayerSource,
  time = context.keys.time,
): Promise<Exclude<Dataset, Grid>> {
  const data = await read(context, source, undefined, time);
  if (data.kind === 'volume') throw sceneError(context.key, `${source.name} holds a grid, and no points`);
  return data;
}

export async function quantityOf(
  context: Context,
  source: LayerSource,
  wanted?: string,
  time?: number,
): Promise<Quantity> {
  if (source.kind === 'volume') {
    const channel = vectorNamed(source, wanted)?.whole ?? source.channelOf(wanted);
    return {
      name: channel?.name ?? stemOf(source.name) ?? 'value',
      unit: channel?.unit,
      data: await volumeOf(context, source, wanted, time),
    };
  }
  const data = await geometryOf(context, source, time);
  if (data.kind !== 'cells')
    throw sceneError(context.key, `needs a grid or cells, but ${source.name} holds a ${data.kind} layer's data`);
  const name = wanted ?? data.mainField ?? data.fields[0]?.name;
  if (name === undefined) throw sceneError(context.key, `${source.name} has no field`);
  const field = fieldNamed(source.name, data.fields, name, data.unreadFields);
  return { name, unit: field.unit, data, field };
}

/** `at` is the choice's path from the layer. */
export async function chosenQuantity(
  context: Context,
  at: string,
  choice: FieldChoice,
  time?: number,
): Promise<Quantity> {
  const { source, field } = typeof choice === 'string' ? { source: undefined, field: choice } : choice;
  return quantityOf(context, source ? await context.open(source, `${at}.source`) : context.source, field, time);
}

/** Where a point of the scene's `key` lies. On a weather grid it has a pressure, so it holds for any exaggeration. */
export function placeIn({ geographic }: { readonly geographic?: true }, point: Vec3, key: string): Vec3 {
  if (!geographic) return point;
  if (point[2] <= 0) throw sceneError(key, 'on a weather grid, a point is longitude, latitude and pressure in hPa');
  return [point[0], point[1], zFromPressure(point[2])];
}

/** What a result that reads the quantity depends on. */
export function inputsOf(quantity: Quantity | undefined): (object | undefined)[] {
  return [quantity?.data, quantity?.field];
}

export function probeOf(quantity: Quantity): Probe {
  if (quantity.field) return cellProbe(quantity.data, quantity.field);
  const probe = volumeProbe(quantity.data);
  if (!quantity.data.geographic) return probe;
  const [middle] = centre(gridBounds(quantity.data));
  return (points) => probe(points.map((value, at) => (at % 3 ? value : longitudeNear(value, middle))));
}

/** Adds a quantity as the first field, which hides any other of its name. */
export async function painted<Part extends Geometry>(part: Part, quantity: Quantity | undefined): Promise<Part> {
  if (!quantity) return part;
  const field = pointField(quantity.name, await probeOf(quantity)(part.positions), quantity.unit);
  return { ...part, fields: [field, ...part.fields] };
}
