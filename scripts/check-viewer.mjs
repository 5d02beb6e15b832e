// The viewer's slow checks, in Chromium. Usage, after `npm run build`: node scripts/check-viewer.mjs CHECK ARGUMENT
//   done SCENE...   each scene reaches `done`, with an exact picture that is not blank
//   drag SCENE      a frame during a drag takes at most a quarter of an exact one, at the scene's size and the window's
//   explore SERVER  the volume that `node SERVER --serve` offers can be turned, made denser, zoomed into and sliced
import { launchChromium, serving, settled } from './chromium.mjs';

const MOST_SHARE = 0.25;
const DRAG_FRAMES = 30;
const MOST_MEGABYTES = 1024;
const PATIENCE = 600_000;

const [check, ...subjects] = process.argv.slice(2);
const children = [];
const browser = await launchChromium();

async function started(args) {
  const { url, child } = await serving(args);
  children.push(child);
  return url;
}

async function viewing(input, { viewport = { width: 1280, height: 800 }, onResponse } = {}) {
  const page = await browser.newPage({ viewport });
  if (onResponse) page.context().on('response', onResponse);
  page.setDefaultTimeout(PATIENCE);
  await page.goto(await started(['dist/cli.js', 'view', input, '--port', '0', '--no-open']));
  await expectDone(page);
  return page;
}

async function expectDone(page) {
  if ((await settled(page, PATIENCE)) !== 'done') throw new Error(await page.getByRole('alert').textContent());
  const quality = await page.getByLabel('Quality').textContent();
  if (quality !== 'Exact') throw new Error(`the badge says ${quality}`);
  if ((await colorsOf(page.locator('canvas').first())) < 2) throw new Error('the picture is blank');
}

function colorsOf(canvas) {
  return canvas.evaluate(
    (own) => new Set(new Uint32Array(own.getContext('2d').getImageData(0, 0, own.width, own.height).data.buffer)).size,
  );
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Drags to and fro without a pause, and gives the time from each frame on the canvas to the next. */
async function dragging(page, frames) {
  const { x, y, width, height } = await page.locator('canvas').first().boundingBox();
  await page.evaluate(() => {
    const context = document.querySelector('canvas').getContext('2d');
    globalThis.shown = [];
    context.putImageData = (...image) => {
      CanvasRenderingContext2D.prototype.putImageData.apply(context, image);
      shown.push(performance.now());
    };
  });
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (let step = 1; (await page.evaluate(() => shown.length)) <= frames; step++)
    await page.mouse.move(x + width / 2 + 40 * Math.sin(step / 10), y + height / 2);
  const times = await page.evaluate(() => shown);
  await page.mouse.up();
  return times.slice(1).map((time, at) => time - times[at]);
}

async function dragShare(page) {
  const [drafts, exact] = [[], []];
  for (let round = 0; round < 3; round++) {
    drafts.push(...(await dragging(page, DRAG_FRAMES / 3)));
    await expectDone(page);
    exact.push(Number(await page.locator('[data-ms]').getAttribute('data-ms')));
  }
  const size = await page
    .locator('canvas')
    .first()
    .evaluate(({ width, height }) => `${width} × ${height}`);
  const share = median(drafts) / median(exact);
  console.log(
    `${size}: ${median(drafts).toFixed(0)} ms a frame in a drag, ${median(exact).toFixed(0)} ms exact, a share of ${share.toFixed(2)}`,
  );
  if (share > MOST_SHARE) process.exitCode = 1;
}

const CHECKS = {
  async done() {
    for (const scene of subjects) {
      await (await viewing(scene)).close();
      console.log(`done ${scene}`);
    }
  },
  async drag() {
    const page = await viewing(subjects[0]);
    await dragShare(page);
    await page.getByRole('tab', { name: 'Scene' }).click();
    await page.getByLabel('Keep to size').check();
    await expectDone(page);
    await dragShare(page);
  },
  async explore() {
    const source = await started([subjects[0], '--serve']);
    let bytes = 0;
    const count = (response) => {
      if (response.url().startsWith(source) && response.ok()) bytes += 64 ** 3;
    };
    const page = await viewing(source, { viewport: { width: 822, height: 560 }, onResponse: count });
    const report = async (what) => {
      const start = performance.now();
      await expectDone(page);
      console.log(
        `${what}: exact ${((performance.now() - start) / 1000).toFixed(1)} s later, ${(bytes / 2 ** 20).toFixed(0)} MB read so far`,
      );
    };
    await report('opened');
    await report(`turned, at ${median(await dragging(page, 10)).toFixed(0)} ms a frame`);
    // Through the automatic look, light goes a thousand voxels deep, and a close view would need gigabytes of them.
    await page.getByLabel('Path length', { exact: true }).fill('4');
    await page.keyboard.press('Enter');
    await page.locator('canvas').first().press('o');
    for (let step = 0; step < 16; step++) await page.keyboard.press('+');
    await report('18 times closer');
    await page.getByRole('button', { name: 'Slices' }).click();
    await page.getByLabel('Values at the crosshair').getByText('value').waitFor();
    while ((await colorsOf(page.getByLabel('Across Z slice').locator('canvas'))) < 2) await page.waitForTimeout(200);
    await report('sliced');
    if (!(bytes > 0 && bytes < MOST_MEGABYTES * 2 ** 20)) throw new Error(`${bytes} bytes were read`);
  },
};

try {
  if (!Object.hasOwn(CHECKS, check) || !subjects.length)
    throw new Error('give done, drag or explore, and what to check');
  await CHECKS[check]();
} finally {
  await browser.close();
  for (const child of children) child.kill();
}
