import type { Range } from '../../data/arrays.ts';
import { areColors } from '../../data/colors.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Colors, Mesh } from '../../data/geometry.ts';
import { realRange } from '../../data/grid.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { volumeProbe } from '../../derive/sampling/probe.ts';
import { gradientOf } from '../colormaps.ts';
import { Distribution, hasBothSigns } from '../looks/distribution.ts';
import { overviewOf } from '../looks/overview.ts';
import { kindOfVolume, spreadOf } from '../looks/volume-kind.ts';
import type { Rgb } from '../schema.ts';
import { type Quantity, volumeOf } from './quantity.ts';
import type { LookKeys, Request } from './request.ts';

/** One of several channels whose light is added up. */
export interface Tinted {
  readonly label: string;
  readonly data: VolumeData;
  readonly color: Rgb;
  readonly window: Range;
}

/** For channels that have no colour of their own. The first two add up to white, and suit colour-blind readers. */
const TINTS: readonly Rgb[] = [
  [0, 1, 0],
  [1, 0, 1],
  [0, 0.6, 1],
  [1, 0.7, 0],
];

export function statesLook({ keys }: Request<'slice'>): boolean {
  return Boolean(keys.color) || Object.values(keys.transfer).some(Boolean);
}

/** None unless the file has several channels switched on, and the layer leaves the choice and the look to it. */
export async function tintedChannels(request: Request<'slice'>): Promise<Tinted[]> {
  const { keys, source } = request;
  const active = [...source.channels.entries()].filter(([, channel]) => channel.active);
  if (keys.field !== undefined || statesLook(request) || active.length < 2) return [];
  const channels: Tinted[] = [];
  for (const [at, { name, color = TINTS[at % TINTS.length], window }] of active) {
    const data = await volumeOf(request, source, String(at));
    channels.push({ label: name ?? `channel ${at}`, data, color, window: window ?? (await bulkOf(data)) });
  }
  if (!areColors(source.channels)) return channels;
  // One window for red, green and blue keeps the hues.
  const grids = await Promise.all(channels.map(async ({ data }) => (await overviewOf(data)).grid));
  const brightest = Math.max(1, ...grids.map((grid) => realRange(grid, statisticsOf(grid.values).range)[1]));
  const window: Range = [0, grids[0].values instanceof Uint8Array ? 255 : brightest];
  return channels.map((channel) => ({ ...channel, window }));
}

export async function sumOfChannels({ positions }: Mesh, channels: readonly Tinted[]): Promise<Colors> {
  const sums = new Float32Array((4 * positions.length) / 3).map((_, at) => Number(at % 4 === 3));
  for (const { data, color, window } of channels) {
    const values = await volumeProbe(data)(positions);
    for (let point = 0; point < values.length; point++) {
      const share = Math.min(Math.max((values[point] - window[0]) / (window[1] - window[0]) || 0, 0), 1);
      for (let part = 0; part < 3; part++) sums[4 * point + part] += share * color[part];
    }
  }
  return { on: 'points', values: sums.map((sum) => Math.min(sum, 1)) };
}

/** Colours follow from the whole data, so that they stay as the plane moves. Scans, whose values are whole, are grey. */
export async function valueLook({ keys, source }: Request<'slice'>, quantity: Quantity): Promise<LookKeys> {
  const { transfer } = keys;
  const field = quantity.name;
  if (keys.color || typeof transfer.color === 'object' || (transfer.color && transfer.range)) return { field };
  const { window, color: tint } = source.channelOf(keys.field) ?? {};
  const range = quantity.field
    ? statisticsOf(scalarsOf(quantity.field)).range
    : (window ?? (await bulkOf(quantity.data)));
  const grid = quantity.field ? undefined : (await overviewOf(quantity.data)).grid;
  const isScan = grid && statisticsOf(grid.values).wholeNumbers && !grid.geographic;
  const [low, high] = range;
  const isSigned = !isScan && !window && (grid ? kindOfVolume(grid).name === 'signed' : hasBothSigns(range));
  const own =
    tint &&
    gradientOf([
      [0, 0, 0, 0],
      [1, ...tint],
    ]);
  const color = transfer.color ?? own ?? (isScan || keys.labels ? 'gray' : isSigned ? 'blue-red' : 'viridis');
  const reach = Math.max(-low, high);
  return { field, transfer: { ...transfer, color, range: transfer.range ?? (isSigned ? [-reach, reach] : range) } };
}

async function bulkOf(data: VolumeData): Promise<Range> {
  const values = Distribution.of((await overviewOf(data)).grid);
  const [low, high] = spreadOf(values);
  return low < high ? [low, high] : [values.quantile(0), values.quantile(1)];
}
