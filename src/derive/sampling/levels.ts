import { ARRAY_TYPES } from '../../data/arrays.ts';
import { ChunkCache } from '../../data/chunk-cache.ts';
import type { VolumeData } from '../../data/dataset.ts';
import { InterlumeError, sceneError } from '../../data/errors.ts';
import type { Grid } from '../../data/grid.ts';
import { LIMITS } from '../../data/limits.ts';
import { cached } from '../../data/memo.ts';
import type { Pyramid } from '../../data/pyramid.ts';
import { readBox } from '../../data/read-box.ts';
import { counted } from '../../formats/text.ts';
import { compose, IDENTITY, scaling } from '../../math/affine.ts';
import type { Vec3 } from '../../math/vec3.ts';

const CACHE_BYTES = 2 ** 28;

const levels = new WeakMap<Pyramid, Pyramid[]>();
const wholes = new WeakMap<Pyramid, Grid>();

/** One level, as a pyramid by itself. `key` is the layer's. */
export function levelOf(key: string, data: VolumeData, level = 0): VolumeData {
  const count = 'values' in data ? 1 : data.levels.length;
  if (level >= count)
    throw sceneError(`${key}.level`, `is ${level}, but there are ${counted(count, 'level')}, numbered from 0`);
  if ('values' in data) return data;
  const all = cached(levels, data, () =>
    data.levels.map(
      ({ dims, chunkDims, step, origin }, own): Pyramid => ({
        ...data,
        dims,
        worldFromIndex: compose(data.worldFromIndex, scaling(step, origin)),
        levels: [{ dims, chunkDims, step: [1, 1, 1], origin: IDENTITY.origin }],
        readChunk: (_, index) => data.readChunk(own, index),
        rangeOf: undefined,
      }),
    ),
  );
  return all[level];
}

/** Gives boxes of one level of a pyramid, whose chunks it keeps for a while. */
export function boxReader(pyramid: Pyramid, level = 0): (first: Vec3, size: Vec3) => Promise<Grid['values']> {
  const cache = new ChunkCache(CACHE_BYTES);
  return async (first, size) => {
    const box = await readBox(pyramid.levels[level], first, size, (index) => cache.get(pyramid, level, index));
    return typeof box === 'number' ? new ARRAY_TYPES[pyramid.type](size[0] * size[1] * size[2]).fill(box) : box;
  };
}

export async function heldWhole(key: string, data: VolumeData): Promise<Grid> {
  if ('values' in data) return data;
  const { name, type, levels: own, readChunk, rangeOf, ...layout } = data;
  const [width, height, depth] = data.dims;
  if (width * height * depth * ARRAY_TYPES[type].BYTES_PER_ELEMENT > LIMITS.bytes) {
    throw new InterlumeError(
      'limit',
      `${key}: ${name} is too large to hold at ${data.dims.join(' × ')}; give a coarser level`,
    );
  }
  const known = wholes.get(data);
  if (known) return known;
  const values = new ARRAY_TYPES[type](width * height * depth);
  const read = boxReader(data);
  for (let first = 0, thick = own[0].chunkDims[2]; first < depth; first += thick) {
    values.set(await read([0, 0, first], [width, height, Math.min(thick, depth - first)]), first * width * height);
  }
  const whole = { ...layout, values };
  wholes.set(data, whole);
  return whole;
}
