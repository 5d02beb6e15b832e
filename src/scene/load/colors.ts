import { COLOR_WEIGHT, packColors } from '../../data/colors.ts';
import { combineVolumes } from '../../data/combine.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { cached } from '../../data/memo.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { overviewOf } from '../looks/overview.ts';
import type { LayerSource } from '../sources.ts';

/** By the red channel, so that layers of one source share their voxels. */
const packed = new WeakMap<VolumeData, Promise<VolumeData>>();

/** A colour volume's channels as one volume, which is drawn in their colours. */
export async function readColors(source: LayerSource, time: number | undefined): Promise<VolumeData> {
  const parts: VolumeData[] = [];
  for (const { name } of source.channels) parts.push((await source.read(name, time)) as VolumeData);
  return cached(packed, parts[0], () => combined(parts));
}

async function combined(all: readonly VolumeData[]): Promise<VolumeData> {
  const seen = await Promise.all(all.map(async (part) => (await overviewOf(part)).grid.values));
  const ranges = seen.map((values) => statisticsOf(values).range);
  // Image editors add an alpha that is the same everywhere, and would make a solid block.
  const parts = all.length > 3 && ranges[3][0] === ranges[3][1] ? all.slice(0, 3) : all;
  const brightest = Math.max(...ranges.slice(0, parts.length).map(([, high]) => high));
  const full = seen[0] instanceof Uint8Array ? 255 : Math.max(brightest, 1);
  const words = combineVolumes(parts, 'uint32', (stored) => packColors(stored, full));
  // Real values run from 0 to 255, whatever the channels' type.
  return { ...words, colored: true, slope: 1 / COLOR_WEIGHT, intercept: 0 };
}
