import type { CellMesh } from '../../data/cell-mesh.ts';
import { areColors } from '../../data/colors.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import type { Field, Mesh } from '../../data/geometry.ts';
import { gridBounds } from '../../data/grid.ts';
import { isLabel } from '../../data/labels.ts';
import { type Derived, remember } from '../../derive/remember.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { levelOf } from '../../derive/sampling/levels.ts';
import { volumeProbe } from '../../derive/sampling/probe.ts';
import { cellSlice } from '../../derive/surfaces/cell-surfaces.ts';
import { refined } from '../../derive/surfaces/edge-points.ts';
import { withTriangles } from '../../derive/surfaces/meshes.ts';
import { planeAxes, planeThrough } from '../../derive/surfaces/plane.ts';
import { splitByLabels } from '../../derive/surfaces/split-labels.ts';
import { quote } from '../../formats/text.ts';
import { centre, diagonal } from '../../math/box.ts';
import { cross, normalize, type Vec3 } from '../../math/vec3.ts';
import { geometryBounds } from '../scene.ts';
import { checkOverlap } from '../segmentation.ts';
import {
  type Choice,
  choiceOf,
  drawnIds,
  holdsLabels,
  legendOf,
  type Objects,
  objectsOf,
  withObjects,
} from './objects.ts';
import { inputsOf, painted, placeIn, type Quantity, quantityOf } from './quantity.ts';
import type { Drawing, LookKeys, Request } from './request.ts';
import { statesLook, sumOfChannels, type Tinted, tintedChannels, valueLook } from './slice-look.ts';

const RESOLUTION = 1024;
const LABEL_OPACITY = 0.45;
const OWN_COLORS: LookKeys = { color: 'data', field: undefined, opacityField: undefined, transfer: {} };

/** Labels come first, and have the very triangles of the values, so they lie in front of them at the same depth. */
export async function slice(request: Request<'slice'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const hasChannels = source.channels.filter(({ active }) => active).length > 1 && keys.field === undefined;
  const mayBeLabels = !statesLook(request) && (!hasChannels || Boolean(source.objects));
  const labels = keys.labels ?? (mayBeLabels && (await holdsLabels(request)) ? {} : undefined);
  const hasScan = !labels || labels.source !== undefined;
  const field = labels?.field ?? (hasScan ? undefined : keys.field);
  if (labels && !hasScan && source.kind === 'cells') return ofCellIds(request, field);

  const quantity = await quantityOf(request, source, keys.field);
  const from = labels?.source ? await request.open(labels.source, 'labels.source') : source;
  const objects = labels ? await objectsOf(request, `${key}.labels`, from, { ...labels, field }) : [];
  const channels = hasScan ? await tintedChannels(request) : [];
  const inputs = [...inputsOf(quantity), ...objects.map(({ segmentation }) => segmentation.data)];
  const chosen = objects.map(({ ids, colors }) => [ids, colors]);
  const shape = ['slice', keys.point, keys.normal, keys.resolution, hasScan, channels.length, chosen];
  const derived = await remember(inputs, shape, () =>
    quantity.field
      ? throughCells(request, quantity, objects)
      : throughGrid(request, quantity, channels, objects, hasScan),
  );
  const opacity = (labels?.opacity ?? (hasScan ? LABEL_OPACITY : 1)) * (hasScan ? 1 : (keys.opacity ?? 1));
  const ofScan = hasScan ? [channels.length ? OWN_COLORS : await valueLook(request, quantity)] : [];
  return {
    ...orMissed(request, derived),
    looks: [...objects.map(() => ({ ...OWN_COLORS, opacity })), ...ofScan],
    legend: () => [
      ...(areColors(source.channels) ? [] : channels.map(({ label, color }) => ({ label, color }))),
      ...objects.flatMap((own, at) => legendOf(derived.parts[at], own)),
    ],
  };
}

function orMissed({ source }: Request<'slice'>, { parts, notes }: Derived<Mesh>): Derived<Mesh> {
  const missed = parts.every(({ triangles }) => !triangles.length);
  return { parts, notes: missed ? [`point: the plane meets nothing of ${source.name}`] : notes };
}

async function throughGrid(
  { key, keys, source }: Request<'slice'>,
  quantity: Quantity & { data: VolumeData },
  channels: readonly Tinted[],
  objects: readonly Objects[],
  hasScan: boolean,
): Promise<Derived<Mesh>> {
  const [x, y] = quantity.data.worldFromIndex.axes;
  const normal = normalize(keys.normal ?? cross(x, y));
  const resolution = keys.resolution ?? RESOLUTION;
  const sideOf = (data: VolumeData): number => {
    const [u, v] = planeAxes(new Lattice(data), normal);
    return Math.max(data.dims[u], data.dims[v]);
  };
  const fitting = (whole: VolumeData): VolumeData =>
    levelsOf(key, whole).reduce((best, next) => (sideOf(best) > resolution ? next : best));
  const data = fitting(quantity.data);
  const lattice = new Lattice(data);
  const finest = Math.min(lattice.voxelSize, finestOf(objects));
  const parts = Math.max(Math.min(Math.round(lattice.voxelSize / finest), Math.floor(resolution / sideOf(data))), 1);
  const stride = Math.ceil(sideOf(data) / resolution) / parts;
  const stated = keys.point && placeIn(data, keys.point, `${key}.point`);
  const point = stated ?? (keys.normal ? centre(gridBounds(data)) : middleVoxel(lattice));

  for (const { segmentation } of objects) checkOverlap(`${key}.labels.source`, segmentation, source.name, data);
  const plane = { ...planeThrough(key, lattice, point, normal, stride), geographic: data.geographic };
  const { mesh, layers } = await labelled(key, plane, normal, objects, stride * lattice.voxelSize);
  if (hasScan) {
    const scan = await painted(mesh, { ...quantity, data, field: undefined });
    const { values } = scan.fields[0];
    const hasValue = (corner: number): boolean => !Number.isNaN(values[scan.triangles[corner]]);
    const sampled = channels.map((channel) => ({ ...channel, data: fitting(channel.data) }));
    layers.push({
      ...withTriangles(scan, (at) => hasValue(3 * at) && hasValue(3 * at + 1) && hasValue(3 * at + 2)),
      colors: channels.length ? await sumOfChannels(scan, sampled) : undefined,
    });
  }
  const [whole, shown] = [sideOf(quantity.data), Math.ceil(sideOf(data) / stride)];
  const note = `resolution: the slice has ${shown} samples for ${whole} voxels; state a resolution, or a level`;
  const ofPicture = data.picture && !keys.normal ? data.worldFromIndex : undefined;
  return {
    parts: layers.map((layer) => ({ ...layer, ofPicture })),
    notes: shown < whole && !keys.resolution ? [note] : [],
  };
}

/** The cells' own triangles, which are cut as small as the voxels of any labels. */
async function throughCells(
  request: Request<'slice'>,
  { data, field }: Quantity & { field: Field },
  objects: readonly Objects[],
): Promise<Derived<Mesh>> {
  const { key, keys } = request;
  const { plane, normal } = cellPlane(request, data, field);
  if (!objects.length || !plane.triangles.length) return { parts: [...objects.map(() => plane), plane] };
  const spacing = Math.max(finestOf(objects), diagonal(geometryBounds(plane)) / (keys.resolution ?? RESOLUTION));
  const fine = { ...refined(key, plane, 2 * spacing), geographic: data.geographic };
  const { mesh, layers } = await labelled(key, fine, normal, objects, spacing);
  const note = 'resolution: the slice is coarser than the voxels of its labels; state a resolution';
  return { parts: [...layers, mesh], notes: spacing > finestOf(objects) && !keys.resolution ? [note] : [] };
}

/** A field on cells, such as their materials, as labels. Cells of id 0 are drawn too, as they are no empty space. */
async function ofCellIds(request: Request<'slice'>, name: string | undefined): Promise<Drawing> {
  const { key, keys, source } = request;
  const { data, field } = (await quantityOf(request, source, name)) as Quantity & { field: Field };
  if (field.on === 'points' || field.components > 1 || !field.values.every(isLabel))
    throw sceneError(`${key}.labels`, `${quote(field.name)} of ${source.name} is no field of ids on cells`);
  const named = keys.labels?.names ? await request.sources.table(keys.labels.names) : [];
  const choice: Choice = choiceOf(`${key}.labels`, { name: source.name, objects: named }, named, keys.labels?.objects);
  const derived = await remember([data, field], ['ids', keys.point, keys.normal, choice.ids, choice.colors], () => {
    const { plane } = cellPlane(request, data, field);
    return { parts: [objectsOn(plane, plane.fields[0].values, choice, choice.ids ? drawnIds(choice) : () => true)] };
  });
  return {
    ...orMissed(request, derived),
    looks: [{ ...OWN_COLORS, opacity: (keys.labels?.opacity ?? 1) * (keys.opacity ?? 1) }],
    legend: () => legendOf(derived.parts[0], choice),
  };
}

function cellPlane({ key, keys }: Request<'slice'>, data: CellMesh, field: Field): { plane: Mesh; normal: Vec3 } {
  const normal = normalize(keys.normal ?? [0, 0, 1]);
  const point = keys.point ? placeIn(data, keys.point, `${key}.point`) : centre(geometryBounds(data));
  return { normal, plane: cellSlice(data, point, normal, [field]) };
}

/** The plane, cut along the objects' boundaries, and a layer for each volume of them. Its points are `spacing` apart. */
async function labelled(
  key: string,
  plane: Mesh,
  normal: Vec3,
  objects: readonly Objects[],
  spacing: number,
): Promise<{ mesh: Mesh; layers: Mesh[] }> {
  let cut = plane;
  let ids: Float64Array[] = [];
  for (const { segmentation } of objects) {
    const levels = levelsOf(key, segmentation.data);
    const level = levels.findLast((own) => new Lattice(own).voxelSize <= 1.01 * spacing) ?? levels[0];
    const split = await splitByLabels(key, cut, volumeProbe(level, 'labels'));
    ids = [...ids.map((earlier) => split.parents.map((parent) => earlier[parent])), split.ids];
    cut = split.mesh;
  }
  const normals = new Float32Array(cut.positions.length).map((_, at) => normal[at % 3]);
  const mesh = { ...cut, geographic: plane.geographic, normals };
  return { mesh, layers: objects.map((own, at) => objectsOn(mesh, ids[at], own, drawnIds(own))) };
}

function objectsOn(mesh: Mesh, ids: Field['values'], choice: Choice, isDrawn: (id: number) => boolean): Mesh {
  const kept = withTriangles(mesh, (triangle) => isDrawn(ids[triangle]));
  return withObjects(kept, ids.filter(isDrawn), choice);
}

function finestOf(objects: readonly Objects[]): number {
  return Math.min(...objects.map(({ segmentation }) => new Lattice(segmentation.data).voxelSize));
}

function levelsOf(key: string, data: VolumeData): VolumeData[] {
  return 'values' in data ? [data] : data.levels.map((_, level) => levelOf(key, data, level));
}

function middleVoxel(lattice: Lattice): Vec3 {
  const [i, j, k] = lattice.dims.map((size) => size >> 1);
  return lattice.pointAt([i, j, k]);
}
