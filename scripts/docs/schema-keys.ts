// A JSON Schema as rows of a reference table.

import type { Schema } from '../../src/scene/json-schema.ts';

/** One row for each key that has a description. Keys within keys follow their parent, under their paths. */
export function rowsOf(schema: Schema, prefix = ''): string[] {
  const inner = schema.anyOf ?? (isList(schema) ? [schema.items] : []);
  const indexed = isList(schema) ? `${prefix}N.` : prefix;
  return [
    ...Object.entries(schema.properties ?? {}).flatMap(([name, key]) => [
      ...(key.description
        ? [`| \`${prefix}${name}\` | ${valuesOf(key)} | ${defaultOf(key)} | ${key.description} |`]
        : []),
      ...rowsOf(key, `${prefix}${name}.`),
    ]),
    ...inner.flatMap((part) => rowsOf(part, indexed)),
  ];
}

function isList(schema: Schema): schema is Schema & { readonly items: Schema } {
  return schema.items !== undefined && !Array.isArray(schema.items);
}

function valuesOf(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(valuesOf).join('; ');
  if (schema.enum || schema.const !== undefined) return (schema.enum ?? [schema.const]).map(code).join(', ');
  if (isList(schema)) return schema.maxItems ? `list of up to ${schema.maxItems.toLocaleString('en')}` : 'list';
  if (Array.isArray(schema.items)) return `${schema.items.length} ${schema.items[0].items ? 'points' : 'numbers'}`;
  if (schema.type === 'string') return 'text';
  return `${schema.type}${boundsOf(schema)}`;
}

function boundsOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }: Schema): string {
  const bounds = Object.entries({ from: minimum, above: exclusiveMinimum, to: maximum, 'and below': exclusiveMaximum });
  return bounds
    .map(([word, bound]) =>
      bound === undefined || bound === Number.MAX_SAFE_INTEGER ? '' : ` ${word} ${bound.toLocaleString('en')}`,
    )
    .join('');
}

/** An object's defaults are those of its keys. */
function defaultOf({ default: value }: Schema): string {
  return value === undefined || JSON.stringify(value) === '{}' ? '' : code(value);
}

function code(value: unknown): string {
  return `\`${typeof value === 'string' ? value : JSON.stringify(value).replaceAll(',', ', ')}\``;
}
