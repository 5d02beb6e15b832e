import type { Schema } from '../../../scene/json-schema.ts';
import type { Keys } from '../../description.ts';
import { host } from '../state/engine.ts';

/** Which control suits a schema. `other` is typed as JSON. */
export type Shape =
  'switch' | 'choice' | 'number' | 'text' | 'color' | 'numbers' | 'object' | 'record' | 'list' | 'union' | 'other';

const TITLES: Readonly<Record<string, string>> = {
  iso: 'Isovalue',
  fov: 'Field of view',
  dpi: 'DPI',
  k: 'k',
  unit: 'Unit',
  minPressureDifference: 'Min. Δp',
  clip: 'Clip planes',
};

export function sceneSchema(): Schema {
  return host.value?.schema ?? {};
}

export function layerSchema(type: string): Schema {
  const all = branchesOf(schemaAt(sceneSchema(), ['layers']).items as Schema);
  return all.find(({ properties }) => properties?.type?.const === type) ?? {};
}

/** Through objects and records, and of a union through its object. */
export function schemaAt(schema: Schema, path: readonly string[]): Schema {
  return path.reduce((parent, key): Schema => {
    const { properties, additionalProperties } = branchesOf(parent).find(({ type }) => type === 'object') ?? {};
    return properties?.[key] ?? (typeof additionalProperties === 'object' ? additionalProperties : {});
  }, schema);
}

/** A union's alternatives, with those of unions within it. A colour stays one. */
export function branchesOf(schema: Schema = {}): readonly Schema[] {
  const branches = schema.anyOf ?? schema.oneOf;
  return branches && !isColor(schema) ? branches.flatMap(branchesOf) : [schema];
}

export function literalsOf(schema: Schema): readonly unknown[] {
  if (schema.type === 'boolean' && schema.const === undefined) return [false, true];
  return schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
}

export function shapeOf(schema: Schema): Shape {
  const { type, items } = schema;
  if (isColor(schema)) return 'color';
  const branches = branchesOf(schema);
  if (branches.length > 1) {
    const isPlain = (own: Schema): boolean => ['text', 'number', 'other'].includes(shapeOf(own));
    return branches.every(isPlain) ? 'other' : 'union';
  }
  if (type === 'boolean') return 'switch';
  if (literalsOf(schema).length) return 'choice';
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'string') return 'text';
  if (type === 'object') return schema.properties ? 'object' : 'record';
  if (Array.isArray(items)) return items.every((item) => shapeOf(item) === 'number') ? 'numbers' : 'other';
  return (items as Schema | undefined)?.properties ? 'list' : 'other';
}

export function fits(schema: Schema, value: unknown): boolean {
  if (literalsOf(schema).length) return literalsOf(schema).includes(value);
  const shape = shapeOf(schema);
  if (shape === 'color') return typeof value === 'string' || Array.isArray(value);
  if (schema.type === 'array' || Array.isArray(value)) return schema.type === 'array' && Array.isArray(value);
  if (typeof value !== 'object' || !value) return typeof value === (shape === 'text' ? 'string' : shape);
  // Objects of a union differ in a key with one value, such as `model`.
  const agrees = ([key, own]: [string, Schema]): boolean =>
    literalsOf(own).length !== 1 || ((value as Keys)[key] ?? own.default ?? literalsOf(own)[0]) === literalsOf(own)[0];
  return schema.type === 'object' && Object.entries(schema.properties ?? {}).every(agrees);
}

/** A value that the schema accepts, with no more in it than it must have. `known` gives some by their keys. */
export function seedOf(schema: Schema, known: Keys = {}): unknown {
  const [first] = branchesOf(schema);
  const shape = shapeOf(first);
  if (literalsOf(first).length) return literalsOf(first)[0];
  if (shape === 'color') return '#cccccc';
  if (shape === 'number') return first.minimum !== undefined && first.minimum > -1e15 ? Math.max(first.minimum, 0) : 1;
  if (shape === 'text') return '';
  if (first.type === 'array') return [first.items].flat().map((item) => seedOf(item as Schema, known));
  const { properties = {}, required = [] } = first;
  return Object.fromEntries(required.map((key) => [key, known[key] ?? seedOf(properties[key], known)]));
}

export function titleOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replaceAll('color', 'colour');
  return Object.hasOwn(TITLES, key) ? TITLES[key] : words.charAt(0).toUpperCase() + words.slice(1);
}

function isColor({ anyOf = [] }: Schema): boolean {
  const [channels, text] = anyOf;
  const items = Array.isArray(channels?.items) ? (channels.items as Schema[]) : [];
  return (
    anyOf.length === 2 && text.type === 'string' && items.length === 3 && items.every(({ maximum }) => maximum === 1)
  );
}
