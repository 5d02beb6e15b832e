import type { Range } from '../../data/arrays.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Mesh } from '../../data/geometry.ts';
import { gridBounds } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { type Derived, remember } from '../../derive/remember.ts';
import { Lattice } from '../../derive/sampling/lattice.ts';
import { levelOf } from '../../derive/sampling/levels.ts';
import { volumeProbe } from '../../derive/sampling/probe.ts';
import { cellSlice } from '../../derive/surfaces/cell-surfaces.ts';
import { withTriangles } from '../../derive/surfaces/meshes.ts';
import { planeAxes, planeThrough } from '../../derive/surfaces/plane.ts';
import { splitByLabels } from '../../derive/surfaces/split-labels.ts';
import { centre } from '../../math/box.ts';
import { cross, normalize, type Vec3 } from '../../math/vec3.ts';
import { Distribution } from '../looks/distribution.ts';
import { overviewOf } from '../looks/overview.ts';
import { geometryBounds } from '../scene.ts';
import { checkOverlap } from '../segmentation.ts';
import { drawnIds, holdsLabels, type Objects, objectsOf, withObjects } from './objects.ts';
import { inputsOf, painted, type Quantity, quantityOf } from './quantity.ts';
import type { Drawing, LookKeys, Request } from './request.ts';

const RESOLUTION = 1024;
const LABEL_OPACITY = 0.45;
/** The share of a volume's values, at each end, that its colours need not tell apart. */
const OUTLIERS = 0.001;

export async function slice(request: Request<'slice'>): Promise<Drawing> {
  const { key, keys, source } = request;
  const statesLook = keys.color || Object.values(keys.transfer).some(Boolean);
  const labels = keys.labels ?? (!statesLook && (await holdsLabels(request)) ? {} : undefined);
  const hasScan = !labels || labels.source !== undefined;
  const quantity = await quantityOf(request, source, keys.field);
  if (labels && quantity.field)
    throw sceneError(`${key}.labels`, `need a grid to lie on, but ${source.name} holds cells`);
  const from = labels?.source ? await request.open(labels.source, 'labels.source') : source;
  const field = labels?.field ?? (hasScan ? undefined : keys.field);
  const objects = labels ? await objectsOf(request, `${key}.labels`, from, { ...labels, field }) : [];

  const inputs = [...inputsOf(quantity), ...objects.map(({ segmentation }) => segmentation.data)];
  const shape = [keys.point, keys.normal, keys.resolution, hasScan, objects.map(({ ids, colors }) => [ids, colors])];
  const derived = await remember(inputs, ['slice', shape], async (): Promise<Derived<Mesh>> => {
    if (!quantity.field) return throughGrid(request, quantity, objects, hasScan);
    const { data } = quantity;
    return {
      parts: [
        cellSlice(data, keys.point ?? centre(geometryBounds(data)), normalize(keys.normal ?? [0, 0, 1]), [
          quantity.field,
        ]),
      ],
    };
  });
  const missed = derived.parts.every(({ triangles }) => !triangles.length);
  const opacity = (labels?.opacity ?? (hasScan ? LABEL_OPACITY : 1)) * (hasScan ? 1 : (keys.opacity ?? 1));
  const overlay: LookKeys = { color: 'data', opacity, field: undefined, opacityField: undefined, transfer: {} };
  return {
    parts: derived.parts,
    notes: missed ? [`point: the plane meets nothing of ${source.name}`] : derived.notes,
    looks: [...objects.map(() => overlay), ...(hasScan ? [await valueLook(request, quantity)] : [])],
  };
}

/** Labels come first, and have the very triangles of the scan, so they lie in front of it at the same depth. */
async function throughGrid(
  { key, keys, source }: Request<'slice'>,
  quantity: Quantity & { data: VolumeData },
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
  const data = levelsOf(key, quantity.data).reduce((best, next) => (sideOf(best) > resolution ? next : best));
  const lattice = new Lattice(data);
  const finest = Math.min(
    lattice.voxelSize,
    ...objects.map(({ segmentation }) => new Lattice(segmentation.data).voxelSize),
  );
  const parts = Math.max(Math.min(Math.round(lattice.voxelSize / finest), Math.floor(resolution / sideOf(data))), 1);
  const stride = Math.ceil(sideOf(data) / resolution) / parts;
  const point: Vec3 = keys.point ?? (keys.normal ? centre(gridBounds(data)) : middleVoxel(lattice));

  let mesh = planeThrough(key, lattice, point, normal, stride);
  let ids: Float64Array[] = [];
  for (const { segmentation } of objects) {
    checkOverlap(`${key}.labels.source`, segmentation, source.name, data);
    const fits = (level: VolumeData): boolean => new Lattice(level).voxelSize <= 1.01 * stride * lattice.voxelSize;
    const levels = levelsOf(key, segmentation.data);
    const split = await splitByLabels(key, mesh, volumeProbe(levels.findLast(fits) ?? levels[0], 'labels'));
    ids = [...ids.map((earlier) => split.parents.map((parent) => earlier[parent])), split.ids];
    mesh = split.mesh;
  }
  mesh = {
    ...mesh,
    geographic: data.geographic,
    normals: Float32Array.from(mesh.positions, (_, at) => normal[at % 3]),
  };
  const layers = objects.map((own, at) => {
    const isDrawn = drawnIds(own);
    return withObjects(
      withTriangles(mesh, (triangle) => isDrawn(ids[at][triangle])),
      ids[at].filter(isDrawn),
      own,
    );
  });
  if (hasScan) {
    const scan = await painted(mesh, { ...quantity, data, field: undefined });
    const { values } = scan.fields[0];
    const hasValue = (corner: number): boolean => !Number.isNaN(values[scan.triangles[corner]]);
    layers.push(
      withTriangles(
        scan,
        (triangle) => hasValue(3 * triangle) && hasValue(3 * triangle + 1) && hasValue(3 * triangle + 2),
      ),
    );
  }
  const [whole, shown] = [sideOf(quantity.data), Math.ceil(sideOf(data) / stride)];
  const note = `resolution: the slice has ${shown} samples for ${whole} voxels; state a resolution, or a level`;
  return { parts: layers, notes: shown < whole && !keys.resolution ? [note] : [] };
}

function levelsOf(key: string, data: VolumeData): VolumeData[] {
  return 'values' in data ? [data] : data.levels.map((_, level) => levelOf(key, data, level));
}

function middleVoxel(lattice: Lattice): Vec3 {
  const [i, j, k] = lattice.dims.map((size) => size >> 1);
  return lattice.pointAt([i, j, k]);
}

/** Colours follow from the whole data, so that they stay as the plane moves. Scans, whose values are whole, are grey. */
async function valueLook({ keys }: Request<'slice'>, quantity: Quantity): Promise<LookKeys> {
  const { transfer } = keys;
  if (keys.color || typeof transfer.color === 'object' || (transfer.color && transfer.range))
    return { field: quantity.name };
  let [range, isScan]: [Range, boolean] = [[0, 0], false];
  if (quantity.field) range = statisticsOf(scalarsOf(quantity.field)).range;
  else {
    const { grid } = await overviewOf(quantity.data);
    const values = Distribution.of(grid);
    const ends = (share: number): Range => [values.quantile(share), values.quantile(1 - share)];
    range = ends(OUTLIERS)[0] < ends(OUTLIERS)[1] ? ends(OUTLIERS) : ends(0);
    isScan = statisticsOf(grid.values).wholeNumbers && !grid.geographic;
  }
  const [low, high] = range;
  const isSigned = !isScan && -low > high / 5 && high > -low / 5;
  const color = transfer.color ?? (isScan || keys.labels ? 'gray' : isSigned ? 'blue-red' : 'viridis');
  const reach = Math.max(-low, high);
  return {
    field: quantity.name,
    transfer: { ...transfer, color, range: transfer.range ?? (isSigned ? [-reach, reach] : range) },
  };
}
