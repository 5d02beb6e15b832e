import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { expect, inject, test } from 'vitest';
import { readPng, succeeds } from '../../support/cli.ts';
import { folderWith } from '../../support/folder.ts';
import { colorAt, expectPixels, expectSamePicture, RED, shareChanged } from '../../support/pictures.ts';
import { hosting, viewing, visiting } from './pages.ts';
import { BALL, HALVES, NAMES, sceneFile, TRIANGLE } from './samples.ts';

/** The browser's driver and Node's may give an edge to different pixels, and round differently. */
function expectDrawnAlike(image, other) {
  expect([image.width, image.height, shareChanged(other) > 0.05]).toEqual([other.width, other.height, true]);
  expectPixels(image, (x, y) => colorAt(other, x, y), 3, 0.003 * image.width * image.height);
}

export function keeping() {
  test('a saved scene gives the canvas its picture, from any folder', async () => {
    const files = { 'ball.nrrd': BALL, 'a.obj': TRIANGLE, 'halves.nrrd': HALVES, 'names.ctbl': NAMES };
    const { page, canvas, drag, button, picture, scene } = await viewing(files);
    await page.locator('.layer').nth(2).click();
    await button('Hide West').click();
    await drag(canvas, 40, 15);
    const shown = await picture();
    const elsewhere = folderWith({ 'saved.json': JSON.stringify(await scene()) });
    succeeds(elsewhere, 'render saved.json -o out.png');
    expectDrawnAlike(readPng(elsewhere, 'out.png'), shown);
  });

  test('a scene of dropped files names them, and a picture of any size carries it', async () => {
    const { page, drop, choose, field, scene, download, done } = await visiting((await hosting()).url);
    await done();
    await drop({ 's.json': sceneFile([{ source: 'a.obj' }], { overlay: { title: 'A title' } }), 'a.obj': TRIANGLE });
    await done();
    expect((await scene()).layers).toEqual([{ source: 'a.obj' }]);
    await choose('Save', 'Picture');
    await field('Keep the shape').uncheck();
    await field('Width').fill('2100');
    await field('Height').fill('300');
    const folder = folderWith({ 'saved.png': await download(), 'a.obj': TRIANGLE });
    succeeds(folder, 'render saved.png -o again.png');
    const [saved, again] = ['saved.png', 'again.png'].map((name) => readPng(folder, name));
    expect([saved.width, saved.height, shareChanged(saved) > 0.01]).toEqual([2100, 300, true]);
    expect(shareChanged(saved, again)).toBeLessThan(1e-4);
    expect(await page.getByRole('menuitem', { name: 'Copy a link', includeHidden: true }).isDisabled()).toBe(true);
  });

  test('a picture that is dropped with its data opens as the scene that it carries', async () => {
    const folder = folderWith({ 'data/a.obj': TRIANGLE });
    succeeds(folder, 'render data/a.obj -o figure.png --size 64x48 --set layers.0.opacity=0.25');
    const { drop, done, scene } = await viewing({ 'b.obj': TRIANGLE });
    await drop({ 'figure.png': readFileSync(join(folder, 'figure.png')), 'a.obj': TRIANGLE });
    await done();
    expect((await scene()).layers).toEqual([{ source: 'a.obj', opacity: 0.25 }]);
  });

  test('a link restores the view of data at URLs', async () => {
    const { url } = await hosting({ 'data/s.json': sceneFile([{ source: 'a.obj' }]), 'data/a.obj': TRIANGLE });
    const first = await visiting(`${url}?url=/data/s.json`);
    await first.done();
    await first.field('Colour value').fill('#ff8800');
    await first.drag(first.canvas, 25, 10);
    await first.choose('Save', 'Copy a link');
    await first.page.getByText('has been copied').waitFor();
    const link = await first.page.evaluate(() => navigator.clipboard.readText());
    expectSamePicture(await (await visiting(link)).picture(), await first.picture(), 0);
    expect(await (await visiting(link.slice(0, -20))).failure()).toMatch(/link is damaged/);
  });

  test('one call embeds a canvas that can be turned, in an app that Vite builds', async () => {
    const program = `import { embed } from ${JSON.stringify(join(inject('built'), 'embed.mjs'))};
      embed(document.querySelector('div'), { layers: [{ source: '/a.obj', color: 'red', shading: 'none' }] }).then((view) => { globalThis.view = view; });`;
    const root = folderWith({
      'index.html': '<div style="width:200px"></div><script type="module" src="./app.js"></script>',
      'app.js': program,
    });
    const warnings = [];
    const onwarn = ({ message }) => warnings.push(message);
    await build({
      root,
      base: './',
      configFile: false,
      logLevel: 'silent',
      build: { minify: false, reportCompressedSize: false, rollupOptions: { onwarn } },
    });
    expect(warnings.filter((message) => /node:|externalized/.test(message))).toEqual([]);

    const { page, canvas, picture, drag } = await visiting(
      (await hosting({ 'a.obj': TRIANGLE }, join(root, 'dist'))).url,
    );
    const before = await picture();
    expect([before.width, before.height, colorAt(before)]).toEqual([200, 150, RED]);
    await drag(canvas, 40, 10);
    expect(shareChanged(await picture(), before)).toBeGreaterThan(0.02);
    expect(await page.evaluate(() => view.load('/absent.obj').catch(({ message }) => message))).toMatch(
      /absent\.obj: the server answers 404/,
    );
    await page.evaluate(() => view.destroy());
    expect(await page.locator('canvas, button').count()).toBe(0);
  });
}
