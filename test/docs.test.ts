import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SCENE_PAGE, withKeyTables } from '../scripts/docs/key-tables.ts';
import { LIMITS } from '../src/data/limits.ts';
import { PAGES } from './support/manual.ts';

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
  test('have current key tables; `npm run docs` renews them', () => {
    expect(unpadded(read(SCENE_PAGE))).toBe(unpadded(withKeyTables(read(SCENE_PAGE))));
  });

  test.each(Object.entries(LIMITS))('state the limit on %s', (_, limit) => {
    expect(unpadded(read('docs/limits.md'))).toContain(`| ${limit.toLocaleString('en')} |`);
  });

  test('are all listed in the README', () => {
    expect(PAGES.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
  });

  test('name only files of the source that exist', () => {
    const paths = [
      ...PAGES.flatMap((page) => matches(read(page), /`(?:node (?:--\S+ )?)?((?:src|scripts|test)\/[^` ]+)/g)),
      ...matches(read('docs/papers.md'), /`(\w+\/[^`]+)`/g).map((path) => `src/${path}`),
    ];
    expect(paths.length).toBeGreaterThan(40);
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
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
