import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPng, succeeds } from './support/cli.ts';
import { folderWith } from './support/folder.ts';
import { blocksOf, folderOfExamples, HAS_FFMPEG, runInShell } from './support/manual.ts';
import { shareChanged } from './support/pictures.ts';

test(`the tutorial's commands run${HAS_FFMPEG ? '' : ', but for its videos, which need ffmpeg'}`, {
  timeout: 600_000,
}, () => {
  const [scene, film] = blocksOf('docs/tutorial.md', 'json');
  const root = folderWith({
    'examples/thermal.mjs': readFileSync('examples/thermal.mjs'),
    'work/thermal.json': scene,
    'work/film.json': film,
  });
  const folder = join(root, 'work');
  for (const block of blocksOf('docs/tutorial.md', 'sh').filter((text) => HAS_FFMPEG || !text.includes('.mp4'))) {
    expect(runInShell(folder, block), block).toMatchObject({ status: 0, stderr: '' });
  }
  expect(readPng(folder, 'poster.png')).toEqual(readPng(folder, 'figure.png'));
  expect(shareChanged(readPng(folder, 'early.png'), readPng(folder, 'figure.png'))).toBeGreaterThan(0.01);
  if (HAS_FFMPEG)
    expect(readFileSync(join(folder, 'large.mp4')).equals(readFileSync(join(folder, 'film.mp4')))).toBe(true);
});

test('the page on films shows keyframes that draw', () => {
  const folder = folderOfExamples({
    'scene.json': blocksOf('docs/films.md', 'json')[0],
  });
  succeeds(folder, 'render scene.json --size 8x8 -o %d.png');
  expect(readdirSync(folder).filter((name) => /^\d+\.png/.test(name))).toHaveLength(31);
});
