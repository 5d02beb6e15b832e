import { expect, test } from 'vitest';
import { fails, succeeds } from '../support/cli.ts';
import { workspace } from './files.ts';

/** Makes Dawn find no adapter, as on a machine with no driver at all. */
const NO_DRIVER = {
  'webgpu.mjs': 'export const create = () => ({ requestAdapter: async () => null });',
  'hooks.mjs': `export const resolve = (name, context, next) =>
    next(name === 'webgpu' ? new URL('webgpu.mjs', import.meta.url).href : name, context);`,
  'no-driver.mjs': "(await import('node:module')).register('./hooks.mjs', import.meta.url);",
};

test('doctor names the adapter and its limits, and draws on it', () => {
  const report = succeeds(workspace(), 'doctor');
  expect(report).toMatch(/^adapter +\S/m);
  expect(report).toMatch(/^maxTextureDimension3D +[\d,]+$/m);
  expect(report).toMatch(/test picture came out right/);
});

test.each(['doctor', 'render scene.json -o out.png'])('with no driver, %s names the packages to install', (args) => {
  const message = fails(workspace(NO_DRIVER), args, { NODE_OPTIONS: '--import ./no-driver.mjs' });
  const advice = process.platform === 'linux' ? '.*"apt-get install libegl1 libgles2 libgl1-mesa-dri"' : '';
  expect(message).toMatch(new RegExp(`^no graphics driver was found${advice}`));
});

test('info needs no driver', () => {
  expect(succeeds(workspace(NO_DRIVER), 'info square.vtk', { NODE_OPTIONS: '--import ./no-driver.mjs' })).toMatch(
    /mesh/,
  );
});
