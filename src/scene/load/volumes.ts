import { areColors } from '../../data/colors.ts';
import type { LayerData, VolumeData } from '../../data/dataset.ts';
import { sceneError } from '../../data/errors.ts';
import type { Grid, GridLayout } from '../../data/grid.ts';
import { looksLikeLabels } from '../../data/labels-guess.ts';
import { cached } from '../../data/memo.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { compose, scaling } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import type { Loaded } from '../looks/loaded.ts';
import { overviewOf } from '../looks/overview.ts';
import type { LayerKeys } from '../schema.ts';
import { checkOverlap, readSegmentations, warnOfAbsentIds } from '../segmentation.ts';
import { inSpace, type LayerSource, type Sources, timeFor } from '../sources.ts';
import { readColors } from './colors.ts';
import { readLengths, vectorNamed } from './lengths.ts';

/** A `volume` layer of the description. It may come to several: one for each channel, or each volume of labels. */
export interface VolumeRequest {
  readonly index: number;
  readonly keys: LayerKeys<'volume'>;
  readonly source: LayerSource;
  /** `labels.source` as it was given, with its datasets. */
  readonly labelSources: readonly (string | LayerData)[];
  /** Whether the camera is left open. */
  readonly frames: boolean;
  /** From colour tables among the inputs. */
  readonly named: readonly ObjectInfo[];
}

const blanks = new WeakMap<GridLayout, Grid>();

export async function loadVolumes(request: VolumeRequest, sources: Sources): Promise<Loaded<'volume'>[]> {
  const { index, keys, source, labelSources } = request;
  const key = `layers.${index}`;
  const names = keys.labels?.names;
  const named = [...request.named, ...(names ? await sources.table(names) : [])];
  const listed = Object.keys(keys.labels?.objects ?? {});
  const common = { key, index, name: source.name, keys };

  if (!labelSources.length && (keys.labels || (await isLabelMap(request)))) {
    const options = { field: keys.labels?.field ?? keys.field, time: keys.time, space: keys.space, named };
    const segmentations = await readSegmentations([source], options);
    warnOfAbsentIds(`${key}.labels.objects`, listed, segmentations, sources.warn);
    return Promise.all(
      segmentations.map(async (segmentation) => {
        const data = blankOver(segmentation.data);
        return { ...common, data, overview: await overviewOf(data), segmentation, hasScan: false };
      }),
    );
  }
  if (keys.mode === 'surface' && !keys.labels) throw sceneError(`${key}.mode`, '"surface" needs labels');

  const opened: LayerSource[] = [];
  for (const labels of labelSources) opened.push(await sources.of(labels, `${key}.labels.source`));
  const labelField = keys.labels?.field;
  const segmentations = opened.length
    ? await readSegmentations(opened, {
        field: labelField,
        time: timeFor(opened[0], labelField, keys.time),
        space: keys.space,
        named,
      })
    : [];
  warnOfAbsentIds(`${key}.labels.objects`, listed, segmentations, sources.warn);
  const volumes: Loaded<'volume'>[] = [];
  for (const field of channelsOf(request)) {
    const data = await readVolume(request, field);
    const overview = needsOverview(request) ? await overviewOf(data) : undefined;
    const channel = inColor(request) ? undefined : (vectorNamed(source, field)?.whole ?? source.channelOf(field));
    const scan = { ...common, data, overview, channel, hasScan: true };
    for (const segmentation of segmentations) checkOverlap(`${key}.labels.source`, segmentation, source.name, data);
    volumes.push(...(segmentations.length ? segmentations.map((segmentation) => ({ ...scan, segmentation })) : [scan]));
  }
  return volumes;
}

async function readVolume(request: VolumeRequest, field: string | undefined): Promise<VolumeData> {
  const { source, keys } = request;
  const vector = vectorNamed(source, field);
  if (vector) return inSpace(await readLengths(source, vector, keys.time), keys.space) as VolumeData;
  const data = await (inColor(request) ? readColors(source, keys.time) : source.read(field, keys.time));
  return inSpace(data, keys.space) as VolumeData;
}

/** A colour volume is drawn in its own colours, unless one channel is picked. */
function inColor({ source, keys }: VolumeRequest): boolean {
  return keys.field === undefined && areColors(source.channels);
}

function statesCurves({ transfer }: LayerKeys<'volume'>): boolean {
  return Object.values(transfer).some((value) => value !== undefined);
}

/** A layer that states how values are drawn is taken at its word. */
async function isLabelMap(request: VolumeRequest): Promise<boolean> {
  const { keys, source } = request;
  if (keys.mode === 'surface') return true;
  if (keys.mode || statesCurves(keys) || inColor(request) || vectorNamed(source, keys.field)) return false;
  if (source.objects) return true;
  const data = await readVolume(request, keys.field);
  // The coarse levels of a scan can look like anything, and those of labels were perhaps averaged.
  return 'values' in data && looksLikeLabels(data);
}

/** A layer that neither picks a channel nor states its curves shows all channels that the file has switched on. */
function channelsOf({ keys, source }: VolumeRequest): (string | undefined)[] {
  const { color, opacity, byGradient } = keys.transfer;
  const active = source.channels.flatMap((channel, index) => (channel.active ? [String(index)] : []));
  const open =
    keys.field === undefined && !color && !opacity && !byGradient && !keys.labels && !areColors(source.channels);
  return open && active.length && !vectorNamed(source, undefined) ? active : [keys.field];
}

function needsOverview({ keys, frames }: VolumeRequest): boolean {
  const { mode = 'dvr', iso, labels, transfer } = keys;
  const complete =
    transfer.opacity &&
    typeof transfer.color === 'object' &&
    mode !== 'contour' &&
    (mode !== 'iso' || iso !== undefined);
  return frames || Boolean(labels) || !complete;
}

/** A scan of one voxel over the whole of a label map, so that a map with no scan is drawn like any other. */
function blankOver(labels: GridLayout): Grid {
  const { dims } = labels;
  const worldFromIndex = compose(
    labels.worldFromIndex,
    scaling(
      dims,
      vec3((axis) => (dims[axis] - 1) / 2),
    ),
  );
  return cached(
    blanks,
    labels,
    (): Grid => ({
      kind: 'volume',
      dims: [1, 1, 1],
      worldFromIndex,
      geographic: labels.geographic,
      slope: 1,
      intercept: 0,
      values: new Uint8Array(1),
    }),
  );
}
