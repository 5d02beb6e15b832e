import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, inject, test } from 'vitest';
import { version } from '../../package.json';
import { loadScene, writePng } from '../../src/node/index.ts';
import { portableRecipe } from '../../src/node/portable-recipe.ts';
import { fails, interlume, succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { BLUE, RED } from '../support/pictures.ts';
import { sceneOf, useRenderer } from '../support/rendering.ts';
import { fog, sheet } from '../support/shapes.ts';
import { ASCENT, trajectoryCsv } from './reading.ts';

const { draw } = useRenderer();

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n';
const PIXEL = { width: 1, height: 1, pixels: Uint8ClampedArray.of(1, 2, 3, 255) };
const pngAt = (...path: string[]) => decode(readFileSync(join(...path)), { checkCrc: true });

test.each([
  ['nothing', [], [0, 0, 0, 0]],
  ['two sheets', [sheet(0.1, RED, 0.5), sheet(0, BLUE, 0.5)], [170, 0, 85, 191]],
  ['fog', [fog({ color: RED })], [255, 0, 0, 161]],
])('over a transparent background, %s keeps its own colour and opacity', async (_, layers, expected) => {
  const { pixels } = await draw({ background: 'transparent', layers });
  expect([...pixels]).toEqual(expected);
});

test('text over a transparent background has the colour of its ink to its very edge', async () => {
  const overlay = { title: 'Os', color: '#ff8000', fontSize: 12 };
  const { pixels } = await draw({ size: [40, 40], background: 'transparent', overlay });
  const edge = Array.from({ length: 1600 }, (_, at) => pixels.subarray(4 * at, 4 * at + 4)).filter(
    ([, , , alpha]) => alpha > 60 && alpha < 200,
  );
  expect(edge.length).toBeGreaterThan(10);
  for (const [red, green, blue] of edge) expect(Math.max(255 - red, Math.abs(green - 128), blue)).toBeLessThan(5);
});

test('pixels that do not fit their size give no file', async () => {
  const path = join(folderWith(), 'out.png');
  await expect(writePng(path, { ...PIXEL, width: 2 })).rejects.toThrow('4 bytes are no RGBA image of 2 × 1');
  expect(existsSync(path)).toBe(false);
});

test('a PNG has alpha only where it needs it, and states its DPI and version', async () => {
  const path = join(folderWith(), 'out.png');
  await writePng(path, PIXEL);
  expect(pngAt(path)).toMatchObject({ channels: 3, text: {} });
  await writePng(path, PIXEL, await sceneOf({ background: 'transparent', dpi: 300, layers: [sheet(0, RED)] }));
  const { channels, resolution, text } = pngAt(path);
  // Data from memory leaves no scene to carry.
  expect({ channels, resolution, text }).toEqual({
    channels: 4,
    resolution: { x: 11_811, y: 11_811, unit: 1 },
    text: { Software: `Interlume ${version}` },
  });
});

test("a frame of an automatic look is drawn again from its PNG, byte for byte, after the project's folder has moved", () => {
  const root = folderWith({ 'old/data/air.csv': trajectoryCsv(ASCENT) });
  mkdirSync(join(root, 'old/figures'));
  const keys = ['--size', '96x72', '--field', 'time', '--set', 'overlay.title=Föhn ρ', '--set', 'render.antialias=1'];
  succeeds(root, ['render', join(root, 'old/data/air.csv'), ...keys, '--orbit', '2', '-o', 'old/figures/%d.png']);
  expect(pngAt(root, 'old/figures/1.png').text['Interlume scene']).toContain('"source":"../data/air.csv"');
  renameSync(join(root, 'old'), join(root, 'new'));
  succeeds(root, 'render new/figures/1.png -o new/figures/again.png');
  const [again, frame] = ['again', '1'].map((name) => readFileSync(join(root, `new/figures/${name}.png`), 'latin1'));
  // Only a frame has the chunk by which its film knows it.
  expect(again).toBe(frame.replace(/.{4}tEXtInterlume frame.{37}/s, ''));
});

test("a scene file's paths are carried from the PNG's folder, and its keys can still be set", async () => {
  const scene = { $schema: '/opt/schema.json', layers: [{ source: 'a.obj', color: 'red' }] };
  const folder = folderWith({ 'in/a.obj': TRIANGLE, 'in/scene.json': JSON.stringify(scene) });
  await writePng(join(folder, 'out.png'), PIXEL, await loadScene(join(folder, 'in/scene.json')));
  expect(pngAt(folder, 'out.png').text['Interlume scene']).not.toMatch(/"\//);
  const again = await loadScene(join(folder, 'out.png'), { set: { 'layers.0.opacity': 0.5 } });
  expect(again.layers).toMatchObject([{ color: RED, opacity: 0.5 }]);
  renameSync(join(folder, 'in'), join(folder, 'gone'));
  await expect(loadScene(join(folder, 'out.png'))).rejects.toThrow(/out.png: .*a.obj: no such file.*--set the source/);
});

test.each([
  ['/far/away/a.obj', 'a.obj'],
  ['https://user:secret@example.org/d/a.obj?token=secret', 'https://example.org/d/a.obj'],
])('%s is carried as %s', (name, carried) => {
  const recipe = { scene: { layers: [{ source: 'a' }] }, files: new Map([['a', name]]) };
  expect(portableRecipe({ recipe }, '/figures/out.png').scene.layers).toEqual([{ source: carried }]);
});

test('another version is warned of, and a damaged scene is named', async () => {
  const path = join(folderWith(), 'out.png');
  await writePng(path, PIXEL, await sceneOf({}));
  const whole = readFileSync(path, 'latin1');
  const warnings: string[] = [];
  writeFileSync(path, whole.replace(/"version":"\d/, '"version":"x'), 'latin1');
  await loadScene(path, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/Interlume x.* drew it/)]);
  writeFileSync(path, whole.slice(0, whole.indexOf('camera')), 'latin1');
  await expect(loadScene(path)).rejects.toThrow('out.png: carries a scene that is damaged');
});

test('--overlay writes the marks apart from the pixels, and --no-embed leaves the scene out', () => {
  const folder = folderWith({ 'scene.json': '{ "size": [60, 40], "overlay": { "title": "Apart" } }' });
  succeeds(folder, 'render scene.json -o out.png --overlay out.svg --no-embed');
  expect(readFileSync(join(folder, 'out.svg'), 'utf8')).toMatch(/@font-face.*>Apart</s);
  const { data, text } = pngAt(folder, 'out.png');
  expect([data.some(Boolean), Object.keys(text)]).toEqual([false, ['Software']]);
  expect(fails(folder, 'render out.png -o again.png')).toMatch(/^out.png: /);
  expect(interlume(folder, 'render scene.json -o out.png --overlay scene.json').status).toBe(2);
  expect(existsSync(join(folder, 'again.png'))).toBe(false);
});

test('the build holds the licences of what it bundles', () => {
  const licences = readFileSync(join(inject('built'), 'THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const part of ['dejavu-fonts-ttf', 'Bitstream Vera', 'world-atlas', 'topojson-client', 'MPL-2.0'])
    expect(licences).toContain(part);
});
