import { describe, expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { scaling, toRows } from '../../src/math/affine.ts';
import { contentsOf, dropped, filesOf, SCANS, scan, scanValues } from '../support/scans.ts';
import { gzip, join, pack } from '../support/writers.ts';
import { expectClose, failure, openGrid } from './reading.ts';

const COLORS = [0, 20, 40].map((added) => scanValues((value) => value + added));
const NOISE = Array.from({ length: 96 * 96 }, (_, at) => Math.floor(at ** 2 / 7) % 251);

describe('a TIFF file', () => {
  const STACKS = [
    'plain',
    'big',
    'float',
    'half',
    'one-directory',
    'lzw',
    'deflate',
    'packbits',
    'zstd',
    'float-predictor',
  ];
  test.each(STACKS)('%s is a stack', async (name) => {
    const { header, volumes, warnings } = await contentsOf(scan(`tiff/${name}.tif`));
    expect([header.dims, volumes, warnings]).toEqual([[6, 4, 3], [scanValues()], []]);
  });

  test.each(['noise-tiles', 'noise-lzw'])('%s gives any rows', async (name) => {
    const reader = await openGrid(memorySource('a.tif.gz', gzip(SCANS[`tiff/${name}.tif`])));
    expect([...(await reader.readSlab(0, 1))]).toEqual(NOISE);
    expect([...((await reader.readRows?.(0, 60, 9, 0)) ?? [])]).toEqual(NOISE.slice(60 * 96, 69 * 96));
  });

  test('may have one bit for each pixel', async () => {
    const expected = scanValues((value) => Number(value % 3 === 0)).slice(0, 24);
    expect((await contentsOf(scan('tiff/bits.tif'))).volumes).toEqual([expected]);
  });

  test.each(['rgb', 'rgb-planar', 'rgb-palette', 'rgb-jpeg'])('%s gives its colours', async (name) => {
    const { names, volumes } = await contentsOf(scan(`tiff/${name}.tif`));
    expect(names).toEqual(['red', 'green', 'blue']);
    const errors = COLORS.flatMap((values, part) => values.map((value, at) => Math.abs(volumes[part][at] - value)));
    expect(Math.max(...errors)).toBeLessThanOrEqual(name === 'rgb-jpeg' ? 3 : 0);
  });

  /** Pages of two pixels, 0 and 1, of one bit each. A palette is two reds, two greens and two blues. */
  function withPalettes(...palettes: number[][]) {
    const pages = palettes.map((palette, page) => {
      const start = 8 + 92 * page;
      const tags = [
        [256, 1, 2],
        [257, 1, 1],
        [258, 1, 1],
        [262, 1, 3],
        [273, 1, start + 90],
        [320, 6, start + 78],
      ];
      const entries = tags.map(([tag, count, value]) => join(pack('uint16', [tag, 3]), pack('uint32', [count, value])));
      const next = pack('uint32', [page + 1 < palettes.length ? start + 92 : 0]);
      return join(pack('uint16', [tags.length]), ...entries, next, pack('uint16', palette), Uint8Array.of(0x40, 0));
    });
    return contentsOf(memorySource('a.tif', join('II*\0', pack('uint32', [8]), ...pages)));
  }

  test('may have another palette on each page', async () => {
    const [colors, greys] = [
      [1, 2, 3, 4, 5, 6],
      [7, 8, 7, 8, 7, 8],
    ];
    expect((await withPalettes(colors, greys)).volumes).toEqual([
      [1, 2, 7, 8],
      [3, 4, 7, 8],
      [5, 6, 7, 8],
    ]);
    expect(await failure('a.tif', withPalettes(greys, colors))).toMatch(/slice 1 has a palette of colours/);
  });

  test('may have an alpha', async () => {
    const { names, volumes } = await contentsOf(scan('tiff/rgba.tif'));
    expect([names?.[3], volumes[3]]).toEqual(['alpha', scanValues((value) => value + 60)]);
  });

  test.each(['imagej', 'shaped', 'stack.ome'])('%s has channels and time steps', async (name) => {
    const { names, volumes } = await contentsOf(scan(`tiff/${name}.tif`));
    expect(names).toHaveLength(2);
    expect(volumes).toEqual([0, 1000, 2000, 3000].map((added) => scanValues((value) => value + added)));
  });

  test.each([
    ['imagej', { window: [1000, 1150] }],
    ['stack.ome', { name: 'Zellkörper' }],
  ])('%s has voxel sizes, and says how its channels look', async (name, second) => {
    const { header } = await contentsOf(scan(`tiff/${name}.tif`));
    expectClose(toRows(header.worldFromIndex), toRows(scaling([0.5, 0.25, 3])));
    expect(header).toMatchObject({
      unit: 'micrometer',
      channels: [{ color: [0, 1, 0] }, { color: [1, 0, 1], ...second }],
    });
  });

  test('finds the other files of its OME set, and needs them all', async () => {
    const { '0.ome.tif': _, ...short } = filesOf('set');
    const renamed = (files) => contentsOf(memorySource('renamed.tif', SCANS['set/1.ome.tif'], files));
    expect((await renamed(filesOf('set'))).volumes).toEqual([scanValues()]);
    expect((await contentsOf(dropped(filesOf('set')))).volumes).toEqual([scanValues()]);
    expect(await failure('renamed.tif', renamed(short))).toBe('0.ome.tif: no such file');
  });
});

describe('a folder of slices', () => {
  const slices = Object.values(filesOf('tiff-slices'));
  const named = (...names: string[]) =>
    contentsOf(dropped(Object.fromEntries(names.map((name, at) => [name, slices[at % 3]]))));

  test.each(['tiff-slices', 'png-slices'])('%s is in natural order', async (folder) => {
    const { volumes, warnings } = await contentsOf(
      dropped({ ...filesOf(folder), '._z9.tif': join('x'), 'notes.txt': join('x') }),
    );
    expect([volumes, warnings]).toEqual([[scanValues()], []]);
  });

  test.each(['tiff-slices', 'png-slices'])('%s may be gzipped', async (folder) => {
    const packed = Object.entries(filesOf(folder)).map(([name, bytes]) => [`${name}.gz`, gzip(bytes)]);
    expect((await contentsOf(dropped(Object.fromEntries(packed)))).volumes).toEqual([scanValues()]);
  });

  test.each(['png-rgb', 'png-palette'])('%s gives its colours', async (folder) => {
    expect(await contentsOf(dropped(filesOf(folder)))).toMatchObject({
      volumes: COLORS,
      names: ['red', 'green', 'blue'],
    });
  });

  test('tells of a gap, and of an image that is named otherwise', async () => {
    const { header, warnings } = await named('z1.tif', 'z2.tif', 'z4.tif', 'preview.tif');
    expect(header.dims[2]).toBe(3);
    expect(warnings.join()).toMatch(/1 image not named like "z#.tif".*missing between "z2.tif" and "z4.tif"/);
  });

  test('never shuffles two stacks into one', async () => {
    expect(await failure('folder', named('a1.tif', 'a2.tif', 'b1.tif', 'b2.tif'))).toMatch(/several stacks/);
    expect(await failure('folder', named('z1c1.tif', 'z1c2.tif', 'z2c1.tif', 'z2c2.tif'))).toMatch(
      /count more than slices/,
    );
  });

  test.each([
    ['of another size', SCANS['tiff/noise-lzw.tif'], /^z12.tif: has 96 × 96 × 1 voxels of uint8.*but z9.tif has 6 × 4/],
    ['that is empty', join(), /^z12.tif: is empty/],
    ['that is cut short', SCANS['png-slices/z9.png'].slice(0, 50), /^z12.tif: is cut short/],
  ])('names a slice %s', async (_, bytes, cause) => {
    expect(await failure('folder', contentsOf(dropped({ ...filesOf('tiff-slices'), 'z12.tif': bytes })))).toMatch(
      cause,
    );
  });
});
