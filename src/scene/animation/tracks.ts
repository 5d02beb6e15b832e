import { firstIndex } from '../../math/curve.ts';
import type { Easing } from '../schema/film.ts';

/** One value at one keyframe. */
export interface Stop<Value> {
  readonly frame: number;
  readonly value: Value;
  readonly easing: Easing;
  /** The keyframe's path in the scene, for messages. */
  readonly key: string;
}

/** From one value at share 0 to the next at 1. */
export type Blend<Value> = (share: number) => Value;

export type Track<Value> = (frame: number) => Value;

export const EASINGS: Readonly<Record<Easing, (share: number) => number>> = {
  linear: (share) => share,
  'ease-in': (share) => share * share,
  'ease-out': (share) => share * (2 - share),
  'ease-in-out': (share) => share * share * (3 - 2 * share),
  step: Math.floor,
};

/** It has the very values of the stops at their frames, and keeps them before the first and after the last. */
export function trackOf<Value>(
  stops: readonly Stop<Value>[],
  blendOf: (from: Stop<Value>, to: Stop<Value>) => Blend<Value>,
): Track<Value> {
  const blends = stops.slice(1).map((to, at) => (to.easing === 'step' ? undefined : blendOf(stops[at], to)));
  return (frame) => {
    const at = firstIndex(stops.length - 1, (before) => stops[before + 1].frame > frame);
    const [from, to, blend] = [stops[at], stops[at + 1], blends[at]];
    if (!blend || frame <= from.frame) return from.value;
    return blend(EASINGS[to.easing]((frame - from.frame) / (to.frame - from.frame)));
  };
}

export function mix(from: number, to: number, share: number): number {
  return from + share * (to - from);
}

/** By equal factors in equal times, which is how a steady zoom looks. */
export function mixFactors(from: number, to: number, share: number): number {
  return from * (to / from) ** share;
}
