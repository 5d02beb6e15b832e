import { fileError } from '../../data/errors.ts';
import type { Channel } from '../../data/pyramid.ts';
import { vec3 } from '../../math/vec3.ts';
import { headerNumbers } from '../bytes/numbers.ts';
import { type Input, warnAbout } from '../reader.ts';
import type { Directory } from './directories.ts';
import { countIn, pixelSizeOf, planesOf, type Stack, sizesInOneUnit } from './stack.ts';

/** The calibration that is a straight line, by which ImageJ also stores signed values. */
const STRAIGHT_LINE = '0';
/** The kinds of extra data, as four letters in a number: "rang" and "luts". */
const [RANGES, TABLES] = [0x72616e67, 0x6c757473];
const TABLE_BYTES = 3 * 256;

/** A hyperstack: channels change fastest, then slices, then time. */
export async function imageJStack(
  input: Input,
  description: string,
  directories: readonly Directory[],
): Promise<Stack> {
  const file = input.source.name;
  const keys = new Map([...description.matchAll(/^(\w+)=(.*?)\r?$/gm)].map(([, key, value]) => [key, value]));
  const count = (key: string, usual: number): number => countIn(file, key, keys.get(key), usual);
  const number = (key: string): number | undefined =>
    Number.isFinite(Number(keys.get(key))) ? Number(keys.get(key)) : undefined;
  const images = count('images', directories.length);
  const [channels, steps] = [count('channels', 1), count('frames', 1)];
  const slices = images / channels / steps;
  if (!Number.isInteger(slices))
    throw fileError(file, `its ${images} images are not ${channels} channels at ${steps} times`);
  const planeAt = await planesOf(directories, images);

  const units = ['unit', 'yunit', 'zunit'].map((key) => keys.get(key) ?? keys.get('unit'));
  const [x, y] = await pixelSizeOf(directories[0]);
  // ImageJ leaves out a spacing of 1.
  const sizes = sizesInOneUnit([x, y, number('spacing') ?? (slices > 1 ? 1 : undefined)], units);
  const linear = keys.get('cf') === STRAIGHT_LINE;
  if (keys.has('cf') && !linear) warnAbout(input, 'its calibration is a curve, so its stored values are used');
  const [slope, intercept] = linear ? [number('c1') || 1, number('c0') ?? 0] : [1, 0];
  return {
    slices,
    channels,
    steps,
    ...sizes,
    origin: vec3((axis) => 0 - (number(`${'xyz'[axis]}origin`) ?? 0) * sizes.spacing[axis]),
    slope,
    intercept,
    hints: channels > 1 ? await hintsOf(directories[0], slope, intercept) : undefined,
    measured: true,
    pageAt: (slice, channel, step) => planeAt((step * slices + slice) * channels + channel),
  };
}

/** Each channel's colour and window. The first block of extra data lists the kinds of the others, with their counts. */
async function hintsOf(directory: Directory, slope: number, intercept: number): Promise<Partial<Channel>[]> {
  const [data, lengths] = [await directory.bytes('ImageJData'), await directory.numbers('ImageJCounts')];
  if (!lengths.every((length) => length >= 0) || lengths.reduce((sum, length) => sum + length, 0) !== data.length)
    return [];
  const numbers = headerNumbers(data, directory.littleEndian);
  const kinds = numbers('uint32', 4, 2 * Math.max(Math.floor(((lengths[0] ?? 0) - 4) / 8), 0));
  const tables: Uint8Array[] = [];
  let ranges: number[] = [];
  for (let entry = 0, block = 1, at = lengths[0]; entry < kinds.length; entry += 2) {
    for (let left = kinds[entry + 1]; left > 0 && block < lengths.length; left--, at += lengths[block++]) {
      if (kinds[entry] === RANGES) ranges = numbers('float64', at, Math.floor(lengths[block] / 8));
      if (kinds[entry] === TABLES && lengths[block] === TABLE_BYTES) tables.push(data.subarray(at));
    }
  }
  return Array.from({ length: Math.max(tables.length, ranges.length >> 1) }, (_, channel) => {
    const [low, high] = [0, 1].map((end) => slope * ranges[2 * channel + end] + intercept);
    const color = tables[channel] && vec3((part) => tables[channel][256 * part + 255] / 255);
    return { color: color?.some(Boolean) ? color : undefined, window: low < high ? [low, high] : undefined };
  });
}
