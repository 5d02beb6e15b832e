import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import * as browser from '../../src/browser/index.ts';
import * as node from '../../src/node/index.ts';
import { readPng, run } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { expectColor } from '../support/pictures.ts';

const namesIn = (library) => Object.keys(library).sort();

test('the public exports', () => {
  expect(namesIn(browser)).toMatchInlineSnapshot(`
    [
      "InterlumeError",
      "createCells",
      "createGrid",
      "createLines",
      "createMesh",
      "createRenderer",
      "loadData",
      "loadFilm",
      "loadScene",
      "orbit",
      "overlaySvg",
    ]
  `);
  expect(namesIn(node).filter((name) => !(name in browser))).toMatchInlineSnapshot(`
    [
      "convert",
      "writePng",
    ]
  `);
  expect(node).toMatchObject(Object.fromEntries(Object.keys(browser).map((name) => [name, expect.any(Function)])));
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
