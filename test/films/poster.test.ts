import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { drawTiles, tilesOf } from '../../src/node/film/picture.ts';
import { createLines, createMesh, loadScene } from '../../src/node/index.ts';
import { writePngRows } from '../../src/node/png.ts';
import { fails, succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { watchedRenderer } from '../support/watched.ts';
import { ramp } from '../support/writers.ts';
import { square } from './files.ts';

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

test('the shares of a poster give the very file of one run, text and all', () => {
  // Two tiles across, and two down.
  const scene = {
    size: [260, 200],
    render: { antialias: 8 },
    background: 'transparent',
    layers: [{ source: 'a.vtk', field: 'heat', opacity: 0.5 }],
    overlay: { title: 'Across the seam', colorBars: true, axes: true, fontSize: 14 },
  };
  const folder = folderWith({ 'a.vtk': square(0, 1), 'scene.json': JSON.stringify(scene) });
  succeeds(folder, 'render scene.json -o one.png');
  const command = 'render scene.json -o all.png';
  for (const share of [0, 2]) succeeds(folder, `${command} --shard ${share}/3`);
  expect(readdirSync(join(folder, 'all.png.parts'))).toHaveLength(3);
  truncateSync(join(folder, 'all.png.parts/tile-00001.gz'), 100);
  expect(fails(folder, `${command} --assemble 3`)).toMatch(/^all\.png: shares 0-1 of 3 are missing: the tiles 1-2 /);
  for (const share of [0, 1]) succeeds(folder, `${command} --shard ${share}/3`);
  expect(fails(folder, `${command} --set dpi=300 --assemble 3`)).toMatch(/shares 0-2 of 3/);
  succeeds(folder, `${command} --assemble 3`, { INTERLUME_BACKEND: 'none' });
  expect(digest(readFileSync(join(folder, 'all.png')))).toBe(digest(readFileSync(join(folder, 'one.png'))));
  expect(existsSync(join(folder, 'all.png.parts'))).toBe(false);
});

const helix = (turn: number) =>
  ramp(40).flatMap((at) => [at / 10 - 2, 0.3 * Math.cos(at / 3 + turn), 0.5 + 0.3 * Math.sin(at / 3 + turn)]);
const floor = createMesh({ positions: [-3, -1, 0, 3, -1, 0, 3, 1, 0, -3, 1, 0], triangles: [0, 1, 2, 0, 2, 3] });

test.each(['hierarchy', 'optimization'])(
  'a tile that is drawn alone is that of the whole, with shadows and the occlusion mode %s',
  async (mode) => {
    const lines = createLines({
      positions: ramp(4).flatMap(helix),
      offsets: [0, 40, 80, 120, 160],
      fields: { rank: ramp(160) },
    });
    const describe = (keys, others) => ({
      size: [520, 24],
      render: { antialias: 4 },
      camera: { position: [0.3, -3, 2], target: [0, 0, 0.3], up: [0, 0, 1], height: 1 },
      layers: [
        { source: floor },
        { source: lines, radius: 0.08, opacity: 0.8, importance: { factors: { rank: {} } }, ...keys },
      ],
      ...others,
    });
    const scene = await loadScene(
      describe(
        { occlusion: { mode, blur: mode === 'hierarchy' }, shadows: {} },
        { lighting: { shadows: true, ambientOcclusion: true, resolution: 64 } },
      ),
    );
    const { renderer } = await watchedRenderer();
    const tiles = tilesOf(scene);
    expect(tiles).toHaveLength(2);
    const alone = [];
    await drawTiles(renderer, scene, { numbers: [1], take: async (_, { pixels }) => void alone.push(digest(pixels)) });
    const partOf = ({ pixels }) =>
      ramp(24).flatMap((row) => [...pixels.subarray(4 * (520 * row + tiles[1].x), 4 * 520 * (row + 1))]);
    const whole = partOf(await renderer.render(scene));
    expect(alone).toEqual([digest(Uint8Array.from(whole))]);
    expect(whole).not.toEqual(partOf(await renderer.render(await loadScene(describe({}, {})))));
  },
);

test.each([true, false])('a PNG is the same however its rows arrive, with alpha %s', async (alpha) => {
  const [width, height] = [701, 900];
  const pixels = new Uint8ClampedArray(4 * width * height).map((_, at) => 256 * ((Math.sin(at) * 1e4) % 1) ** 2);
  const folder = folderWith();
  const files = [];
  for (const rows of [height, 7]) {
    const path = join(folder, `${rows}.png`);
    await writePngRows(path, { size: [width, height], alpha }, async (add) => {
      for (let top = 0; top < height; top += rows)
        await add(pixels.subarray(4 * width * top, 4 * width * (top + rows)));
    });
    files.push(readFileSync(path));
  }
  expect(files[0].length).toBeGreaterThan(2 ** 20);
  expect(digest(files[0])).toBe(digest(files[1]));
  expect(digest(decode(files[0], { checkCrc: true }).data)).toBe(digest(pixels.filter((_, at) => alpha || at % 4 < 3)));
});
