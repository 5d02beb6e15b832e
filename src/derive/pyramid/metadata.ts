import { finiteRange, type Range } from '../../data/arrays.ts';
import { bytesPer } from '../../formats/bytes/numbers.ts';
import { rangeDims } from '../../formats/zarr/block-ranges.ts';
import { describeChannel } from '../../formats/zarr/channels.ts';
import { COMPRESSORS } from '../../formats/zarr/encode.ts';
import { EXTENSION_VERSION, type Extension } from '../../formats/zarr/extension.ts';
import { describeLabels } from '../../formats/zarr/labels.ts';
import { TYPE_CODES } from '../../formats/zarr/types.ts';
import { scaling, toRows } from '../../math/affine.ts';
import { length, type Vec3, vec3 } from '../../math/vec3.ts';
import type { Plan, PlannedLevel } from './plan.ts';

// The metadata of OME-Zarr 0.4, on Zarr 2, which more programs read than any other version.

/** What is known only once the voxels have been read. */
export interface Findings {
  /** Of each volume's finite values. */
  readonly ranges: readonly (Range | undefined)[];
  /** The channels whose levels hold the most frequent id, and not the mean. */
  readonly labelChannels: readonly number[];
}

export const GROUP = { zarr_format: 2 };

interface WrittenAxis {
  readonly name: string;
  readonly type: string;
  readonly unit?: string;
}

/** Time and channel are axes only where there are several. */
export function writtenAxes({ source, channels }: Plan): WrittenAxis[] {
  return [
    ...(source.volumes > channels ? [{ name: 't', type: 'time' }] : []),
    ...(channels > 1 ? [{ name: 'c', type: 'channel' }] : []),
    ...[...'zyx'].map((name) => ({ name, type: 'space', unit: source.unit })),
  ];
}

/** A list with an entry for each written axis. */
function alongAxes(plan: Plan, [x, y, z]: Vec3, t: number, c = t): number[] {
  const entries: Record<string, number> = { t, c, z, y, x };
  return writtenAxes(plan).map(({ name }) => entries[name]);
}

export function voxelArray(plan: Plan, { dims, chunkDims }: PlannedLevel): object {
  return arrayMetadata(plan, dims, chunkDims);
}

export function rangeArray(plan: Plan, { dims, tileDims }: PlannedLevel): object {
  return arrayMetadata(plan, rangeDims(dims), rangeDims(tileDims));
}

function arrayMetadata(plan: Plan, dims: Vec3, chunkDims: Vec3): object {
  const { source, channels, type, codec } = plan;
  return {
    zarr_format: 2,
    shape: alongAxes(plan, dims, source.volumes / channels, channels),
    chunks: alongAxes(plan, chunkDims, 1),
    dtype: (bytesPer(type) === 1 ? '|' : '<') + TYPE_CODES[type],
    compressor: COMPRESSORS[codec],
    fill_value: 0,
    order: 'C',
    filters: null,
    dimension_separator: '/',
  };
}

export function rootAttributes(plan: Plan, { ranges, labelChannels }: Findings): object {
  const { worldFromIndex, wasLps } = plan.source;
  const spacing = vec3((axis) => length(worldFromIndex.axes[axis]));
  const datasets = plan.levels.map(({ step, origin }, level) => {
    const scale = vec3((axis) => spacing[axis] * step[axis]);
    const translation = vec3((axis) => worldFromIndex.origin[axis] + spacing[axis] * origin[axis]);
    const coordinateTransformations = [
      { type: 'scale', scale: alongAxes(plan, scale, 1) },
      { type: 'translation', translation: alongAxes(plan, translation, 0) },
    ];
    return { path: String(level), coordinateTransformations };
  });
  const [exact, told] = [worldFromIndex, scaling(spacing, worldFromIndex.origin)].map(toRows);
  const objects = plan.labels ? (plan.source.objects ?? []) : undefined;
  // The specification has no labels in floats, and one meaning for each id.
  const standard = plan.type.startsWith('float') ? undefined : objects?.filter(({ volume }) => !volume);
  const interlume: Extension = {
    version: EXTENSION_VERSION,
    worldFromIndex: exact.every((entry, at) => entry === told[at]) ? undefined : exact,
    wasLps,
    ranges: ranges.map((range) => (range ? [...range] : null)),
    objects: standard && objects?.every(({ volume }) => volume === undefined) ? undefined : objects,
  };
  const type = labelChannels.length === plan.channels ? 'mode' : 'mean';
  return {
    multiscales: [{ version: '0.4', type, axes: writtenAxes(plan), datasets }],
    omero: omeroOf(plan, ranges),
    'image-label': standard && describeLabels(standard),
    interlume,
  };
}

function omeroOf({ source: { channels = [] } }: Plan, ranges: Findings['ranges']): object | undefined {
  if (!channels.some(({ name, color, window }) => name ?? color ?? window)) return undefined;
  const overTime = (channel: number): Range | undefined =>
    finiteRange(ranges.flatMap((range, volume) => (range && volume % channels.length === channel ? range : [])));
  return { channels: channels.map((channel, at) => describeChannel(channel, overTime(at) ?? [0, 0])) };
}
