// Installs the package as a user would, from its tarball and from the git URL of what is committed, and tries it.
// Usage, after `npm ci`: node scripts/check-install.mjs
// CHROMIUM names the browser, if it is not `chromium` on the PATH.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { build, preview } from 'vite';
import { launchChromium, serving, settled } from './chromium.mjs';

const MOST_MB = 200;
const COMPILERS = [
  'cc',
  'c++',
  'gcc',
  'g++',
  'clang',
  'clang++',
  'make',
  'cmake',
  'ninja',
  'node-gyp',
  'rustc',
  'cargo',
];
const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const DATA = join(CHECKOUT, 'test/fixtures/released/0.1');
/** Of `scripts/install/draw.ts`. */
const ORANGE = [204, 102, 0, 255];

const root = mkdtempSync(join(tmpdir(), 'interlume-install-'));
const env = { ...process.env, PATH: [join(root, 'bin'), process.env.PATH].join(delimiter) };
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const filesBelow = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

async function check(what, work) {
  const note = await work();
  console.log(`ok   ${what}${note ? `: ${note}` : ''}`);
}

function install(app, spec) {
  cpSync(join(CHECKOUT, 'scripts/install'), app, { recursive: true });
  cpSync(DATA, join(app, 'public'), { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', spec);
  const mb = filesBelow(join(app, 'node_modules')).reduce((sum, path) => sum + statSync(path).size, 0) / 1e6;
  assert.ok(mb < MOST_MB, `it takes ${mb} MB`);
  return `${mb.toFixed(0)} MB`;
}

/** Text, maps, pyramids and their threads all need files of their own. */
function render(app) {
  for (const name of ['volumes', 'trajectories']) {
    run(app, join(app, 'node_modules/.bin/interlume'), 'render', `public/${name}.json`, '-o', 'out.png');
    const [drawn, released] = [join(app, 'out.png'), join(DATA, `${name}.png`)].map(
      (path) => decode(readFileSync(path)).data,
    );
    const off = released.filter((value, at) => !(Math.abs(value - drawn[at]) <= 4)).length;
    assert.ok(off < 0.01 * released.length, `${name} is not drawn as it was released`);
  }
}

async function onPage(browser, url, work) {
  const page = await browser.newPage({ viewport: { width: 800, height: 500 } });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(url);
  assert.deepEqual([await settled(page), ...faults], ['done']);
  await work?.(page);
  await page.close();
}

async function view(app, browser) {
  const args = ['node_modules/.bin/interlume', 'view', 'public/cortex.obj', '--port', '0', '--no-open'];
  const { url, child } = await serving(args, app);
  await onPage(browser, url).finally(() => child.kill());
}

/** The libraries' own declarations are checked too, and neither Node's types nor WebGPU's are at hand. */
function checkTypes(app) {
  const tsc = [process.execPath, join(CHECKOUT, 'node_modules/typescript/bin/tsc'), '--strict', '--target', 'es2022'];
  run(app, ...tsc, '--module', 'nodenext', 'in-node.ts');
  run(app, ...tsc, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit', 'on-page.ts');
}

function importInNode(app) {
  assert.deepEqual(JSON.parse(run(app, process.execPath, 'in-node.js')), ORANGE);
}

async function importInVite(app, browser) {
  const ofNode = [];
  const watcher = {
    name: 'node-code',
    generateBundle() {
      ofNode.push(
        ...[...this.getModuleIds()].filter((id) =>
          /browser-external|^node:|node_modules.(webgpu|koffi|commander)\b/.test(id),
        ),
      );
    },
  };
  const config = { root: app, configFile: false, logLevel: 'error', appType: 'mpa', plugins: [watcher] };
  await build(config);
  const scripts = filesBelow(join(app, 'dist/assets')).filter((path) => path.endsWith('.js'));
  ofNode.push(...scripts.filter((path) => /["'`]node:\w|EGL_PLATFORM/.test(readFileSync(path, 'utf8'))));
  assert.deepEqual(ofNode, []);
  const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } });
  try {
    await onPage(browser, server.resolvedUrls.local[0], async (page) =>
      assert.deepEqual(JSON.parse(await page.title()), ORANGE),
    );
  } finally {
    await server.close();
  }
}

const browser = await launchChromium();
try {
  mkdirSync(join(root, 'bin'));
  for (const name of COMPILERS)
    writeFileSync(join(root, 'bin', name), `#!/bin/sh\necho "${name} was asked for" >&2\nexit 127\n`, { mode: 0o755 });
  const tarball = join(root, run(CHECKOUT, 'npm', 'pack', '--pack-destination', root).trim().split('\n').at(-1));
  await check('publint', () => void run(CHECKOUT, 'npx', 'publint', '--strict', tarball));
  run(root, 'git', 'clone', '--quiet', CHECKOUT, 'clone');

  for (const [way, spec] of Object.entries({ tarball, git: `git+${pathToFileURL(join(root, 'clone'))}` })) {
    const app = join(root, way);
    await check(`${way}: installs`, () => install(app, spec));
    await check(`${way}: renders`, () => render(app));
    await check(`${way}: serves the viewer`, () => view(app, browser));
    await check(`${way}: its types check`, () => checkTypes(app));
    await check(`${way}: imports in Node`, () => importInNode(app));
    await check(`${way}: imports in a Vite app, with no Node code`, () => importInVite(app, browser));
  }
} finally {
  await browser.close();
  rmSync(root, { recursive: true });
}
