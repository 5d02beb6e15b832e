import { sceneError } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import { printable } from '../formats/text.ts';

/** Values by the path of their key, such as `render.step` or `layers.0.opacity`. Null takes a key away. */
export type Overrides = Readonly<Record<string, unknown>>;

/** Leaves the description as it is. The schema judges the result, as if the file had said so. */
export function withOverrides(description: unknown, overrides: Overrides): unknown {
  return Object.entries(overrides).reduce((scene, [key, value]) => {
    const path = pathOf(key);
    checkLimit(printable(key), 'levels', path.length, LIMITS.nesting);
    return withValue(scene, path, value, printable(key, 100));
  }, description);
}

/** Only the keys that the description leaves out. */
export function withDefaults(description: unknown, defaults: Overrides): unknown {
  const open = Object.entries(defaults).filter(([key]) => valueAt(description, key) === undefined);
  return withOverrides(description, Object.fromEntries(open));
}

export function valueAt(description: unknown, key: string): unknown {
  return pathOf(key).reduce(
    (parent, step) =>
      typeof parent === 'object' && parent && Object.hasOwn(parent, step) ? (parent as Overrides)[step] : undefined,
    description,
  );
}

export function pathOf(key: string): string[] {
  return key.replace(/\[(\d+)\]/g, '.$1').split('.');
}

function withValue(parent: unknown, [step, ...rest]: readonly string[], value: unknown, key: string): unknown {
  if (step === undefined) return value;
  // An object that was made only to lose a key would switch on what it stands for, such as a map.
  if (value === null && typeof parent !== 'object') return parent ?? null;
  if (Array.isArray(parent)) {
    const index = /^\d+$/.test(step) ? Number(step) : Infinity;
    if (index > parent.length) throw sceneError(key, `the list has ${parent.length} entries, numbered from 0`);
    const entry = withValue(parent[index], rest, value, key);
    return parent.toSpliced(index, 1, ...(entry === null ? [] : [entry]));
  }
  if (parent === undefined && step === '0') return withValue([], [step, ...rest], value, key);
  const entries = new Map(typeof parent === 'object' && parent ? Object.entries(parent) : []);
  const entry = withValue(entries.get(step), rest, value, key);
  if (entry === null) entries.delete(step);
  else entries.set(step, entry);
  return Object.fromEntries(entries);
}
