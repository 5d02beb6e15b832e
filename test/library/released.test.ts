// Files as a release wrote or read them must open for ever. Never change or redraw them; add a folder for a new release.
// Their data is made from formulas, and each PNG was drawn from the scene file of its name.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { describe, expect, onTestFinished, test } from 'vitest';
import { convert, createRenderer, loadFilm, loadScene, writePng } from '../../src/node/index.ts';
import { readJson, readPng } from '../support/cli.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { colorAt, expectPixels, shareChanged } from '../support/pictures.ts';
import { useRenderer } from '../support/rendering.ts';

const RELEASED = 'test/fixtures/released';
const { drawData } = useRenderer();

/** Another driver may give an edge to another pixel. */
function expectAsReleased(frame, picture): void {
  expect([frame.width, frame.height]).toEqual([picture.width, picture.height]);
  expectPixels(frame, (x, y) => colorAt(picture, x, y), 4, 0.01 * frame.width * frame.height);
}

describe.each(readdirSync(RELEASED))('of release %s', (release) => {
  const folder = join(RELEASED, release);
  const stills = readdirSync(folder).flatMap((name) => /^(?!film)(.*)\.json$/.exec(name)?.[1] ?? []);

  test.each(stills)('%s draws as it did, from its scene file and from its PNG', async (name) => {
    for (const input of [`${name}.json`, `${name}.png`])
      expectAsReleased(await drawData(join(folder, input)), readPng(folder, `${name}.png`));
  });

  test('a film draws as it did, and so does the PNG of a frame', async () => {
    const [film, renderer] = [await loadFilm(join(folder, 'film.json')), await createRenderer()];
    onTestFinished(() => renderer.destroy());
    expect(film).toMatchObject({ frames: 3, fps: 10 });
    for (const frame of [0, 1, 2]) {
      const picture = readPng(folder, `film-${frame}.png`);
      expectAsReleased(await renderer.render(await film.scene(frame)), picture);
      expectAsReleased(await renderer.render(await loadScene(join(folder, `film-${frame}.png`))), picture);
    }
  });

  test('the PNG of data files draws them, in whatever is now their automatic look', async () => {
    const scene = await loadScene(join(folder, 'files.png'));
    expect(scene.layers.map(({ type }) => type)).toEqual(['volume', 'volume', 'mesh']);
    expect(shareChanged(await drawData(join(folder, 'files.png')))).toBeGreaterThan(0.1);
  });

  test('a pyramid has the picture of the volume that it was made from', async () => {
    const set = { 'layers.0.source': 'head.nrrd', 'layers.0.time': null, 'layers.0.field': null };
    expectAsReleased(await drawData(join(folder, 'volumes.json'), set), readPng(folder, 'volumes.png'));
  });
});

test('a PNG and a pyramid state the version of their format', async () => {
  const [folder, head] = [folderWith(), join(RELEASED, '0.1/head.nrrd')];
  await writePng(
    join(folder, 'a.png'),
    { width: 1, height: 1, pixels: new Uint8ClampedArray(4) },
    await loadScene(head),
  );
  expect(JSON.parse(decode(readFileSync(join(folder, 'a.png'))).text['Interlume scene']).scene.version).toBe(1);
  await convert(head, join(folder, 'a.zarr'));
  expect(readJson(folder, 'a.zarr/.zattrs').interlume.version).toBe(1);
});

test('a scene of a later version says so, whatever keys it has', async () => {
  expect(await faultOf(() => loadScene({ version: 2, hologram: true }))).toMatch(/^version: .*a later Interlume/);
});
