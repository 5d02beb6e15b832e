import { combineVolumes, type Parts, voxelsIn } from '../../data/combine.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { cached } from '../../data/memo.ts';
import type { Channel } from '../../data/pyramid.ts';
import type { LayerSource } from '../sources.ts';

/** Channels such as `flow.x` and `flow.y`, which a volume layer draws as the length of `flow`. */
export interface Vector {
  readonly whole: Channel;
  readonly parts: readonly string[];
}

/** By the first part, so that layers of one source share their voxels. */
const known = new WeakMap<VolumeData, VolumeData>();

/** With no field, the vector that the source begins with. */
export function vectorNamed({ channels }: LayerSource, field: string | undefined): Vector | undefined {
  const name = field ?? /^(.+)\.x$/.exec(channels[0]?.name ?? '')?.[1];
  if (name === undefined || channels.some((channel) => channel.name === name)) return undefined;
  const parts = channels.filter((channel) => [...'xyz'].some((axis) => channel.name === `${name}.${axis}`));
  if (parts.length < 2) return undefined;
  return { whole: { name, unit: parts[0].unit, active: true }, parts: parts.map((part) => part.name as string) };
}

export async function readLengths(source: LayerSource, vector: Vector, time: number | undefined): Promise<VolumeData> {
  const parts: VolumeData[] = [];
  for (const name of vector.parts) parts.push((await source.read(name, time)) as VolumeData);
  return cached(known, parts[0], () => ({
    ...combineVolumes(parts, 'float32', (stored) => lengthsOf(parts, stored)),
    slope: 1,
    intercept: 0,
  }));
}

function lengthsOf(parts: readonly VolumeData[], stored: Parts): Float32Array {
  const lengths = new Float32Array(voxelsIn(stored));
  for (let at = 0; at < lengths.length; at++) {
    let sum = 0;
    for (let part = 0; part < parts.length; part++) {
      const values = stored[part];
      sum += (parts[part].slope * (typeof values === 'number' ? values : values[at]) + parts[part].intercept) ** 2;
    }
    lengths[at] = Math.sqrt(sum);
  }
  return lengths;
}
