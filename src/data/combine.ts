import type { NumberArray, NumberType } from './arrays.ts';
import type { VolumeData } from './dataset.ts';
import type { Grid } from './grid.ts';
import type { Pyramid } from './pyramid.ts';

/** The stored values of each part. One that is a number is that everywhere. */
export type Parts = readonly (NumberArray | number)[];

export function voxelsIn(parts: Parts): number {
  return Math.max(...parts.map((part) => (typeof part === 'number' ? 1 : part.length)));
}

/** One volume from several of one layout, voxel by voxel. Pyramids are combined as their chunks are read. */
export function combineVolumes(
  parts: readonly VolumeData[],
  type: NumberType,
  combine: (stored: Parts) => NumberArray,
): VolumeData {
  const [first] = parts;
  if ('values' in first) return { ...first, values: combine(parts.map((part) => (part as Grid).values)) };
  const readChunk: Pyramid['readChunk'] = async (level, index) => {
    const chunks = await Promise.all(parts.map((part) => (part as Pyramid).readChunk(level, index)));
    const stored = chunks.map(({ values }) => values);
    const combined = combine(stored);
    return {
      values: stored.every((values) => typeof values === 'number') ? combined[0] : combined,
      bytesRead: chunks.reduce((sum, { bytesRead }) => sum + bytesRead, 0),
    };
  };
  return { ...first, type, readChunk, rangeOf: undefined };
}
