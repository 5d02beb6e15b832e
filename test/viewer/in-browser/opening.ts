import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/folder.ts';
import { BLUE, colorAt, RED, shareChanged } from '../../support/pictures.ts';
import { filesOf } from '../../support/scans.ts';
import { gzip, metaImage, pack, ramp } from '../../support/writers.ts';
import { omeZarr, under } from '../../support/zarr.ts';
import { eventually, hosting, viewing, visiting } from './pages.ts';
import { BALL, HALVES, NAMES, sceneFile, TETRAHEDRON, TRACKS, TRIANGLE } from './samples.ts';

const NEW_SCENE = { x: 650, y: 200 };
const pyramid = () =>
  omeZarr({ levels: [{ shape: [16, 16, 16], chunks: [8, 8, 8], codec: 'zstd', value: (z, y, x) => 5 * (x + y + z) }] });

const slices = () =>
  Object.fromEntries(
    ramp(4).map((z) => [
      `z${z}.png`,
      encode({ width: 3, height: 2, channels: 1, data: Uint8Array.from(ramp(6), (at) => 10 * (at + 6 * z)) }),
    ]),
  );

export function opening() {
  test('the first page load, from a sub-path of a static host, is under 500 kB compressed', async () => {
    const { url, sent } = await hosting();
    const { done, page } = await visiting(url);
    await done();
    await page.evaluate(() => document.fonts.ready);
    expect(Object.keys(sent)).toEqual(expect.arrayContaining(['/some/where/engine.js', '/some/where/inter.woff2']));
    expect(Object.values(sent).reduce((sum, bytes) => sum + gzipSync(bytes).length, 0)).toBeLessThan(500_000);
  });

  test('each kind of data can be dropped', { timeout: 400_000 }, async () => {
    const { drop, picture, page, done } = await visiting((await hosting()).url);
    await done();
    const kinds = [
      ['volume · 16 × 16 × 16', { 'ball.nrrd.gz': gzip(BALL), 'ball.json': '{ "EchoTime": 2 }' }],
      ['volume · 2 × 3 × 4', { 'a.mhd': metaImage({ ElementDataFile: 'a.raw' }), 'a.raw': pack('uint8', ramp(24)) }],
      ['volume · 6 × 4 × 3', filesOf('series', 'study/')],
      ['volume · 16 × 16 × 16, streamed', under('a.zarr', await pyramid())],
      ['segmentation · 16 × 16 × 16', { 'halves.nrrd': HALVES, 'names.ctbl': NAMES }],
      ['mesh · 1 triangle', { 'scene.json': sceneFile([{ source: '../meshes/a.obj' }]), 'a.obj': TRIANGLE }],
      [['volume · 3 × 2 × 4', 'mesh · 1 triangle'], { ...slices(), 'a.obj': TRIANGLE, 'scan.log': 'Exposure: 2 s' }],
      ['2 lines', { 'a.tck': TRACKS }],
      ['1 cell', { 'a.vtk': TETRAHEDRON }],
      [
        expect.stringMatching(/^molecule · \d+ atoms/),
        { 'a.pdb': readFileSync('test/molecules/fixtures/peptide.pdb') },
      ],
    ];
    for (const [about, files] of kinds) {
      await drop(files, NEW_SCENE);
      expect(shareChanged(await picture()), String(about)).toBeGreaterThan(0.002);
      expect(await page.locator('.layers .about').allTextContents()).toEqual([about].flat());
    }
  });

  test('files that are picked open, a drop joins them, and so does a URL', async () => {
    const { url } = await hosting({ 'data/b c.obj': TRIANGLE });
    const { page, button, choose, field, drop, done, layers } = await visiting(url);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Choose files').click()]);
    await chooser.setFiles(join(folderWith({ 'picked.obj': TRIANGLE }), 'picked.obj'));
    await eventually(layers).toEqual(['picked.obj']);
    await done();
    await drop({ 'dropped.obj': TRIANGLE });
    await done();
    await choose('Open', 'A URL');
    await field('URL').fill('/data/b c.obj');
    await field('URL').press('Enter');
    await eventually(layers).toEqual(['picked.obj', 'dropped.obj', 'b c.obj']);
  });

  test('the empty page offers examples', { timeout: 400_000 }, async () => {
    const { page, button, picture, layers } = await visiting((await hosting()).url);
    for (const [name, layer] of [
      ['Orbital', 'orbital.nrrd'],
      ['Phantom', 'phantom.nrrd'],
      ['Cyclone', 'cyclone.csv'],
    ]) {
      await page.getByRole('button', { name }).click();
      await eventually(layers).toContain(layer);
      const image = await picture();
      expect(new Set(new Uint32Array(new Uint8Array(image.pixels).buffer)).size).toBeGreaterThan(500);
      await button('Undo').click();
    }
  });

  test('`interlume view` serves a store and a detached header', async () => {
    const files = {
      ...under('a.zarr', await pyramid()),
      'b.mhd': metaImage({ ElementDataFile: 'b.raw' }),
      'b.raw': pack('uint8', ramp(24)),
    };
    const { picture, layers, tab, page } = await viewing(files, ['a.zarr', 'b.mhd']);
    expect(shareChanged(await picture())).toBeGreaterThan(0.05);
    expect(await layers()).toEqual(['a.zarr', 'b.mhd']);
    await tab('Analysis');
    await eventually(() => page.getByRole('region', { name: 'Bricks' }).textContent()).toMatch(/Entered by rays1 /);
  });

  test('a scene file that changes on disk reloads, with data that has changed, and the view stays', async () => {
    const sceneIn = (color) => sceneFile([{ source: 'a.obj', color, shading: 'none' }]);
    const { folder, picture, page, canvas, scene, failure } = await viewing(
      { 's.json': sceneIn('red'), 'a.obj': TRIANGLE },
      ['s.json'],
    );
    expect(colorAt(await picture())).toEqual(RED);
    await canvas.press('+');
    writeFileSync(join(folder, 's.json'), '{ "layers": [');
    await page.getByRole('alert').waitFor();
    expect(await failure()).toMatch(/s\.json: is not valid JSON/);
    writeFileSync(join(folder, 'a.obj'), `${TRIANGLE}f 3 2 1\n`);
    writeFileSync(join(folder, 's.json'), sceneIn('blue'));
    await page.getByText('2 triangles').waitFor();
    expect(colorAt(await picture())).toEqual(BLUE);
    expect((await scene()).camera.height).toBeCloseTo(20 / 1.2);
  });
}
