import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { FORMATS } from '../../src/formats/registry.ts';

const STATIC_IMPORT = /^(?:import|export) (?!type )[^;]*? from '([^']+)';/gm;

test('telling a format loads no reader and no package', () => {
  const modules = new Set(['src/formats/open.ts']);
  for (const file of modules) {
    if (!file.startsWith('src')) continue;
    for (const [, path] of readFileSync(file, 'utf8').matchAll(STATIC_IMPORT))
      modules.add(path.startsWith('.') ? join(dirname(file), path) : path);
  }
  const isHeavy = (name: string) => !name.startsWith('src') || /\/(read|scanner|grid-reader|assemble)\.ts$/.test(name);
  expect(modules).toContain('src/formats/registry.ts');
  expect([...modules].filter(isHeavy)).toEqual([]);
});

test('the table in the docs has every format', () => {
  const page = readFileSync('docs/formats.md', 'utf8');
  expect(FORMATS.filter(({ extensions }) => !page.includes(`\`.${extensions[0]}\``))).toEqual([]);
});
