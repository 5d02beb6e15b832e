// All that is pinned here is kept for ever. `npx vitest run -u test/library` records a change, which may only add.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sceneJsonSchema } from '../../src/scene/schema.ts';
import { succeeds } from '../support/cli.ts';
import { declarationsOf } from './declarations.ts';

const MANUAL = readdirSync('docs')
  .flatMap((name) => (name.endsWith('.md') ? readFileSync(`docs/${name}`, 'utf8') : []))
  .join();
const undocumented = (names: string[]) => names.filter((name) => !new RegExp(`\`[^\`\n]*${name}\\b`).test(MANUAL));
const pin = (lines: string[], name: string) =>
  expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(`surface/${name}.txt`);

test('the exports, and the members of their types', async () => {
  const { exported, types } = declarationsOf({
    'interlume, in Node': 'src/node/index.ts',
    'interlume, in a browser': 'src/browser/index.ts',
    'interlume/embed': 'src/viewer/embed.ts',
  });
  const entries = Object.entries(exported).flatMap(([entry, names]) => [
    `${entry}:`,
    ...names.map((name) => `  ${name}`),
  ]);
  const paths = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports);
  await pin([`package.json exports: ${paths.join(' ')}`, ...entries, '', ...types], 'exports');
  expect(undocumented(Object.values(exported).flat())).toEqual([]);
});

test('the commands and their flags', async () => {
  const help = (...words: string[]) => succeeds('.', [...words, '--help']);
  const flagsIn = (text: string) => text.match(/(?<=^ {2})-\S+( \S+)*/gm);
  const commands = help()
    .split('Commands:')[1]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  const lines = [[], ...commands.map((name) => [name])]
    .map((words) => help(...words))
    .flatMap((text) => [text.split('\n')[0], ...flagsIn(text).map((flag) => `  ${flag}`)]);
  await pin(lines, 'flags');
  expect(undocumented(lines.join().match(/--[\w-]+/g))).toEqual([]);
});

test("the scene's keys, with their kinds, choices and defaults", async () => {
  const layersByKey = new Map<string, Set<string>>();
  const branchesOf = (schema) => (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];
  const kindOf = (schema) =>
    (schema.enum ?? ('const' in schema ? [schema.const] : undefined))?.map((value) => JSON.stringify(value)) ??
    schema.type ??
    'any';
  function walk(schema, path: string, layer?: string): void {
    const branches = branchesOf(schema);
    const usual = 'default' in schema ? ` = ${JSON.stringify(schema.default)}` : '';
    const line = `${path}: ${[...new Set(branches.flatMap(kindOf))].join(' | ')}${usual}`;
    if (path) layersByKey.set(line, (layersByKey.get(line) ?? new Set()).add(layer));
    for (const { properties = {}, items, additionalProperties: others } of branches) {
      const type = path === 'layers.N' ? properties.type.const : layer;
      const inner = { ...properties, N: items?.type === 'number' ? undefined : items, '*': others };
      for (const [key, child] of Object.entries(inner))
        if (child && !Array.isArray(child)) walk(child, path ? `${path}.${key}` : key, type);
    }
  }
  walk(sceneJsonSchema(), '');
  const lines = [...layersByKey].map(([line, layers]) =>
    layers.has(undefined) ? line : `${line} (${[...layers].join(' ')})`,
  );
  await pin(lines.sort(), 'keys');
});
