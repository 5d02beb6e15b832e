import { join } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import * as node from '../../src/node/index.ts';
import { readPng, run } from '../support/cli.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { expectColor, RED } from '../support/pictures.ts';
import { ABOVE } from '../support/rendering.ts';
import { sheet } from '../support/shapes.ts';

test('a description in place of a scene is refused, with the cure', async () => {
  const renderer = await node.createRenderer();
  onTestFinished(() => renderer.destroy());
  const description = { size: [1, 1], camera: ABOVE, render: { memory: {} }, layers: [sheet(0, RED)] };
  for (const wrong of [description, 'scene.json', node.loadScene(description), undefined])
    expect(await faultOf(() => renderer.render(wrong))).toMatch(/^scene: is not loaded.*await loadScene/);
});

test('a program draws typed arrays to a PNG with the built library, in silence, and then exits', () => {
  const program = `
    import { createGrid, createRenderer, loadScene, writePng } from ${JSON.stringify(join(inject('built'), 'node.mjs'))};
    const source = createGrid({ values: Uint8Array.of(1), dims: [1, 1, 1] });
    const transfer = { color: [[0, 1, 0.5, 0]], opacity: [[0, 0.8]], unit: 1 };
    const camera = { position: [0, 0, 3], height: 0.5 };
    const scene = await loadScene({ size: [3, 2], camera, layers: [{ source, transfer, shading: 'none' }] });
    const renderer = await createRenderer();
    await writePng('out.png', await renderer.render(scene));
    renderer.destroy();`;
  const folder = folderWith({ 'program.mjs': program });
  expect(run(folder, [process.execPath, 'program.mjs'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expectColor(readPng(folder, 'out.png'), [0.8, 0.4, 0]);
});
