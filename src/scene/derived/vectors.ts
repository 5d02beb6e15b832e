import type { CellMesh } from '../../data/cell-mesh.ts';
import { sceneError } from '../../data/errors.ts';
import type { Field, Geometry } from '../../data/geometry.ts';
import type { Grid } from '../../data/grid.ts';
import { type Air, cellFlow, gridFlow } from '../../derive/flow/fields.ts';
import type { Flow } from '../../derive/flow/integrate.ts';
import { heldWhole } from '../../derive/sampling/levels.ts';
import { fieldNamed } from '../../formats/open.ts';
import { toRows } from '../../math/affine.ts';
import type { LayerSource } from '../sources.ts';
import { geometryOf, volumeOf } from './quantity.ts';
import type { Request } from './request.ts';

export type FlowRequest = Request<'streamlines' | 'pathlines' | 'glyphs'>;

export interface Vectors {
  readonly data: Grid | CellMesh;
  /** All that the flow depends on. */
  readonly inputs: readonly object[];
  readonly air?: Air;
  /** Of the speed. */
  readonly unit?: string;
  flow(): Flow;
}

/** Undefined where the layer's keys name no vectors, and its source offers none. */
export async function vectorsOf(request: FlowRequest, time?: number): Promise<Vectors | undefined> {
  const { key, keys, source } = request;
  const sources = [source];
  for (const [at, other] of [keys.source].flat().entries())
    if (at) sources.push(await request.open(other, `source.${at}`));
  if (sources.length > 1 && keys.components && keys.components.length !== sources.length) {
    throw sceneError(`${key}.components`, 'must name one field for each source');
  }
  if (source.kind !== 'volume' && sources.length === 1) {
    const data = await geometryOf(request, source, time);
    if (data.kind !== 'cells')
      throw sceneError(key, `needs a grid or cells, but ${source.name} holds a ${data.kind} layer's data`);
    const fields = vectorFields(request, data);
    if (!fields) return undefined;
    const air = data.geographic && { vertical: fields[2] && verticalIn(fields[2].unit) };
    if (air) request.sources.warn?.(`${key}.components: are taken as true east and north, not along the curved grid`);
    const unit = air ? 'm/s' : fields[0].unit;
    return { data, inputs: [data, ...fields], air, unit, flow: () => cellFlow(data, fields, air) };
  }
  const names =
    keys.components ?? (sources.length > 1 ? sources.map(() => keys.field) : channelsOf(source, keys.field));
  if (!names) return undefined;
  const grids: Grid[] = [];
  for (const [at, name] of names.entries()) {
    const own = sources[at] ?? source;
    grids.push(await heldWhole(key, await volumeOf({ ...request, source: own }, own, name, time)));
  }
  const layoutOf = ({ dims, worldFromIndex, ticks }: Grid): string =>
    JSON.stringify([dims, toRows(worldFromIndex), ticks]);
  if (grids.some((grid) => layoutOf(grid) !== layoutOf(grids[0])))
    throw sceneError(`${key}.source`, 'the components must lie on one grid');
  const { winds, projected } = source.header;
  const units = names.map((name, at) => (sources[at] ?? source).channelOf(name)?.unit);
  const stated = keys.components || sources.length > 1;
  const third = !stated && winds ? winds.vertical?.kind : verticalIn(units[2]);
  const air: Air | undefined =
    grids[0].geographic || winds ? { vertical: names.length > 2 ? third : undefined, projected } : undefined;
  return { data: grids[0], inputs: grids, air, unit: air ? 'm/s' : units[0], flow: () => gridFlow(grids, air) };
}

function verticalIn(unit = ''): Air['vertical'] {
  return /pa/i.test(unit) ? 'omega' : 'w';
}

export async function neededVectors(request: FlowRequest, time?: number): Promise<Vectors> {
  const { key, keys, source } = request;
  const vectors = await vectorsOf(request, time);
  if (vectors) return vectors;
  await source.read(keys.field);
  const cause = keys.field === undefined ? `${source.name} has no vectors` : `is no vector in ${source.name}`;
  throw sceneError(keys.field === undefined ? key : `${key}.field`, `${cause}; name a vector, or its components`);
}

/** One field of vectors, or one for each component. */
export function vectorFields(
  { key, keys, source }: FlowRequest,
  { fields, unreadFields }: Geometry,
): Field[] | undefined {
  const named = (name: string): Field => fieldNamed(source.name, fields, name, unreadFields);
  if (keys.components) {
    const parts = keys.components.map(named);
    if (parts.some(({ components }) => components > 1))
      throw sceneError(`${key}.components`, 'must name fields of one number each');
    return parts;
  }
  const found = (keys.field === undefined ? fields : [named(keys.field)]).find(
    ({ components }) => components === 2 || components === 3,
  );
  return found && [found];
}

function channelsOf({ channels, header }: LayerSource, field: string | undefined): string[] | undefined {
  const names = channels.map(({ name }) => name);
  const { winds, volumes } = header;
  if (winds && (field === undefined || field === 'wind_speed')) {
    return [winds.east, winds.north, winds.vertical?.channel ?? []].flat().map(String);
  }
  const vector = field ?? names.find((name) => name?.endsWith('.x'))?.slice(0, -2);
  const parts = [...'xyz'].map((axis) => `${vector}.${axis}`).filter((name) => names.includes(name));
  if (parts.length > 1) return parts;
  return field === undefined && (channels.length || volumes) === 3 && !names.some(Boolean)
    ? ['0', '1', '2']
    : undefined;
}
