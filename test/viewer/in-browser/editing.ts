import { expect, test } from 'vitest';
import { sceneJsonSchema } from '../../../src/scene/schema.ts';
import { BLUE, colorAt, expectSamePicture, RED, shareChanged } from '../../support/pictures.ts';
import { eventually, viewing } from './pages.ts';
import { BALL, PARCELS, sceneFile, TRIANGLE } from './samples.ts';

const TRANSFER = {
  color: [
    [50, 1, 0, 0],
    [200, 0, 0, 1],
  ],
  opacity: [
    [50, 0],
    [200, 0.3],
  ],
  unit: 1,
};
const ball = () => ({ 's.json': sceneFile([{ source: 'ball.nrrd', transfer: TRANSFER }]), 'ball.nrrd': BALL });

export function editing() {
  test('a drag of the transfer function reads and uploads no data, and is one step of undo', async () => {
    const { page, button, drag, picture, scene, requests, engine } = await viewing(ball(), ['s.json']);
    const before = await picture();
    await engine().evaluate(() => {
      const { createTexture } = GPUDevice.prototype;
      globalThis.made = [];
      GPUDevice.prototype.createTexture = function (descriptor) {
        made.push(descriptor.label);
        return createTexture.call(this, descriptor);
      };
    });
    const reads = () => requests.filter((url) => url.includes('/files/')).length;
    const readsBefore = reads();
    await drag(button('Opacity point 1'), 70, 0);
    const after = await picture();
    expect(shareChanged(after, before)).toBeGreaterThan(0.05);
    expect((await scene()).layers[0].transfer.opacity).toEqual([
      [expect.closeTo(108, -1), 0],
      [200, 0.3],
    ]);
    expect(reads()).toBe(readsBefore);
    expect(await engine().evaluate(() => [made.includes('tables'), made.includes('voxels')])).toEqual([true, false]);

    await button('Undo').click();
    expectSamePicture(await picture(), before, 0);
    await page.keyboard.press('Control+Shift+Z');
    expectSamePicture(await picture(), after, 0);
  });

  test('points are added, keyed and removed; curves are inverted, rescaled, mapped, preset and given a second dimension', async () => {
    const { page, button, field, scene, done } = await viewing(ball(), ['s.json']);
    const transfer = async () => {
      await done();
      return (await scene()).layers[0].transfer;
    };
    await page.locator('.plot.editable').click();
    expect((await transfer()).opacity[1]).toEqual([expect.closeTo(110, -1), expect.closeTo(0.25, 1)]);
    await button('Opacity point 2').press('Delete');
    await button('Opacity point 2').press('Shift+ArrowUp');
    await button('Colour point 1').focus();
    await field('Colour of the point').fill('#00ff00');
    await button('Invert').click();
    expect(await transfer()).toEqual({
      color: [
        [50, 0, 0, 1],
        [200, 0, 1, 0],
      ],
      opacity: [
        [50, 0],
        [200, 0.35],
      ],
      unit: 1,
    });
    await button('Rescale').click();
    await button('magma').click();
    expect(await transfer()).toMatchObject({
      color: 'magma',
      range: [0, 221],
      opacity: [
        [0, 0],
        [221, 0.35],
      ],
    });

    await field('By gradient').check();
    await button('Gradient level 1').press('ArrowUp');
    await button('Opacity point 2').press('Shift+ArrowUp');
    const [flat, steep] = (await transfer()).byGradient;
    expect([flat.opacity[1][1], steep.opacity[1][1], flat.gradient > 0]).toEqual([0.1, 0.35, true]);
    await field('Preset').selectOption('mr-tissue');
    expect(await transfer()).toEqual({ preset: 'mr-tissue' });
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), field('Preset').selectOption('/')]);
    const preset = JSON.stringify([{ Name: 'own', ColorSpace: 'RGB', RGBPoints: [0, 0, 1, 0, 9, 1, 0, 1] }]);
    await chooser.setFiles({ name: 'own.json', mimeType: 'application/json', buffer: Buffer.from(preset) });
    await eventually(transfer).toEqual({ preset: 'own.json' });
  });

  test('layers are hidden, edited by their keys, derived and removed, and a wrong value is taken back', async () => {
    const layers = ['red', 'blue'].map((color) => ({ source: 'a.obj', color, shading: 'none' }));
    const files = {
      's.json': sceneFile([...layers, { source: 'ball.nrrd', visible: false }]),
      'a.obj': TRIANGLE,
      'ball.nrrd': BALL,
    };
    const { page, button, field, picture, failure, choose, scene } = await viewing(files, ['s.json']);
    expect(colorAt(await picture())).toEqual(RED);
    await button('Hide a.obj').first().click();
    expect(colorAt(await picture())).toEqual(BLUE);
    await button('Undo').click();
    await field('Opacity').fill('0,2');
    await field('Opacity').press('Enter');
    expect(colorAt(await picture())).toEqual([0.2, 0, 0.8]);
    await field('Opacity').fill('7');
    await field('Opacity').press('Enter');
    expect(await failure()).toBe('layers.0.opacity: must be at most 1');
    expect(await field('Opacity').inputValue()).toBe('0.2');

    await button('Remove the layer').click();
    await page.locator('.layer').nth(1).click();
    await choose('Add layer', 'Isosurface');
    await page.getByText('isosurface ·').waitFor();
    expect((await scene()).layers.map(({ type, color }) => type ?? color)).toEqual(['blue', undefined, 'isosurface']);
  });

  test('every key of the scene and of a layer has a control, and every control a name', async () => {
    const { page, tab } = await viewing(ball(), ['s.json']);
    const { properties } = sceneJsonSchema();
    /** The keys of an object and of the objects in it, by their descriptions, which the controls have for tips. */
    const tipsOf = (schema, except) =>
      Object.entries(schema.properties ?? {}).flatMap(([key, own]) =>
        except.includes(key) ? [] : own.properties ? tipsOf(own, []) : (own.description?.replaceAll('`', '') ?? []),
      );
    const panels = {
      Layers: tipsOf(properties.layers.items.anyOf[0], ['visible']),
      Scene: tipsOf({ properties }, ['$schema', 'version', 'layers']),
    };
    for (const [name, tips] of Object.entries(panels)) {
      await tab(name);
      const folded = page.locator('[role=tabpanel] [aria-expanded=false]');
      while (await folded.count()) await folded.first().dispatchEvent('click');
      const shown = await page.locator('[role=tabpanel] [title]').evaluateAll((all) => all.map(({ title }) => title));
      expect(tips.length).toBeGreaterThan(15);
      expect(tips.filter((tip) => !shown.includes(tip))).toEqual([]);
      const nameless = (all) =>
        all.filter((own) => !own.hidden && !(own.ariaLabel || own.textContent)).map((own) => own.outerHTML);
      expect(await page.locator('button, input, select, [tabindex]').evaluateAll(nameless)).toEqual([]);
    }
  });

  test('trajectories are selected, weighed by a drawn curve, faded and shadowed', { timeout: 300_000 }, async () => {
    const files = {
      's.json': JSON.stringify({ background: 'white', layers: [{ source: 'a.csv' }] }),
      'a.csv': PARCELS,
    };
    const { page, field, button, picture, scene, tab, done } = await viewing(files, ['s.json']);
    const before = await picture();
    await field('Least pressure change').fill('250');
    await field('Least pressure change').press('Enter');
    await page.getByText('2 of 4 lines').waitFor();
    await field('Add a factor').selectOption('totalPressureDifference');
    await button('Factor point 1').press('Shift+ArrowUp');
    await field('Occlusion').selectOption('penalty');
    await field('Shadows').selectOption({ label: 'custom' });
    expect(shareChanged(await picture(), before)).toBeGreaterThan(0.005);
    expect((await scene()).layers[0]).toMatchObject({
      select: { minPressureDifference: 250 },
      importance: {
        factors: {
          totalPressureDifference: {
            curve: [
              [100, 0.1],
              [400, 1],
            ],
          },
        },
      },
      occlusion: { mode: 'penalty' },
      shadows: {},
    });
    await tab('Analysis');
    await field('In the view').selectOption('coverage');
    await done();
    await button('Legend').click();
    await eventually(() => page.locator('.marks').textContent()).toMatch(/Coverage/);
  });
}
