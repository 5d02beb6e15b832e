import { expect, test } from 'vitest';
import { expectSamePicture } from '../../support/pictures.ts';
import { omeZarr, under } from '../../support/zarr.ts';
import { eventually, hosting, pixelsOf, viewing, visiting } from './pages.ts';
import { BALL, cube, sceneFile, TRIANGLE } from './samples.ts';

export function faults() {
  test('a file that fails to load shows why, and leaves the scene as it was', async () => {
    const { drop, picture, failure, layers, canvas, button, done } = await viewing({ 'a.obj': TRIANGLE });
    const before = await picture();
    await drop({ 'cut.nrrd': BALL.subarray(0, 999) });
    expect(await failure()).toMatch(/^cut\.nrrd: is cut short/);
    await drop({ 's.json': sceneFile([{ source: 'absent.nii' }]) });
    expect(await failure()).toMatch(/^absent\.nii: is not among the files/);
    expect(await layers()).toEqual(['a.obj']);
    expectSamePicture(await pixelsOf(canvas), before, 0);
    await button('Dismiss').click();
    await done();
    await canvas.press('+');
    await canvas.press('-');
    expectSamePicture(await picture(), before, 0);
  });

  test('text that is no scene, or no curve, is refused, and the panels go on', async () => {
    const { page, tab, button, field, layers } = await viewing({ 'ball.nrrd': BALL });
    await tab('Scene');
    await button('Edit the scene as text').click();
    await field('The scene as JSON').fill('[]');
    await button('Apply').click();
    expect(await page.getByRole('alert').textContent()).toBe('the scene: must be an object');
    await button('Cancel').first().click();

    await tab('Layers');
    await button('All other keys').click();
    await button('Transfer').click();
    const opacity = page.getByRole('region', { name: 'Transfer', exact: true }).getByLabel('Opacity', { exact: true });
    await opacity.fill('0.5');
    await opacity.press('Enter');
    await eventually(() => page.getByRole('alert').textContent()).toMatch(/^layers\.0\.transfer\.opacity: /);
    await button('Opacity point 1').waitFor();
    await button('Duplicate the layer').click();
    await eventually(layers).toEqual(['ball.nrrd', 'ball.nrrd']);
  });

  test('a load that stalls can be cancelled, and the next one works', async () => {
    const { url } = await hosting({ 'a.obj': TRIANGLE });
    const { page, canvas, button, choose, field, done, layers, drop } = await visiting(`${url}?url=/a.obj`);
    await done();
    await choose('Open', 'A URL');
    await field('URL').fill('/stalls.nii');
    await field('URL').press('Enter');
    await page.getByRole('progressbar', { name: 'Opening' }).waitFor();
    expect(await canvas.getAttribute('data-state')).toBe('loading');
    await button('Cancel').click();
    await done();
    await drop({ 'b.obj': TRIANGLE });
    await eventually(layers).toEqual(['a.obj', 'b.obj']);
  });

  test('a store whose server fails within a frame is named, and nothing spins for ever', async () => {
    const store = await omeZarr({ levels: [{ shape: [4, 4, 4], value: () => 9 }] });
    const failing = Object.entries(under('a.zarr', store)).map(([key, bytes]) => [
      key,
      /\/\.z/.test(key) ? bytes : 503,
    ]);
    const transfer = { color: [[0, 1, 1, 1]], opacity: [[0, 0.5]] };
    const { url } = await hosting({
      ...Object.fromEntries(failing),
      's.json': sceneFile([{ source: 'a.zarr', transfer }]),
    });
    expect(await (await visiting(`${url}?url=/s.json`)).failure()).toMatch(/a\.zarr.*503.*after 4 tries/);
  });

  test('a browser without WebGPU is told which ones have it', async () => {
    const { failure } = await visiting((await hosting()).url, { before: () => delete Navigator.prototype.gpu });
    expect(await failure()).toMatch(/Chrome.*Safari.*Firefox/);
  });

  test('a device that is lost, within a frame or at rest, rebuilds the same picture', async () => {
    const { canvas, picture, engine } = await viewing({ 'ball.nrrd': BALL });
    const before = await picture();
    await engine().evaluate(() => {
      const { createCommandEncoder } = GPUDevice.prototype;
      globalThis.devices = [];
      GPUDevice.prototype.createCommandEncoder = function () {
        if (!devices.includes(this)) devices.push(this);
        if (devices.length === 1) queueMicrotask(() => this.destroy());
        return createCommandEncoder.call(this);
      };
    });
    await canvas.press('+');
    await canvas.press('-');
    expectSamePicture(await picture(), before, 1);

    await canvas.evaluate((own) => own.getContext('2d').reset());
    await engine().evaluate(() => devices[1].destroy());
    await eventually(async () => (await pixelsOf(canvas)).pixels.equals(before.pixels)).toBe(true);
    expect(await engine().evaluate(() => devices.length)).toBe(3);
  });

  test('names from files stay text', async () => {
    const name = '<img src=x id=made>';
    const files = {
      's.json': sceneFile([{ source: `${name}.nrrd`, labels: { names: 'n.csv' } }], {
        overlay: { title: `</text>${name}`, legend: true },
      }),
      [`${name}.nrrd`]: cube((x) => Number(x > 0)),
      'n.csv': `id,name\n1,${name}\n`,
    };
    const { page, layers, drop, failure } = await viewing(files, ['s.json']);
    expect(await layers()).toEqual([`${name}.nrrd`]);
    expect(await page.getByRole('rowheader').textContent()).toBe(name);
    expect(await page.locator('.marks').textContent()).toContain(`</text>${name}`);
    await drop({ [`${name}.nii`]: 'nothing' });
    expect(await failure()).toContain(name);
    expect(await page.locator('#made').count()).toBe(0);
  });
}
