import { expect, test } from 'vitest';
import { BLACK, BLUE, colorAt, expectSamePicture, RED, shareChanged } from '../../support/pictures.ts';
import { eventually, pixelsOf, viewing } from './pages.ts';
import { BALL, cube, HALVES, NAMES, sceneFile, TETRAHEDRON, TRIANGLE } from './samples.ts';

const halves = () => ({
  's.json': sceneFile([{ source: 'halves.nrrd', shading: 'none', labels: { names: 'names.ctbl' } }]),
  'halves.nrrd': HALVES,
  'names.ctbl': NAMES,
});
const closeTo = (numbers, digits = 6) => numbers.map((number) => expect.closeTo(number, digits));

export function looking() {
  test('the mouse, the keys, the marker and two fingers move the view', async () => {
    const { page, canvas, drag, picture, button, scene } = await viewing({ 'a.obj': TRIANGLE }, undefined, {
      hasTouch: true,
    });
    const first = await picture();
    const cameraNow = async () => (await scene()).camera;
    const distanceOf = ({ position, target }) => Math.hypot(...position.map((part, axis) => part - target[axis]));
    const start = await cameraNow();

    await drag(canvas, 60, 20);
    expect(shareChanged(await picture(), first)).toBeGreaterThan(0.02);
    expect(await cameraNow()).toMatchObject({ target: start.target, up: start.up });
    await drag(canvas, 30, 0, 'right');
    expect((await cameraNow()).target).not.toEqual(start.target);
    await button('First view').click();
    expectSamePicture(await picture(), first, 0);

    await canvas.hover();
    await page.mouse.wheel(0, -250);
    await eventually(async () => distanceOf(await cameraNow())).toBeCloseTo(distanceOf(start) / Math.SQRT2);
    const session = await page.context().newCDPSession(page);
    const fingers = (gap) => [-gap, gap].map((x, id) => ({ x: 500 + x, y: 200, id }));
    for (const [type, touchPoints] of [
      ['touchStart', fingers(30)],
      ['touchMove', fingers(60)],
      ['touchEnd', []],
    ])
      await session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await eventually(async () => distanceOf(await cameraNow())).toBeCloseTo(distanceOf(start) / Math.SQRT2 / 2);

    await button('View from +Z').press('Enter');
    await button('Orthographic').click();
    await button('Fit').click();
    expect(await cameraNow()).toMatchObject({ target: [0, 0, 2.5], up: [0, 1, 0], height: expect.closeTo(12.48) });
    await canvas.press('ArrowLeft');
    expect((await cameraNow()).position[0]).toBeGreaterThan(1);
  });

  test('a drag shows drafts, rest brings the exact picture, and an idle viewer draws nothing', async () => {
    const slow = sceneFile([{ source: 'ball.nrrd' }], { render: { step: 0.05, antialias: 2 } });
    const { page, canvas, done, field, engine } = await viewing({ 's.json': slow, 'ball.nrrd': BALL }, ['s.json']);
    const widthNow = () => canvas.evaluate(({ width }) => width);
    const full = await widthNow();
    await canvas.hover();
    await page.mouse.down();
    for (let step = 0; (await widthNow()) === full; step++) await page.mouse.move(520 + (step % 40), 210);
    await page.mouse.move(500, 200);
    expect([await field('Quality').textContent(), await canvas.getAttribute('data-state')]).toEqual([
      'Preview',
      'refining',
    ]);
    await page.mouse.up();
    await done();
    expect([await field('Quality').textContent(), await widthNow()]).toEqual(['Exact', full]);

    await engine().evaluate(() => {
      globalThis.submits = 0;
      GPUQueue.prototype.submit = () => submits++;
    });
    await page.mouse.move(480, 190);
    await page.waitForTimeout(1000);
    expect(await engine().evaluate(() => submits)).toBe(0);
  });

  test('objects are searched, hidden, shown alone and recoloured, and the probe names them', async () => {
    const { page, canvas, button, field, picture, scene } = await viewing(halves(), ['s.json']);
    const sides = async () => {
      const image = await picture();
      return [-40, 40].map((x) => colorAt(image, (image.width >> 1) + x));
    };
    expect(await sides()).toEqual([RED, BLUE]);
    await button('Hide West').click();
    expect(await sides()).toEqual([BLACK, BLUE]);
    await button('Solo West').click();
    expect(await sides()).toEqual([RED, BLACK]);
    await button('Solo West').click();
    await field('Search objects').fill('eas');
    expect(await page.getByRole('rowheader').allTextContents()).toEqual(['East']);
    await field('Colour of East').fill('#00ff00');
    expect(await sides()).toEqual([RED, [0, 1, 0]]);

    await button('Probe').click();
    await canvas.click({ position: { x: 130, y: 200 } });
    await eventually(() => field('Probe').textContent()).toMatch(/West \(1\)halves\.nrrd-4\.\d+, -2\.\d+, 6/);
    await field('Mode of East').selectOption('dvr');
    expect((await scene()).layers[0].labels.objects[2]).toEqual({ color: '#00ff00', mode: 'dvr' });
    await button('Legend').click();
    await eventually(() => page.locator('.marks').textContent()).toMatch(/West\s+East/);
  });

  test('a label map takes its names from a table that is picked, and its values from a scan', async () => {
    const files = {
      's.json': sceneFile([{ source: 'halves.nrrd' }, { source: 'ball.nrrd', visible: false }]),
      'halves.nrrd': HALVES,
      'ball.nrrd': BALL,
    };
    const { page, button, field, scene, folder } = await viewing({ ...files, 'names.ctbl': NAMES }, ['s.json']);
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('From a colour table…').click()]);
    await chooser.setFiles(`${folder}/names.ctbl`);
    await field('Scan').selectOption({ label: 'ball.nrrd' });
    await field('Mode of East').selectOption('mip');
    expect((await scene()).layers[0]).toMatchObject({
      source: `${folder}/ball.nrrd`,
      labels: { source: `${folder}/halves.nrrd`, names: 'names.ctbl', objects: { 2: { mode: 'mip' } } },
    });
  });

  test('three slices share a crosshair, and tell the value there', async () => {
    const { button, field, page } = await viewing(
      { 'ramp.nrrd': cube((x, y, z) => 120 + 8 * x + 4 * y + 2 * z) },
      undefined,
      { viewport: { width: 1000, height: 400 } },
    );
    await button('Slices').click();
    const values = () => field('Values at the crosshair').textContent();
    await eventually(values).toBe('0, 0, 0value 120');
    for (const key of ['ArrowRight', 'ArrowRight', 'PageUp']) await field('Across Z slice').press(key);
    await field('Across X slice').press('ArrowLeft');
    await eventually(values).toBe('2, -1, 1value 134');
    expect(await page.locator('.slice .caption').allTextContents()).toEqual([
      'Across Z 1',
      'Across Y -1',
      'Across X 2',
    ]);
    const image = await pixelsOf(field('Across Z slice').locator('canvas'));
    const greyAt = (x, y) => colorAt(image, (image.width >> 1) + x, (image.height >> 1) + y)[0];
    expect([greyAt(20, 0) > greyAt(0, -20), greyAt(0, -20) > greyAt(0, 0), greyAt(0, 0) > 0.3]).toEqual([
      true,
      true,
      true,
    ]);
    await field('Across Z slice').click({ position: { x: 80, y: 20 } });
    await eventually(values).toMatch(/^-[\d.]+, [\d.]+, 1value/);
  });

  test('a clip plane is added, slid, tilted and flipped', async () => {
    const { page, tab, button, picture, drag, scene } = await viewing(
      { 's.json': sceneFile([{ source: 'a.obj' }]), 'a.obj': TRIANGLE },
      ['s.json'],
    );
    const whole = shareChanged(await picture());
    await tab('Clipping');
    await button('X').click();
    expect(shareChanged(await picture()) / whole).toBeCloseTo(0.5, 1);
    const { height } = await page.locator('canvas').first().boundingBox();
    await drag(page.locator('.handles .disc'), height / 10, 0);
    expect((await scene()).layers[0].clip).toEqual([{ point: closeTo([2, 0, 2.5], 1), normal: [1, 0, 0] }]);
    await drag(page.locator('.handles .tip'), 0, 0.16 * height);
    await button('Keep the other side').click();
    expect((await scene()).layers[0].clip[0].normal).toEqual(closeTo([-Math.SQRT1_2, -Math.SQRT1_2, 0], 1));
  });

  test('the time slider shows a step of a series, and plays them all', async () => {
    const steps = {
      'run_1.obj': TRIANGLE,
      'run_2.obj': `${TRIANGLE}f 3 2 1\n`,
      'run_4.obj': `${TRIANGLE}f 3 2 1\nf 1 2 3\n`,
    };
    const { page, field, button, scene } = await viewing(
      { 's.json': sceneFile([{ source: 'run_%d.obj' }]), ...steps },
      ['s.json'],
    );
    await field('Time').fill('2');
    await page.getByText('3 triangles').waitFor();
    expect((await scene()).time).toBe(4);
    await button('Play').click();
    for (const count of ['1 triangle', '2 triangles'])
      await page.waitForFunction((text) => document.body.textContent.includes(text), count, { polling: 10 });
    await button('Pause').click();
  });

  test('the analysis is live, stands in for the picture, and switches strategies', async () => {
    const sheets = [0, 1, 2].map(() => ({ source: 'a.obj', opacity: 0.3 }));
    const files = {
      's.json': sceneFile([...sheets, { source: 'a.vtk', visible: false }]),
      'a.obj': TRIANGLE,
      'a.vtk': TETRAHEDRON,
    };
    const { page, tab, field, picture, done, scene } = await viewing(files, ['s.json']);
    await tab('Analysis');
    await done();
    const text = (name) => page.getByRole('region', { name }).textContent();
    expect(await text('Depth complexity')).toMatch(/Median3.*Greatest3/);
    expect(await text('Stages')).toMatch(/resolve[\d.,]+ ms/);
    await field('In the view').selectOption('complexity');
    expect(colorAt(await picture()).map((part) => Math.round(255 * part))).toEqual([253, 231, 37]);

    await field('Store').selectOption('dfb');
    await field('Resolve').selectOption('static');
    await field('Local array').fill('2');
    await field('Local array').press('Enter');
    await done();
    expect([await field('Quality').textContent(), await text('Memory of each store')]).toEqual([
      'Approximate',
      expect.stringContaining('dfb is in use'),
    ]);
    await field('In the view').selectOption('rays');
    expect((await scene()).render.view).toBe('rays');
    expect(await field('In the view').locator('option[value=k]').count()).toBe(1);
  });
}
