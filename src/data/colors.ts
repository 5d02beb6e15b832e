import { vec3 } from '../math/vec3.ts';
import { type Parts, voxelsIn } from './combine.ts';
import type { GridLayout } from './grid.ts';
import type { Channel } from './pyramid.ts';

/** A volume with just these channels, or the first three, is a colour volume. So it still is after `convert`. */
const COLOR_NAMES = ['red', 'green', 'blue', 'alpha'];

/** Undefined where so many samples are no colour. */
export function colorChannels(samples: number): Channel[] | undefined {
  if (samples !== 3 && samples !== 4) return undefined;
  return COLOR_NAMES.slice(0, samples).map((name, part) => ({
    name,
    color: vec3((axis) => Number(axis === part || part === 3)),
    active: part < 3,
  }));
}

export function areColors(channels: readonly Channel[]): boolean {
  return channels.length >= 3 && channels.every(({ name }, part) => part < 4 && name === COLOR_NAMES[part]);
}

/** The place of the byte that a transfer function sees, above blue, green and red. */
export const COLOR_WEIGHT = 2 ** 24;

export function hasColors({ colored }: GridLayout): boolean {
  return colored === true;
}

/**
 * One word for each voxel, from the red, green, blue and perhaps alpha in which `full` is the brightest.
 * Without alpha, the brightest of the three takes its place.
 */
export function packColors(parts: Parts, full: number): Uint32Array {
  const length = voxelsIn(parts);
  const words = new Uint32Array(length);
  const bytes = new Uint8ClampedArray(words.buffer);
  for (const [place, part] of parts.entries()) {
    for (let at = 0; at < length; at++)
      bytes[4 * at + place] = (255 * (typeof part === 'number' ? part : part[at])) / full;
  }
  if (parts.length === 3) {
    for (let at = 0; at < bytes.length; at += 4) bytes[at + 3] = Math.max(bytes[at], bytes[at + 1], bytes[at + 2]);
  }
  return words;
}
