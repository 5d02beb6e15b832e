import { LIMITS } from '../data/limits.ts';

/** The keys of a layer whose text is a path or a URL, or a list of them. */
const PATH_KEYS = ['source', 'names'];

/** A preset with a dot or a slash is a file, and after a `#` may come the name of one of its presets. */
export function presetFile(preset: string): { path: string; wanted?: string } | undefined {
  const [, path = preset, wanted] = /^(.*?\.\w+)#(.*)$/s.exec(preset) ?? [];
  return /[./\\]/.test(preset) ? { path, wanted } : undefined;
}

/** A description with each of its paths and URLs put another way. It need not be valid. */
export function withLocations<Scene extends object>(scene: Scene, rewrite: (location: string) => string): Scene {
  function rewritten(value: unknown, key: string, depth: number): unknown {
    if (typeof value === 'string') {
      if (PATH_KEYS.includes(key)) return value && rewrite(value);
      const path = key === 'preset' && presetFile(value)?.path;
      return path && !value.startsWith('linear-gradient') ? rewrite(path) + value.slice(path.length) : value;
    }
    if (typeof value !== 'object' || !value || depth > LIMITS.nesting) return value;
    if (Array.isArray(value)) return value.map((entry) => rewritten(entry, key, depth + 1));
    return Object.fromEntries(Object.entries(value).map(([own, inner]) => [own, rewritten(inner, own, depth + 1)]));
  }
  return rewritten(scene, '', 0) as Scene;
}

/** Each once. */
export function locationsIn(scene: object): string[] {
  const found = new Set<string>();
  withLocations(scene, (location) => {
    found.add(location);
    return location;
  });
  return [...found];
}
