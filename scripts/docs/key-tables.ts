import { z } from 'zod';
import { DERIVED_SCHEMAS } from '../../src/scene/schema/derived.ts';
import { objectSchema } from '../../src/scene/schema/volume.ts';
import { JSON_SCHEMA_OPTIONS, LAYER_SCHEMAS, sceneSchema } from '../../src/scene/schema.ts';
import { rowsOf, type Schema } from './schema-keys.ts';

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
  const top = rowsFor(
    sceneSchema.omit({
      layers: true,
      camera: true,
      lighting: true,
      render: true,
      geography: true,
      overlay: true,
      film: true,
    }),
  );
  const layers = Object.fromEntries(Object.entries(LAYER_SCHEMAS).map(([type, schema]) => [type, rowsFor(schema)]));
  const layer = shared(Object.values(layers));
  const surface = without(shared([layers.mesh, layers.lines]), layer);
  const own = Object.entries(layers).map(([type, rows]) => {
    const general = type === 'mesh' || type === 'lines' ? [...layer, ...surface] : layer;
    return [type, without(rows, general)];
  });
  const { camera, lighting, render, geography, overlay, film } = sceneSchema.shape;
  const sections = Object.entries({ camera, lighting, render, geography, overlay, film }).map(([name, keys]) => [
    name,
    rowsFor(keys),
  ]);
  const object = rowsFor(objectSchema).filter((row) => /^\| `\w+`/.test(row));
  const derived = Object.entries(DERIVED_SCHEMAS).map(
    ([type, schema]) => [type, without(rowsFor(schema), [...layers.mesh, ...layers.lines])] as const,
  );
  const flow = shared(derived.flatMap(([, rows]) => (rows.some((row) => row.includes('`seeds`')) ? [rows] : [])));
  own.push(
    ...derived.map(([type, rows]) => [type, flow.every((row) => rows.includes(row)) ? without(rows, flow) : rows]),
  );
  return { top, object, layer, surface, flow, ...Object.fromEntries([...sections, ...own]) };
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
