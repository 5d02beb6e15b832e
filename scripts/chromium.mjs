// Starts Chromium with WebGPU, and `interlume view` for it to look at. For the viewer's tests and checks.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chromium } from 'playwright-core';

const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
/** The first is several times faster, and needs Mesa's EGL. */
const DRIVERS = {
  llvmpipe: ['--use-webgpu-adapter=opengles', '--use-angle=gl-egl', '--ignore-gpu-blocklist', '--enable-gpu'],
  swiftshader: [
    '--use-webgpu-adapter=swiftshader',
    '--enable-features=Vulkan',
    '--use-vulkan=swiftshader',
    '--use-angle=swiftshader',
  ],
};

/** CHROMIUM names it, if it is not `chromium` on the PATH. Undefined where there is none. */
export function findChromium() {
  return process.env.CHROMIUM || spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout?.trim() || undefined;
}

/** CHROMIUM_DRIVER may be `swiftshader`. */
export function launchChromium(driver = process.env.CHROMIUM_DRIVER ?? 'llvmpipe') {
  const args = ['--enable-unsafe-webgpu', ...DRIVERS[driver], ...QUIET];
  return chromium.launch({
    executablePath: findChromium(),
    args,
    env: { ...process.env, EGL_PLATFORM: 'surfaceless' },
  });
}

/** Runs a Node program that prints a URL and goes on serving it. */
export async function serving(args, cwd) {
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
  const [line] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  if (child.exitCode !== null) throw new Error(`${args.join(' ')} ended with ${child.exitCode}`);
  return { url: String(line).trim(), child };
}

/** Waits until the page's first canvas is `done` or `error`, and tells which. */
export async function settled(page, timeout = 100_000) {
  const state = () => /^(done|error)$/.exec(document.querySelector('canvas')?.dataset.state ?? '')?.[0];
  return (await page.waitForFunction(state, null, { timeout, polling: 50 })).jsonValue();
}
