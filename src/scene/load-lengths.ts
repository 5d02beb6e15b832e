import type { NumberArray } from '../data/arrays.ts';
import type { VolumeData } from '../data/dataset.ts';
import type { Grid } from '../data/grid.ts';
import type { Channel, Pyramid } from '../data/pyramid.ts';
import type { LayerSource } from './sources.ts';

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
  const volume = known.get(parts[0]) ?? combined(parts);
  known.set(parts[0], volume);
  return volume;
}

function combined(parts: readonly VolumeData[]): VolumeData {
  const [first] = parts;
  const real = { slope: 1, intercept: 0 };
  if ('values' in first) {
    const stored = parts.map((part) => (part as Grid).values);
    return { ...first, ...real, values: lengthsOf(parts, stored) };
  }
  const readChunk: Pyramid['readChunk'] = async (level, index) => {
    const chunks = await Promise.all(parts.map((part) => (part as Pyramid).readChunk(level, index)));
    const stored = chunks.map(({ values }) => values);
    const lengths = lengthsOf(parts, stored);
    return {
      values: stored.every((values) => typeof values === 'number') ? lengths[0] : lengths,
      bytesRead: chunks.reduce((sum, { bytesRead }) => sum + bytesRead, 0),
    };
  };
  return { ...first, ...real, type: 'float32', readChunk, rangeOf: undefined };
}

/** A part that is one number is that everywhere. */
function lengthsOf(parts: readonly VolumeData[], stored: readonly (NumberArray | number)[]): Float32Array {
  const lengths = new Float32Array(Math.max(...stored.map((part) => (typeof part === 'number' ? 1 : part.length))));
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
