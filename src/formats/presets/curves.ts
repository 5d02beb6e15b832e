import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Rows } from '../../math/curve.ts';

/** A stretch that is not straight becomes this many straight ones. */
const PIECES = 128;
/** A map with many points of its own needs fewer between them. */
const ENOUGH_ROWS = 1024;

export type Blend = (from: readonly number[], to: readonly number[], share: number) => number[];

/** A point of one of VTK's curves. The last two shape the way to the next point. */
export interface Point {
  readonly value: number;
  readonly channels: readonly number[];
  readonly midpoint?: number;
  readonly sharpness?: number;
}

export const straight: Blend = (from, to, share) => from.map((start, at) => start + share * (to[at] - start));

/** From a flat list in which each point has its value, `channels` numbers, and with `shaped` two more. */
export function pointsOf(
  file: string,
  what: string,
  numbers: readonly number[],
  channels: number,
  shaped = false,
): Point[] {
  const size = 1 + channels + (shaped ? 2 : 0);
  if (numbers.length % size)
    throw fileError(file, `its ${what} has ${numbers.length} numbers, not ${size} for each point`);
  checkLimit(file, `points of its ${what}`, numbers.length / size, LIMITS.transferRows);
  return Array.from({ length: numbers.length / size }, (_, at) => {
    const [value, ...rest] = numbers.slice(at * size, (at + 1) * size);
    return { value, channels: rest.slice(0, channels), midpoint: rest[channels], sharpness: rest[channels + 1] };
  });
}

export function rowsOf(file: string, what: string, stated: readonly Point[], blend: Blend = straight): Rows {
  if (stated.length === 0) throw fileError(file, `its ${what} has no points`);
  checkLimit(file, `points of its ${what}`, stated.length, LIMITS.transferRows);
  const isSound = ({ value, channels, midpoint = 0, sharpness = 0 }: Point): boolean =>
    Number.isFinite(value) && [...channels, midpoint, sharpness].every((part) => part > -0.01 && part < 1.01);
  if (!stated.every(isSound)) throw fileError(file, `its ${what} has a number that is missing, or not from 0 to 1`);
  const points = stated.toSorted((a, b) => a.value - b.value);
  const rows = points.flatMap((point, at) => {
    const { value, channels, midpoint = 0.5, sharpness = 0 } = point;
    const next = points[at + 1];
    const own = [value, ...channels];
    if (!next || next.value === value || (blend === straight && midpoint === 0.5 && sharpness === 0)) return [own];
    const place = (share: number): number => value + share * (next.value - value);
    if (sharpness > 0.99) return [own, [place(midpoint), ...channels], [place(midpoint), ...next.channels]];
    const pieces = Math.min(PIECES, 2 * Math.ceil(ENOUGH_ROWS / points.length / 2));
    const between = Array.from({ length: pieces - 1 }, (_, piece) => {
      const even = (piece + 1) / pieces;
      const share = even < 0.5 ? 2 * even * midpoint : 1 - 2 * (1 - even) * (1 - midpoint);
      return [place(share), ...blend(channels, next.channels, sharpened(even, sharpness))];
    });
    return [own, ...between];
  });
  return rows.map(([value, ...channels]) => [value, ...channels.map((part) => Math.min(Math.max(part, 0), 1))]);
}

/** As in VTK: a power draws the share towards the ends, and a Hermite curve with flatter tangents follows. */
function sharpened(share: number, sharpness: number): number {
  if (sharpness < 0.01) return share;
  const fromEnd = (2 * Math.min(share, 1 - share)) ** (1 + 10 * sharpness) / 2;
  const s = share < 0.5 ? fromEnd : 1 - fromEnd;
  return s * s * (3 - 2 * s) + (1 - sharpness) * s * (1 - s) * (1 - 2 * s);
}
