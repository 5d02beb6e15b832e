import { z } from 'zod';
import type { Schema } from '../../src/scene/json-schema.ts';
import { DERIVED_SCHEMAS } from '../../src/scene/schema/derived.ts';
import { objectSchema } from '../../src/scene/schema/volume.ts';
import { JSON_SCHEMA_OPTIONS, LAYER_SCHEMAS, sceneSchema } from '../../src/scene/schema.ts';
import { rowsOf } from './schema-keys.ts';

export const SCENE_PAGE = new URL('../../docs/scene-file.md', import.meta.url);

const HEAD = ['| Key | Values | Default | Meaning |', '| --- | --- | --- | --- |'];
const TABLE = /(?<=^<!-- keys: (\w+) -->\n).*?(?=^<!-- end -->)/gms;

/** The page, with the schema's present keys between each `<!-- keys: NAME -->` and `<!-- end -->`. */
export function withKeyTables(page: string): string {
  const tables = keyTables();
  const missing = Object.keys(tables).find((name) => !page.includes(`<!-- keys: ${name} -->`));
  if (missing) throw new Error(`the page has no place for the keys of "${missing}"`);
  return page.replace(TABLE, (_, name: string) => `${[...HEAD, ...tables[name]].join('\n')}\n`);
}

/** Each key stands once, in the most general table that it belongs to. */
function keyTables(): Record<string, string[]> {
  const { camera, lighting, render, geography, overlay, film } = sceneSchema.shape;
  const sections = tablesOf({ camera, lighting, render, geography, overlay, film });
  const top = rowsFor(sceneSchema).filter((row) => !['layers', ...Object.keys(sections)].includes(pathOf(row)[0]));
  const object = rowsFor(objectSchema).filter((row) => pathOf(row).length === 1);
  return { top, object, ...sections, ...layerTables() };
}

/** `layer` has the keys of all layers, `surface` those of meshes and lines, and `flow` those of layers with seeds. */
function layerTables(): Record<string, string[]> {
  const [plain, derived] = [tablesOf(LAYER_SCHEMAS), tablesOf(DERIVED_SCHEMAS)];
  const layer = shared(Object.values(plain));
  const surface = without(shared([plain.mesh, plain.lines]), layer);
  const tables: Record<string, string[]> = { layer, surface };
  for (const [type, rows] of Object.entries(plain))
    tables[type] = without(rows, type === 'mesh' || type === 'lines' ? [...layer, ...surface] : layer);
  for (const [type, rows] of Object.entries(derived)) tables[type] = without(rows, [...plain.mesh, ...plain.lines]);
  const seeded = Object.keys(derived).filter((type) => tables[type].some((row) => pathOf(row)[0] === 'seeds'));
  tables.flow = shared(seeded.map((type) => tables[type]));
  for (const type of seeded) tables[type] = without(tables[type], tables.flow);
  return tables;
}

function tablesOf(schemas: Readonly<Record<string, z.ZodType>>): Record<string, string[]> {
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, rowsFor(schema)]));
}

/** The steps to a row's key. */
function pathOf(row: string): string[] {
  return row.split('`')[1].split('.');
}

function rowsFor(schema: z.ZodType): string[] {
  const json = z.toJSONSchema(schema, JSON_SCHEMA_OPTIONS);
  return rowsOf(json as Schema);
}

function shared([first, ...others]: readonly string[][]): string[] {
  return first.filter((row) => others.every((rows) => rows.includes(row)));
}

function without(rows: readonly string[], taken: readonly string[]): string[] {
  return rows.filter((row) => !taken.includes(row));
}
