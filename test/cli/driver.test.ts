import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { fails, interlume, succeeds } from '../support/cli.ts';
import { filesOf } from '../support/folder.ts';
import { workspace } from './files.ts';

const REGISTER_HOOKS = "(await import('node:module')).register('./hooks.mjs', import.meta.url);";

/** Files that put this module in the place of `webgpu`, under `STAND_IN`. It may import the real one as `dawn`. */
function standIn(module: string) {
  const dawn = pathToFileURL(createRequire(import.meta.url).resolve('webgpu')).href;
  return {
    'webgpu.mjs': module,
    'hooks.mjs': `const urls = { webgpu: new URL('webgpu.mjs', import.meta.url).href, dawn: ${JSON.stringify(dawn)} };
      export const resolve = (name, context, next) => next(urls[name] ?? name, context);`,
    'stand-in.mjs': REGISTER_HOOKS,
  };
}
const STAND_IN = { NODE_OPTIONS: '--import ./stand-in.mjs' };

/** Dawn finds no adapter, as on a machine with no driver at all. */
const NO_DRIVER = standIn('export const create = () => ({ requestAdapter: async () => null });');
const TELLTALE = standIn("console.error('webgpu was loaded'); process.exit(3);");
/** The device is lost at its first submit after the file LOST_AFTER has come to exist. */
const FAILING = standIn(`
  import { existsSync } from 'node:fs';
  import { globals } from 'dawn';
  export * from 'dawn';
  const { GPUAdapter, GPUQueue } = globals;
  const [{ requestDevice }, { submit }] = [GPUAdapter.prototype, GPUQueue.prototype];
  let device;
  GPUAdapter.prototype.requestDevice = async function (wanted) {
    return (device = await requestDevice.call(this, wanted));
  };
  GPUQueue.prototype.submit = function (commands) {
    submit.call(this, commands);
    if (existsSync(process.env.LOST_AFTER)) device.destroy();
  };`);

test('doctor names the adapter and its limits, and draws on it', () => {
  const report = succeeds(workspace(), 'doctor');
  expect(report).toMatch(/^adapter +\S/m);
  expect(report).toMatch(/^maxTextureDimension3D +[\d,]+$/m);
  expect(report).toMatch(/test picture came out right/);
});

test.each(['doctor', 'render scene.json -o out.png'])('with no driver, %s names the packages to install', (args) => {
  const message = fails(workspace(NO_DRIVER), args, STAND_IN);
  const advice = process.platform === 'linux' ? '.*"apt-get install libegl1 libgles2 libgl1-mesa-dri"' : '';
  expect(message).toMatch(new RegExp(`^no graphics driver was found${advice}`));
});

test('--help, info and convert do not so much as load the driver', () => {
  const folder = workspace(TELLTALE);
  for (const args of ['--help', 'render --help', 'info square.vtk', 'info head.nii.gz', 'convert head.nii.gz a.zarr'])
    expect(succeeds(folder, args, STAND_IN), args).not.toBe('');
  expect(interlume(folder, 'doctor', STAND_IN).status).toBe(3);
});

test('--help and info load no code of the renderer or of the schema', () => {
  const folder = workspace({
    'hooks.mjs': `export async function load(url, context, next) {
      const module = await next(url, context);
      if (/#region src.(render.renderer|scene.schema).ts/.test(module.source ?? '')) throw new Error('too much');
      return module;
    }`,
    'stand-in.mjs': REGISTER_HOOKS,
  });
  for (const args of ['--help', 'info square.vtk', 'info head.nii.gz'])
    expect(succeeds(folder, args, STAND_IN), args).not.toBe('');
  expect(fails(folder, 'render scene.json -o out.png', STAND_IN)).toContain('too much');
});

test('a device that is lost in the middle of a frame is named, and the earlier picture stays', () => {
  const folder = workspace({ ...FAILING, 'out.png': 'earlier' });
  const before = filesOf(folder);
  const message = fails(folder, 'render scene.json -o out.png', { ...STAND_IN, LOST_AFTER: 'scene.json' });
  expect(message).toMatch(/^the graphics device was lost/);
  expect(filesOf(folder)).toEqual(before);
});

test('a film that loses its device keeps its frames, and the same command finishes it', () => {
  const [folder, whole, args] = [workspace(FAILING), workspace(FAILING), 'render scene.json --orbit 4 -o %d.png'];
  expect(fails(folder, args, { ...STAND_IN, LOST_AFTER: '1.png' })).toMatch(/^the graphics device was lost/);
  expect(Object.keys(filesOf(folder)).filter((name) => name.includes('.png'))).toEqual(['0.png', '1.png']);
  for (const each of [folder, whole]) succeeds(each, args);
  expect(filesOf(folder)).toEqual(filesOf(whole));
});
