// The manual's examples run. The tutorial's follow each other, and have a test of their own.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { loadScene } from '../src/node/index.ts';
import { run } from './support/cli.ts';
import { blocksOf, folderOfExamples, HAS_FFMPEG, PAGES, runInShell } from './support/manual.ts';
import { shareChanged } from './support/pictures.ts';
import { useRenderer } from './support/rendering.ts';

const { drawData } = useRenderer();

function examplesIn(language: string) {
  return PAGES.filter((page) => !page.endsWith('tutorial.md')).flatMap((page) =>
    blocksOf(page, language).map((code, at) => ({ page, number: at + 1, code })),
  );
}

test.each(examplesIn('js'))('program $number of $page runs, and prints what its comments say', ({ code }) => {
  const library = pathToFileURL(join(inject('built'), 'node.mjs'));
  const folder = folderOfExamples({ 'example.mjs': code.replace("from 'interlume'", `from '${library}'`) });
  const stdout = [...code.matchAll(/console\.log.*\/\/ (.*\n)/g)].map(([, printed]) => printed).join('');
  const result = run(folder, [process.execPath, 'example.mjs'], { FORCE_COLOR: '0' });
  expect(result).toMatchObject({ status: 0, stderr: '', stdout });
});

test.each(examplesIn('json'))('scene $number of $page draws something', async ({ code }) => {
  const scene = { layers: [{ source: 'cortex.obj' }], ...JSON.parse(code) };
  const path = join(folderOfExamples({ 'scene.json': JSON.stringify(scene) }), 'scene.json');
  // A stated camera is meant for real data.
  const set = { size: [64, 64], camera: null, background: 'black', overlay: null, film: null };
  await loadScene(path, { warn: expect.unreachable });
  expect(shareChanged(await drawData(path, set))).toBeGreaterThan(0.005);
});

/** Not those that serve until they are stopped, or that need a host, public data, the clone or a missing `ffmpeg`. */
function runnableIn(code: string): string {
  const commands = code.match(/(?<=^(npx )?)interlume (?!view).*/gm) ?? [];
  return commands
    .filter((line) => !/https:|examples\//.test(line) && (HAS_FFMPEG || !line.includes('.mp4')))
    .join('\n');
}

const COMMANDS = examplesIn('sh').flatMap(({ code, ...place }) =>
  runnableIn(code) ? { ...place, code: runnableIn(code) } : [],
);

test.each(COMMANDS)('commands $number of $page run, and write what they name', ({ code }) => {
  const film = { layers: [{ source: 'cortex.obj' }], film: { frames: 3, orbit: 90 } };
  const folder = folderOfExamples(code.includes('film.mp4') && { 'scene.json': JSON.stringify(film) });
  const script = code.replace('--shards 20', '--shards 2');
  expect(runInShell(folder, script)).toMatchObject({ status: 0, stderr: '' });
  const outputs = code.match(/(?<= -o )\S+/g).map((name) => name.replace('%04d', '0000'));
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(outputs));
});
