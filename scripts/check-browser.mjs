// Draws scene files with the bundled library in Chromium, on SwiftShader, and checks them against Node's pictures.
// Usage, after `npm run build`: node scripts/check-browser.mjs SCENE.json...
// A scene's data must lie in its folder. CHROMIUM names the browser, if it is not `chromium` on the PATH.
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createRenderer, loadScene } from 'interlume';
import { build, preview } from 'vite';
import { launchChromium } from './chromium.mjs';

/** Two rasterisers may give an edge to different pixels, and round differently. */
const MOST_LEVELS = 3;
const MOST_SHARE_OFF = 0.005;

async function serve(root, scenes) {
  const library = JSON.stringify(fileURLToPath(new URL('../dist/index.js', import.meta.url)));
  await writeFile(join(root, 'page.js'), `import * as interlume from ${library}; globalThis.interlume = interlume;`);
  await writeFile(join(root, 'index.html'), '<script type="module" src="./page.js"></script>');
  // As `mpa`, it answers 404 for a file that is not there, which a Zarr reader relies on.
  const config = { root, configFile: false, logLevel: 'error', appType: 'mpa' };
  await build(config);
  for (const [at, scene] of scenes.entries())
    await cp(dirname(scene), join(root, 'dist', `${at}`), { recursive: true });
  return preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
}

async function drawOnPage(url) {
  const { createRenderer, loadScene } = globalThis.interlume;
  const renderer = await createRenderer();
  try {
    const { pixels, stats } = await renderer.render(await loadScene(url));
    return { pixels, exact: stats.exact };
  } finally {
    renderer.destroy();
  }
}

function shareOff(ours, theirs) {
  let count = 0;
  for (let at = 0; at < ours.length; at += 4) {
    if ([0, 1, 2].some((channel) => !(Math.abs(ours[at + channel] - theirs[at + channel]) <= MOST_LEVELS))) count++;
  }
  return (4 * count) / ours.length;
}

async function faultOf(page, renderer, scene, url) {
  const { pixels, stats } = await renderer.render(await loadScene(scene));
  const inBrowser = await page.evaluate(drawOnPage, url);
  const share = shareOff(pixels, inBrowser.pixels);
  if (share > MOST_SHARE_OFF) return `${(100 * share).toFixed(1)}% of the pixels differ`;
  if (inBrowser.exact !== stats.exact) return `exact is ${inBrowser.exact}`;
}

const scenes = process.argv.slice(2);
if (scenes.length === 0) throw new Error('name the scene files to draw');
const root = await mkdtemp(join(tmpdir(), 'interlume-browser-'));
const server = await serve(root, scenes);
const browser = await launchChromium('swiftshader');
const renderer = await createRenderer();
try {
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  for (const [at, scene] of scenes.entries()) {
    const url = `${at}/${encodeURIComponent(basename(scene))}`;
    const fault = await faultOf(page, renderer, scene, url).catch((error) => error.message);
    console.log(fault ? `FAIL ${scene}: ${fault}` : `ok   ${scene}`);
    if (fault) process.exitCode = 1;
  }
} finally {
  renderer.destroy();
  await Promise.all([browser.close(), server.close(), rm(root, { recursive: true })]);
}
