import { pathOf } from '../scene/overrides.ts';

/** The viewer's state: a scene as its file has it, with places for paths. It is never changed, only replaced. */
export interface Description {
  readonly layers: readonly Keys[];
  readonly [key: string]: unknown;
}

export type Keys = Readonly<Record<string, unknown>>;
/** Steps into a description. Unlike the text of `--set`, it can hold a name with a dot. */
export type Path = readonly (string | number)[];

export function isKeys(value: unknown): value is Keys {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  const child = (parent: unknown, step: string | number): unknown =>
    typeof parent === 'object' && parent && Object.hasOwn(parent, step) ? (parent as Keys)[step] : undefined;
  return path.reduce(child, root);
}

/** Undefined takes a key or an entry away. A number as a step means a list. */
export function withValueAt<Root>(root: Root, [step, ...rest]: Path, value: unknown): Root {
  if (step === undefined) return value as Root;
  const before = valueAt(root, [step]);
  if (before === undefined && value === undefined) return root;
  const entry = withValueAt(before, rest, value);
  if (typeof step === 'number')
    return (Array.isArray(root) ? root : []).toSpliced(step, 1, ...(entry === undefined ? [] : [entry])) as Root;
  const entries = new Map(isKeys(root) ? Object.entries(root) : []);
  if (entry === undefined) entries.delete(step);
  else entries.set(step, entry);
  return Object.fromEntries(entries) as Root;
}

/** Puts other layers, or none, in one's place. Colour bars and keyframes name layers by number, so they follow. */
export function withLayerReplaced(scene: Description, index: number, others: readonly Keys[]): Description {
  const heirsOf = (layer: number): number[] =>
    layer === index ? others.map((_, at) => index + at) : [layer > index ? layer + others.length - 1 : layer];
  const renumbered = ([key, value]: [string, unknown]): [string, unknown][] => {
    const [list, layer, ...rest] = pathOf(key);
    if (list !== 'layers') return [[key, value]];
    return heirsOf(Number(layer)).map((heir) => [[list, heir, ...rest].join('.'), value]);
  };
  const replaced = { ...scene, layers: scene.layers.toSpliced(index, 1, ...others) };
  const withBars = withEach(replaced, ['overlay', 'colorBars'], ({ layer = 0, ...bar }) =>
    heirsOf(Number(layer))
      .slice(0, 1)
      .map((heir) => ({ ...bar, layer: heir })),
  );
  return withEach(withBars, ['film', 'keyframes'], (keyframe) => [
    isKeys(keyframe.set)
      ? { ...keyframe, set: Object.fromEntries(Object.entries(keyframe.set).flatMap(renumbered)) }
      : keyframe,
  ]);
}

/** Replaces each entry of the list there, if there is one. */
function withEach(scene: Description, path: Path, replace: (entry: Keys) => Keys[]): Description {
  const list = valueAt(scene, path);
  return Array.isArray(list) ? withValueAt(scene, path, list.flatMap(replace)) : scene;
}

export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** JSON as a person would lay it out: what is short and flat stays on one line. */
export function jsonText(value: unknown, indent = ''): string {
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const entries = value.map((entry) => jsonText(entry, inner));
    const isFlat = value.every((entry) => typeof entry !== 'object');
    return isFlat ? `[${entries.join(', ')}]` : `[\n${inner}${entries.join(`,\n${inner}`)}\n${indent}]`;
  }
  if (!isKeys(value)) return JSON.stringify(value);
  const entries = Object.entries(value)
    .filter(([, entry]) => entry !== undefined)
    .map(([key, entry]) => `${inner}${JSON.stringify(key)}: ${jsonText(entry, inner)}`);
  return entries.length ? `{\n${entries.join(',\n')}\n${indent}}` : '{}';
}
