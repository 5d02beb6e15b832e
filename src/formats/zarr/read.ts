import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Level, Pyramid } from '../../data/pyramid.ts';
import { type Affine, fromRows, scaling } from '../../math/affine.ts';
import { vec3 } from '../../math/vec3.ts';
import { product } from '../bytes/numbers.ts';
import { checkSlab, checkTransform, checkVolume } from '../grid-reader.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import { type Input, warnAbout } from '../reader.ts';
import { readRegion } from '../regions.ts';
import type { Store } from '../store.ts';
import { quote } from '../text.ts';
import { type Axes, alongSpace, axesOf, countVolumes } from './axes.ts';
import { BlockRanges } from './block-ranges.ts';
import { channelsOf } from './channels.ts';
import { ChunkReader } from './chunk-reader.ts';
import { extensionOf } from './extension.ts';
import { type PlacedArray, readImage } from './image.ts';
import { labelObjectsOf, readLabelImages } from './labels.ts';
import { memoryType } from './types.ts';

/** OME-Zarr, or a bare array of Zarr 2 or 3. Opening reads metadata only. */
export async function readZarr(input: Input): Promise<GridReader> {
  const store = input.source.store as Store;
  const { name } = store;
  const image = await readImage(store);
  const extension = extensionOf(image.node.attributes);
  const axes = axesOf(image.axes);
  const arrays = usableArrays(image.arrays, axes, (message) => warnAbout(input, message));
  const { shape, encoding } = arrays[0].array;
  const channelCount = shape[axes.channel] ?? 1;
  checkLimit(name, 'channels', channelCount, LIMITS.channels);

  const layout = {
    dims: alongSpace(axes, shape, 1),
    worldFromIndex: extension?.worldFromIndex ? fromRows(extension.worldFromIndex) : transformOf(arrays[0], axes),
    slope: 1,
    intercept: 0,
    wasLps: extension?.wasLps,
    type: memoryType(encoding.type),
  };
  checkTransform(name, layout.worldFromIndex);
  const header: GridHeader = {
    ...layout,
    volumes: countVolumes(axes, shape),
    channels: channelsOf(image.ome, channelCount),
    unit: image.axes[axes.spatial[0]]?.unit,
    objects: extension?.objects ?? labelObjectsOf(image.ome),
  };
  const levels = arrays.map((level) => levelOf(name, level, arrays[0], axes));
  const chunks = new ChunkReader(
    store,
    arrays.map(({ array }) => array),
  );
  const ranges = extension && new BlockRanges(store, chunks, axes);

  function pyramid(volume: number): Pyramid {
    checkVolume(name, header, volume);
    return {
      ...layout,
      kind: 'volume',
      name,
      levels,
      readChunk: (level, index) => chunks.read(arrays[level].array, axes, volume, index),
      rangeOf: ranges && ((level, first, last) => ranges.rangeOf(arrays[level], volume, first, last)),
    };
  }

  return {
    kind: 'volume',
    header,
    pyramid,
    labelImages: () => readLabelImages(store, image.node),
    keptRange: (volume) => extension?.ranges?.[volume] ?? undefined,
    async readSlab(first, count, volume = 0) {
      checkSlab(name, header, first, count, volume);
      const [width, height] = header.dims;
      return (await readRegion(pyramid(volume), 0, { first: [0, 0, first], dims: [width, height, count] })).values;
    },
  };
}

/** The finest first, and without those that hold other volumes or another type than it does. */
function usableArrays(all: readonly PlacedArray[], axes: Axes, warn: (message: string) => void): PlacedArray[] {
  const voxels = ({ array }: PlacedArray): number => product(alongSpace(axes, array.shape, 1));
  const contents = ({ array }: PlacedArray): string =>
    [array.encoding.type, ...axes.others.map((axis) => array.shape[axis])].join();
  const sorted = all.toSorted((a, b) => voxels(b) - voxels(a));
  return sorted.filter((level) => {
    const alike = contents(level) === contents(sorted[0]);
    if (!alike) warn(`the level ${quote(level.path)} differs in type, time steps or channels, and is left out`);
    return alike;
  });
}

/** A flat image is as thick as its finer pixel is wide. */
function transformOf({ scale, translation }: PlacedArray, axes: Axes): Affine {
  const finest = Math.min(...alongSpace(axes, scale, Infinity).map(Math.abs));
  return scaling(alongSpace(axes, scale, finest), alongSpace(axes, translation, 0));
}

function levelOf(name: string, level: PlacedArray, finest: PlacedArray, axes: Axes): Level {
  const [scale, unit] = [level, finest].map((placed) => alongSpace(axes, placed.scale, 1));
  const [start, zero] = [level, finest].map((placed) => alongSpace(axes, placed.translation, 0));
  const step = vec3((axis) => scale[axis] / unit[axis]);
  const origin = vec3((axis) => (start[axis] - zero[axis]) / unit[axis]);
  if (![...step, ...origin].every(Number.isFinite) || Math.min(...step) <= 0) {
    throw fileError(name, `the scale of the level ${quote(level.path)} is not valid`);
  }
  const { shape, encoding } = level.array;
  return { dims: alongSpace(axes, shape, 1), step, origin, chunkDims: alongSpace(axes, encoding.chunkShape, 1) };
}
