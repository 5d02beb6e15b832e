import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, inject, test } from 'vitest';

const built = inject('built');
const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8');
const notices = () => textOf(built, 'THIRD-PARTY-LICENSES.txt').split(/\n-{80}\n\n/);
const noticeOf = (name: string) => notices().find((notice) => notice.startsWith(`${name} `));

test('every package that is bundled or packed has a notice, and WebAssembly names what it holds', () => {
  const codeIn = (folder: string, ending: string) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(ending))
      .map((name) => textOf(folder, name))
      .join();
  const bundled = [...codeIn(built, '.mjs').matchAll(/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)/g)];
  const packed = [...codeIn('src', '.ts').matchAll(/import\('packed:((?:@[^/]+\/)?[^/A-Z]+)\/([^']+)/g)];
  expect([bundled.length > 0, packed.length > 0]).toEqual([true, true]);
  for (const name of new Set([...bundled, ...packed].map(([, name]) => name))) {
    expect(noticeOf(name), name).toMatch(/Permission|Redistribution|Mozilla Public License|Apache License/);
  }
  for (const [, name] of packed.filter(([, , file]) => file.endsWith('.wasm'))) {
    expect(noticeOf(name)).toContain(textOf('scripts/bundling/notices', `${basename(name)}.txt`).split('\n')[2]);
  }
});

test('the licences of the image codecs are there in full', () => {
  const parts = [
    'Independent JPEG Group',
    'CharLS',
    'OpenJPEG',
    'OpenJPH',
    'Redistributions in binary form',
    'Apache License',
  ];
  expect(parts.filter((part) => !noticeOf('dcmjs-codecs')?.includes(part))).toEqual([]);
});
