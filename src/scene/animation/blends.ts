import { sceneError } from '../../data/errors.ts';
import { LIMITS } from '../../data/limits.ts';
import { printable } from '../../formats/text.ts';
import { color } from '../values.ts';
import { type Blend, mix, type Stop } from './tracks.ts';

/** No round share, so that a blend of whole numbers is none. */
const PROBE = 0.381966011;

/**
 * Numbers, colours, and lists and objects of them pass from one value to the other. Anything else changes at the
 * keyframe. `allows` asks the schema, which alone knows whether a text is a colour and whether a number must be whole.
 */
export function blendOf(
  path: string,
  from: Stop<unknown>,
  to: Stop<unknown>,
  allows: (value: unknown) => boolean,
): Blend<unknown> {
  const [a, b] = [from.value, to.value].map((value) => withColors(value));
  if (!areAlike(a, b)) {
    if (![a, b].every((value) => Array.isArray(value) && value.flat(2).every(Number.isFinite))) return () => from.value;
    const cause = 'has not as many numbers as before, so it cannot be blended; match them, or use the easing "step"';
    throw sceneError(`${to.key}.set.${printable(path, 100)}`, cause);
  }
  const ways: Blend<unknown>[] = [
    (share) => blended(a, b, share, false),
    (share) => blended(a, b, share, true),
    (share) => blended(from.value, to.value, share, false),
  ];
  return ways.find((way) => allows(way(PROBE))) ?? (() => from.value);
}

export function canBlend(a: unknown, b: unknown): boolean {
  const [first, second] = [a, b].map((value) => withColors(value));
  return (typeof first === 'number' || isCompound(first)) && areAlike(first, second);
}

function withColors(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') return color.safeParse(value).data ?? value;
  return isCompound(value) && depth < LIMITS.nesting ? mapped(value, (part) => withColors(part, depth + 1)) : value;
}

function areAlike(a: unknown, b: unknown, depth = 0): boolean {
  if (!isCompound(a) || !isCompound(b)) return typeof a === 'number' ? typeof b === 'number' : a === b;
  const names = Object.keys(a);
  return (
    depth < LIMITS.nesting &&
    names.length === Object.keys(b).length &&
    names.every((name) => areAlike(a[name], b[name], depth + 1))
  );
}

function blended(a: unknown, b: unknown, share: number, whole: boolean): unknown {
  if (isCompound(a) && isCompound(b)) return mapped(a, (part, name) => blended(part, b[name], share, whole));
  if (typeof a !== 'number' || typeof b !== 'number') return a;
  return whole && Number.isInteger(a) && Number.isInteger(b) ? Math.round(mix(a, b, share)) : mix(a, b, share);
}

function isCompound(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function mapped(value: Record<string, unknown>, map: (part: unknown, name: string) => unknown): unknown {
  const entries = Object.entries(value).map(([name, part]) => [name, map(part, name)]);
  return Array.isArray(value) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}
