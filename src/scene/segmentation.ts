import type { VolumeData } from '../data/dataset.ts';
import { fileError, sceneError } from '../data/errors.ts';
import { type Grid, gridBounds } from '../data/grid.ts';
import { checkLabels, countLabels, labelOf } from '../data/labels.ts';
import { type Mask, mergeMasks } from '../data/labels-merge.ts';
import { cached } from '../data/memo.ts';
import type { ObjectInfo } from '../data/objects.ts';
import { type Overview, overviewOf } from './looks/overview.ts';
import { stemOf } from './names.ts';
import { inSpace, type LayerSource } from './sources.ts';

/** One volume of ids, with what is known of its objects. Objects that overlap lie in several. */
export interface Segmentation {
  /** Of its source. */
  readonly name: string;
  /** Its stored values are the ids themselves. */
  readonly data: VolumeData;
  readonly overview: Overview;
  /** Of all volumes of the source. */
  readonly objects: readonly ObjectInfo[];
  readonly volume: number;
}

export interface SegmentationOptions {
  readonly field?: string;
  readonly time?: number;
  readonly space?: 'LPS';
  /** From a colour table. They take the place of the file's own. */
  readonly named: readonly ObjectInfo[];
}

const MOST_LISTED = 10;

// A scene that is loaded again from the same data scans none of it, and gets the same grids.
const unscaledLabels = new WeakMap<Grid, Grid>();
const checkedLabels = new WeakSet<Grid>();
const lastMerged = new WeakMap<Grid, { readonly masks: readonly Mask[]; readonly grid: Grid }>();

/** One source is a label volume, and several are binary masks. */
export async function readSegmentations(
  sources: readonly LayerSource[],
  options: SegmentationOptions,
): Promise<Segmentation[]> {
  const [source] = sources;
  const { field, time, space, named } = options;
  const read = async (from: LayerSource, volume?: string): Promise<VolumeData> => {
    const data = inSpace(await from.read(volume, time), space);
    if (data.kind !== 'volume') throw fileError(from.name, `holds a ${data.kind} layer's data, not labels`);
    return data;
  };
  const own: readonly ObjectInfo[] =
    sources.length > 1 ? sources.map(({ name }, at) => ({ id: at + 1, name: stemOf(name) })) : (source.objects ?? []);
  const objects = [...own, ...named];
  if (sources.length > 1) {
    const masks: Mask[] = [];
    for (const mask of sources) {
      const grid = await read(mask, field);
      if (!('values' in grid))
        throw fileError(mask.name, 'is a chunked store; only masks that are read whole can be merged');
      masks.push({ name: mask.name, grid });
    }
    return [await checked(source.name, merged(masks), objects, 0)];
  }
  const volumes = field === undefined ? [...new Set(own.map(({ volume = 0 }) => volume))].sort((a, b) => a - b) : [];
  const segmentations: Segmentation[] = [];
  for (const volume of volumes.length ? volumes.map(String) : [field]) {
    segmentations.push(await checked(source.name, await read(source, volume), objects, Number(volume) || 0));
  }
  return segmentations;
}

function merged(masks: readonly Mask[]): Grid {
  const last = lastMerged.get(masks[0].grid);
  const isSame = last?.masks.length === masks.length && last.masks.every(({ grid }, at) => grid === masks[at].grid);
  const grid = isSame ? last.grid : mergeMasks(masks);
  lastMerged.set(masks[0].grid, { masks, grid });
  return grid;
}

/** Those of its source's objects that lie in this volume. */
export function ownObjects({ objects, volume: own }: Segmentation): ObjectInfo[] {
  return objects.filter(({ volume = own }) => volume === own);
}

export function checkOverlap(key: string, { name, data }: Segmentation, scanName: string, scan: VolumeData): void {
  const [own, other] = [data, scan].map((grid) => gridBounds(grid, 0.5));
  if ([0, 1, 2].every((axis) => own.min[axis] < other.max[axis] && other.min[axis] < own.max[axis])) return;
  throw sceneError(key, `the segmentation ${name} does not overlap the scan ${scanName} in world space`);
}

/** One scene may serve many scans, so an id without voxels is no error. Of a pyramid it cannot be known. */
export function warnOfAbsentIds(
  key: string,
  stated: readonly string[],
  segmentations: readonly Segmentation[],
  warn?: (message: string) => void,
): void {
  const ids = stated.filter((name) => /^0*[1-9]\d*$/.test(name));
  if (!warn || !ids.length || !segmentations.length) return;
  const counts = segmentations.map(({ data }) => ('values' in data ? countLabels(data) : undefined));
  const absent = ids.filter((id) => counts.every((known) => known && !known.has(Number(id))));
  if (!absent.length) return;
  const listed = absent.slice(0, MOST_LISTED).join(', ') + (absent.length > MOST_LISTED ? ', …' : '');
  warn(`${key}: no voxel of ${segmentations[0].name} has the id ${listed}`);
}

/** Of a pyramid, only the level that is its overview can be checked beforehand. */
async function checked(
  name: string,
  data: VolumeData,
  objects: readonly ObjectInfo[],
  volume: number,
): Promise<Segmentation> {
  const overview = await overviewOf(data);
  if (!checkedLabels.has(overview.grid)) checkLabels(name, overview.grid);
  checkedLabels.add(overview.grid);
  if (data.slope === 1 && data.intercept === 0) return { name, data, overview, objects, volume };
  if (!('values' in data))
    throw fileError(name, 'is a chunked store with a slope or intercept, which labels may not have');
  const grid = cached(unscaledLabels, data, () => ({
    ...data,
    slope: 1,
    intercept: 0,
    values: Uint32Array.from(data.values, (stored) => labelOf(data, stored)),
  }));
  return { name, data: grid, overview: { grid, placed: true }, objects, volume };
}
