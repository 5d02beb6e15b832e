import type { z } from 'zod';
import type { LayerData } from '../../data/dataset.ts';
import { LIMITS } from '../../data/limits.ts';
import { ALL_LAYER_SCHEMAS, type LayerType } from '../schema.ts';
import { isDataset } from '../sources.ts';
import { validated } from '../validate.ts';

/** The keys under which a dataset may stand. */
const HOLDERS = ['source', 'labels', 'colorBy', 'seeds', 'where'];

/** A layer's keys with their defaults, or its first fault. Each dataset becomes a name, which `datasets` learns. */
export function layerKeys(
  layer: unknown,
  type: LayerType,
  key: string,
  datasets = new Map<string, LayerData>(),
): z.output<(typeof ALL_LAYER_SCHEMAS)[LayerType]> {
  return validated(ALL_LAYER_SCHEMAS[type], withoutDatasets(layer, datasets), key);
}

/** The schema is that of a file, so it sees a name in the place of each dataset. */
function withoutDatasets(value: unknown, found: Map<string, LayerData>, depth = 0): unknown {
  if (isDataset(value)) {
    const name = `\0${found.size}`;
    found.set(name, value);
    return name;
  }
  if (typeof value !== 'object' || !value || depth > LIMITS.nesting) return value;
  const inner = (part: unknown): unknown => withoutDatasets(part, found, depth + 1);
  if (Array.isArray(value)) return value.map(inner);
  const entries = Object.entries(value).map(([name, part]) => [name, HOLDERS.includes(name) ? inner(part) : part]);
  return Object.fromEntries(entries);
}

/** Every key and text of a description. However a layer names a field, the name is among them. */
export function wordsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || !value || isDataset(value) || ArrayBuffer.isView(value) || depth > LIMITS.nesting)
    return [];
  const inside = Object.values(value).flatMap((part) => wordsIn(part, depth + 1));
  return Array.isArray(value) ? inside : [...Object.keys(value), ...inside];
}
