import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, readPng, run, succeeds } from './support/cli.ts';
import { folderWith } from './support/folder.ts';
import { shareChanged } from './support/pictures.ts';

const HAS_FFMPEG = spawnSync('ffmpeg', ['-version']).status === 0;

/** The commands run as they stand, but that pictures are small. */
const INTERLUME = `#!/bin/bash
[[ $1 == render || $1 == slurm ]] && set -- "$@" --size 48x48 --set render.antialias=1
exec "$NODE" "$CLI" "$@"
`;
/** Runs a job at once, and an array's tasks in turn. */
const SBATCH = `#!/bin/bash
last=$(sed -n 's/^#SBATCH --array=0-//p' "\${!#}")
for ((task = 0; task <= \${last:-0}; task++)); do SLURM_ARRAY_TASK_ID=$task bash "\${!#}" >&2 || exit; done
echo 1
`;

function blocksOf(page: string, language: string): string[] {
  const fences = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(fences)].map(([, text]) => text);
}

test(`the tutorial's commands run${HAS_FFMPEG ? '' : ', but for its videos, which need ffmpeg'}`, {
  timeout: 600_000,
}, () => {
  const [scene, film] = blocksOf('docs/tutorial.md', 'json');
  const root = folderWith({
    'bin/interlume': INTERLUME,
    'bin/sbatch': SBATCH,
    'examples/thermal.mjs': readFileSync('examples/thermal.mjs'),
    'work/thermal.json': scene,
    'work/film.json': film,
  });
  for (const name of readdirSync(join(root, 'bin'))) chmodSync(join(root, 'bin', name), 0o755);
  const folder = join(root, 'work');
  const env = { PATH: `${join(root, 'bin')}:${process.env.PATH}`, NODE: process.execPath, CLI };
  for (const block of blocksOf('docs/tutorial.md', 'sh').filter((text) => HAS_FFMPEG || !text.includes('.mp4'))) {
    expect(run(folder, ['bash', '-ec', block], env), block).toMatchObject({ status: 0, stderr: '' });
  }
  expect(readPng(folder, 'poster.png')).toEqual(readPng(folder, 'figure.png'));
  expect(shareChanged(readPng(folder, 'early.png'), readPng(folder, 'figure.png'))).toBeGreaterThan(0.01);
  if (HAS_FFMPEG)
    expect(readFileSync(join(folder, 'large.mp4')).equals(readFileSync(join(folder, 'film.mp4')))).toBe(true);
});

test('the page on films shows keyframes that draw', () => {
  const folder = folderWith({
    'head.nrrd': 'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 2 2 2\nencoding: text\n\n0 50 100 150 200 250 0 50\n',
    'cortex.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n',
    'scene.json': blocksOf('docs/films.md', 'json')[0],
  });
  succeeds(folder, 'render scene.json --size 8x8 -o %d.png');
  expect(readdirSync(folder)).toHaveLength(3 + 31);
});
