import { lstatSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { interlume, readJson, readPng, succeeds } from '../support/cli.ts';
import { BLACK, colorAt, expectColor, expectPixels, shareChanged } from '../support/pictures.ts';
import { SHEET, sceneFile, workspace } from './files.ts';

test('a scene file gives its PNG and statistics, in silence and with no display', () => {
  const folder = workspace();
  const before = readdirSync(folder);
  expect(succeeds(folder, 'render scene.json -o out.png --stats stats.json')).toBe('');
  const image = readPng(folder, 'out.png');
  expect(image).toMatchObject({ width: 4, height: 3 });
  expectColor(image, [0.5, 0, 0]);
  expect(readJson(folder, 'stats.json')).toMatchObject({
    frames: [{ ms: expect.any(Number), exact: true, maxDepthComplexity: 1 }],
  });
  expect(readdirSync(folder).sort()).toEqual([...before, 'out.png', 'stats.json'].sort());
});

test('--size and --set override the file, and the last word on a key holds', () => {
  const folder = workspace();
  const settings = ['layers.0.opacity=0.1', 'layers.0.color=lime', 'background=[0,0,1]', 'layers.0.opacity=0.75'];
  succeeds(folder, `render scene.json -o out.png --size 5x7 --set ${settings.join(' --set ')}`);
  const image = readPng(folder, 'out.png');
  expect(image).toMatchObject({ width: 5, height: 7 });
  expectColor(image, [0, 0.75, 0.25]);
});

test('data files of every kind are drawn together, with no scene', () => {
  const folder = workspace();
  succeeds(folder, 'render head.nii.gz square.vtk fibres.tck --size 32x24 -o out.png');
  expect(shareChanged(readPng(folder, 'out.png'))).toBeGreaterThan(0.02);
});

test('--field colours by a field', () => {
  const folder = workspace();
  succeeds(folder, 'render square.vtk --field heat --size 16x16 -o out.png');
  const [cold, hot] = [2, 13].map((x) => colorAt(readPng(folder, 'out.png'), x));
  expect(cold[2]).toBeGreaterThan(cold[1]);
  expect(hot[1]).toBeGreaterThan(hot[2] + 0.3);
});

test('--orbit turns counter-clockwise about up, and numbers its frames from 0', () => {
  // The eye starts on −y, so it sees a marker on +x to its right. A quarter turn later it is on +x.
  const camera = { position: [0, -5, 0], target: [0, 0, 0], up: [0, 0, 1], height: 1 };
  const layers = [
    { ...SHEET, source: 'x.obj', color: 'red', opacity: 1, radius: 0.3 },
    { ...SHEET, source: 'y.obj', color: 'lime', opacity: 1, radius: 0.3 },
  ];
  const folder = workspace({
    'x.obj': 'v 1 0 -1\nv 1 0 1\nl 1 2\n',
    'y.obj': 'v 0 1 -1\nv 0 1 1\nl 1 2\n',
    'scene.json': sceneFile({ size: [3, 1], camera, layers }),
  });
  succeeds(folder, 'render scene.json --orbit 4 -o turn-%03d.png --stats stats.json');
  const colors = { r: [1, 0, 0], g: [0, 1, 0], '.': BLACK };
  for (const [frame, row] of ['.gr', '.rg', 'rg.', 'gr.'].entries()) {
    expectPixels(readPng(folder, `turn-00${frame}.png`), (x) => colors[row[x]]);
  }
  expect(readJson(folder, 'stats.json').frames).toHaveLength(4);

  succeeds(folder, 'render scene.json --orbit 11 -o %d.png');
  expect(readdirSync(folder).filter((name) => /^\d+\.png$/.test(name))).toHaveLength(11);
  expect(readPng(folder, '0.png')).toEqual(readPng(folder, 'turn-000.png'));
});

test('a still is frame 0 to a name with a number in it', () => {
  const folder = workspace();
  succeeds(folder, 'render scene.json -o still-%02d.png --overlay still-%d.svg');
  expect(
    readdirSync(folder)
      .filter((name) => name.startsWith('still'))
      .sort(),
  ).toEqual(['still-0.svg', 'still-00.png']);
});

test('a resolve that drops fragments warns with the number of pixels', () => {
  const render = { resolve: 'static', localArray: 2 };
  const folder = workspace({ 'scene.json': sceneFile({ layers: [SHEET, SHEET, SHEET], render }) });
  expect(interlume(folder, 'render scene.json -o out.png --stats stats.json')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^interlume: warning: .*not exact.*"static".* 12 pixels.*render\.localArray.*\n$/),
  });
  expect(readJson(folder, 'stats.json').frames).toMatchObject([{ exact: false, maxDepthComplexity: 3 }]);
});

test('an output that is a link is written through', () => {
  const folder = workspace({ 'real.png': 'old' });
  symlinkSync('real.png', join(folder, 'link.png'));
  succeeds(folder, 'render scene.json -o link.png');
  expect(lstatSync(join(folder, 'link.png')).isSymbolicLink()).toBe(true);
  expectColor(readPng(folder, 'real.png'), [0.5, 0, 0]);
});
