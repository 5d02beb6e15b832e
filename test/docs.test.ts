import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, inject, test } from 'vitest';
import { SCENE_PAGE, withKeyTables } from '../scripts/docs/key-tables.ts';
import { LIMITS } from '../src/data/limits.ts';
import { run, succeeds } from './support/cli.ts';
import { folderWith } from './support/folder.ts';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

/** The files that the examples name. */
const DATA = {
  'head.nrrd': 'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: text\n\n0 50 100 150 200 250 0 50\n',
  'cortex.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n',
};

function read(page: string | URL): string {
  return readFileSync(page, 'utf8');
}

/** The formatter aligns tables, and sets them apart. */
function unpadded(markdown: string): string {
  return markdown.replace(/([ \n-])\1+/g, '$1');
}

function matches(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, found]) => found);
}

function blocksOf(page: string | URL, language: string): string[] {
  return matches(read(page), new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'));
}

/** As GitHub names them. */
function anchorsOf(page: string): string[] {
  return matches(read(page), /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the docs', () => {
  const examples = PAGES.flatMap((page) => blocksOf(page, 'js').map((code, at) => ({ page, number: at + 1, code })));

  test.each(examples)('example $number of $page runs, and prints what its comments say', ({ code }) => {
    const library = pathToFileURL(join(inject('built'), 'node.mjs'));
    const folder = folderWith({ ...DATA, 'example.mjs': code.replace("from 'interlume'", `from '${library}'`) });
    const stdout = matches(code, /console\.log.*\/\/ (.*\n)/g).join('');
    expect(run(folder, [process.execPath, 'example.mjs'], { FORCE_COLOR: '0' })).toMatchObject({
      status: 0,
      stderr: '',
      stdout,
    });
  });

  test('show a scene file that draws', () => {
    const [scene] = blocksOf(SCENE_PAGE, 'json');
    succeeds(folderWith({ ...DATA, 'scene.json': scene }), 'render scene.json -o out.png');
  });

  test('have current key tables; `npm run docs` renews them', () => {
    expect(unpadded(read(SCENE_PAGE))).toBe(unpadded(withKeyTables(read(SCENE_PAGE))));
  });

  test.each(Object.entries(LIMITS))('state the limit on %s', (_, limit) => {
    expect(unpadded(read('docs/limits.md'))).toContain(`| ${limit.toLocaleString('en')} |`);
  });

  test.each(PAGES)('%s links only to what exists', (page) => {
    for (const link of matches(read(page), /\]\((?!https?:)([^)]+)\)/g)) {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(target), link).toBe(true);
      if (anchor) expect(anchorsOf(target), link).toContain(anchor);
    }
  });
});
