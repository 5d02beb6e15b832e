import { join, resolve } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { run } from './support/cli.ts';
import { folderWith } from './support/folder.ts';

const SHEETS = {
  'sheets.obj': [0, 1, 2].map((z) => `v -9 -9 ${z}\nv 9 -9 ${z}\nv 0 9 ${z}\nf -3 -2 -1\n`).join(''),
  'a|b.json': JSON.stringify({
    size: [16, 16],
    camera: { position: [0, 0, 5], target: [0, 0, 0], height: 1 },
    layers: [{ source: 'sheets.obj', opacity: 0.5 }],
  }),
};

function smoke(...args: string[]): ReturnType<typeof run> {
  const command = [resolve('node_modules/.bin/jiti'), resolve('bench/main.ts'), '--smoke', ...args];
  const alias = { interlume: join(inject('built'), 'node.mjs') };
  return run(folderWith(SHEETS), command, { JITI_ALIAS: JSON.stringify(alias) });
}

describe('the benchmark', () => {
  test('races every store and resolve on a scene file, and marks what is not exact', () => {
    const { status, stdout } = smoke('strategies', '--scene', 'a|b.json');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Adapter: \w/);
    expect(stdout).toContain('4 × 4 pixels, 48 fragments, depth complexity up to 3');
    expect(stdout.match(/^\| `\w+` (\| [\d.]+× † ){2}(\| [\d.]+× ){3}\|$/gm)).toHaveLength(4);
    expect(stdout).toContain('| a\\|b.json |');
    expect(stdout).toContain('- Met: on a|b.json, `auto` is exact');
  });

  test('runs only the studies that are named', () => {
    const { status, stdout } = smoke('queue', 'scale', '--scene', 'quads');
    expect(status).toBe(0);
    expect(stdout.match(/^### .*/gm)).toEqual(['### The queue by opacity', '### Scale']);
    expect(stdout).toContain('- Met: a frame of 3,145,728 fragments is exact within 16 MB');
  });

  test('compares the methods for cells, each in a process of its own too', () => {
    const { status, stdout } = smoke('cells', 'mesh-size');
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^\| wake \| `exact` \| [\d,.]+ ms \| \d+ MB \| 0 \|\n\| wake \| `havs`, k = 2 .* [1-9][\d,]* \|$/m,
    );
    expect(stdout).toContain('- Met: both frames are exact');
  });

  test('names a scene that is missing', () => {
    expect(smoke('sorts', '--scene', 'gone.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^gone.json: .*\n$/),
    });
  });
});
