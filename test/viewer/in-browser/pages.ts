import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { build } from 'tsdown';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { launchChromium, serving, settled } from '../../../scripts/chromium.mjs';
import configs from '../../../tsdown.config.ts';
import { CLI } from '../../support/cli.ts';
import { folderWith } from '../../support/folder.ts';

/** Where `interlume view` of the tests' own build looks for it. */
export const BUILT = join(inject('built'), 'viewer');
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
/** The panels beside a small picture. */
const VIEWPORT = { width: 700, height: 400 };

let browser: Browser;

export function useBrowser() {
  beforeAll(async () => {
    await build({ ...configs[1], config: false, outDir: BUILT, checks: { pluginTimings: false } });
    browser = await launchChromium();
  });
  afterAll(() => browser.close());
}

/** A plain static host, with a folder under a sub-path and data files beside it. It never answers for `stalls.nii`, and gives a file that is a number as its status. */
export async function hosting(data = {}, folder = BUILT) {
  const sent: Record<string, Uint8Array> = {};
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.replace(/\?.*/, '').replace(/\/$/, '/index.html'));
    if (path.endsWith('stalls.nii')) return;
    if (typeof data[path.slice(1)] === 'number') return void response.writeHead(data[path.slice(1)]).end();
    try {
      sent[path] = path.startsWith('/some/where/')
        ? readFileSync(join(folder, path.slice(12)))
        : Buffer.from(data[path.slice(1)]);
      response.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' }).end(sent[path]);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/some/where/`, sent };
}

/** `interlume view` in a folder with these files, once its picture is done. */
export async function viewing(files, inputs = Object.keys(files), options = {}) {
  const folder = folderWith(files);
  const { url, child } = await serving([CLI, 'view', ...inputs, '--port', '0', '--no-open'], folder);
  onTestFinished(() => child.kill());
  const viewer = await visiting(url, options);
  await viewer.done();
  return { ...viewer, folder };
}

/** Every page is watched for faults of its own, and for requests to any host but the one that it came from. */
export async function visiting(url: string, { before = undefined, ...options } = {}) {
  const context = await browser.newContext({
    viewport: VIEWPORT,
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const [faults, requests] = [[], []];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  context.on('request', (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect([...faults, ...requests.filter((other) => new URL(other).origin !== new URL(url).origin)]).toEqual([]);
  });
  if (before) await page.addInitScript(before);
  await page.goto(url);

  const canvas = page.locator('canvas').first();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const alert = () => page.getByRole('alert').textContent();
  async function done() {
    if ((await settled(page)) !== 'done') throw new Error(await alert());
  }
  async function picture() {
    await done();
    return pixelsOf(canvas);
  }
  async function choose(menu: string, item: string) {
    await button(menu).click();
    await page.getByRole('menuitem', { name: item }).click();
  }
  /** Confirms the open dialog, and gives the file that comes of it. */
  async function download() {
    const [file] = await Promise.all([
      page.waitForEvent('download', { timeout: 100_000 }),
      page.getByRole('dialog').getByRole('button', { name: 'Save' }).click(),
    ]);
    return readFileSync(await file.path());
  }
  return {
    page,
    canvas,
    requests,
    button,
    done,
    picture,
    choose,
    download,
    field: (name) => page.getByLabel(name, { exact: true }),
    tab: (name) => page.getByRole('tab', { name }).click(),
    layers: () => page.locator('.layers .name').allTextContents(),
    async failure() {
      expect(await settled(page)).toBe('error');
      return alert();
    },
    async scene() {
      await choose('Save', 'Scene file');
      return JSON.parse(String(await download()));
    },
    /** From the middle of an element, in pixels. */
    async drag(element, right: number, down: number, button = 'left') {
      await element.hover();
      const { x, y, width, height } = await element.boundingBox();
      await page.mouse.down({ button });
      await page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
      await page.mouse.up({ button });
    },
    /** As from a file manager, with folders, and waits until the page has taken them up. */
    async drop(files, at = { x: 350, y: 200 }) {
      const folder = folderWith(files);
      const roots = [...new Set(Object.keys(files).map((name) => join(folder, name.split('/')[0])))];
      const session = await context.newCDPSession(page);
      await canvas.evaluate((own) => {
        globalThis.taken = new Promise((resolve) =>
          new MutationObserver(resolve).observe(own, { attributeFilter: ['data-state'] }),
        );
      });
      for (const type of ['dragEnter', 'dragOver', 'drop']) {
        await session.send('Input.dispatchDragEvent', {
          type,
          ...at,
          data: { items: [], files: roots, dragOperationsMask: 1 },
        });
        if (type === 'dragOver') await page.locator('.drop-zone').waitFor();
        if (type === 'dragOver')
          await session.send('Input.dispatchDragEvent', {
            type,
            ...at,
            data: { items: [], files: roots, dragOperationsMask: 1 },
          });
      }
      await page.evaluate(() => taken.then(() => undefined));
    },
    engine: () => page.workers().find((worker) => worker.url().endsWith('engine.js')),
  };
}

export async function pixelsOf(canvas) {
  const { base64, ...size } = await canvas.evaluate((own) => {
    const { width, height, data } = own.getContext('2d').getImageData(0, 0, own.width, own.height);
    return { width, height, base64: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')) };
  });
  return { ...size, pixels: Buffer.from(base64, 'base64') };
}

/** For what happens after the page has said that it is done. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
