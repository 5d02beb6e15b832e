import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { openData } from '../../src/formats/open.ts';
import { readRegion, wholeOf } from '../../src/formats/regions.ts';
import { mapPoint, scaling } from '../../src/math/affine.ts';
import { openSource } from '../../src/node/open-source.ts';
import { isSceneFile } from '../../src/scene/scene-file.ts';
import { succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { type ImageSpec, indicesOf, omeZarr, under, zarrGroup } from '../support/zarr.ts';
import { expectVolume, openFiles, openVolume, VOLUME } from '../support/zarr-reading.ts';
import { expectClose, failure } from './reading.ts';

describe.each([2, 3] as const)('on Zarr %i', (version) => {
  /** Each voxel holds its own position along one axis, before the transform of the whole pyramid. */
  function positions(axis: number, steps: number[][], shifted: boolean): ImageSpec['levels'] {
    return steps.map((scale) => {
      const translation = scale.map((step) => (shifted ? (step - 1) / 2 : 0));
      const value = (...index: number[]) => scale[axis] * index[axis] + translation[axis];
      return { shape: scale.map((step) => 8 / step), type: 'float32', scale, translation, value };
    });
  }

  test.each([
    ['scales 1, 2, 4 and translations 0, 0.5, 1.5', (step) => [step, step, step], true, {}],
    ['no translations', (step) => [step, step, step], false, {}],
    ['z unreduced', (step) => [1, step, step], true, {}],
    [
      'a transform on the whole pyramid',
      (step) => [step, step, step],
      true,
      { scale: [5, -3, 2], translation: [7, 8, 9] },
    ],
  ])('every level stays in place with %s', async (_, scaleOf, shifted, whole: Partial<ImageSpec>) => {
    for (const axis of [0, 1, 2]) {
      const levels = positions(axis, [1, 2, 4].map(scaleOf), shifted);
      const pyramid = (await openFiles(await omeZarr({ version, levels, ...whole }))).pyramid(0);
      expect(pyramid.levels).toHaveLength(3);
      for (const [level, { dims, step, origin }] of pyramid.levels.entries()) {
        const { values } = await readRegion(pyramid, level, wholeOf(dims));
        const world = indicesOf(dims.toReversed()).map((index) => {
          const finest = index.reverse().map((at, along) => origin[along] + step[along] * at);
          return mapPoint(pyramid.worldFromIndex, finest)[2 - axis];
        });
        expectClose(
          world,
          [...values].map((value) => value * (whole.scale?.[axis] ?? 1) + (whole.translation?.[axis] ?? 0)),
        );
      }
    }
  });

  test('a bioformats2raw container opens by its first image', async () => {
    const image = under('0', await omeZarr({ version, levels: [VOLUME] }));
    await expectVolume(openFiles({ ...zarrGroup(version, { 'bioformats2raw.layout': 3 }), ...image }));
  });

  test('channels have the hints of omero, where those are valid', async () => {
    const channels = [
      { label: 'DAPI', color: '0000FF', window: { start: 3, end: 200 }, active: false },
      { color: 'green', window: { start: 1, end: 1 } },
    ];
    const levels = [{ shape: [3, 2, 2], value: () => 1, scale: [1, 0.5, 0.25] }];
    const { header } = await openFiles(
      await omeZarr({ version, axes: 'cyx', levels, attributes: { omero: { channels } } }),
    );
    expect(header).toMatchObject({ dims: [2, 2, 1], volumes: 3, worldFromIndex: scaling([0.25, 0.5, 0.25]) });
    expect(header.channels).toEqual([
      { name: 'DAPI', color: [0, 0, 1], window: [3, 200], active: false },
      { active: true },
      { active: true },
    ]);
  });

  test('a store is named by its folder or its metadata, also from a scene file', async () => {
    const folder = folderWith({ ...under('data', await omeZarr({ version, levels: [VOLUME] })), 'scene.json': '{}' });
    const scene = await openSource(join(folder, 'scene.json'));
    const names = version === 2 ? ['data/.zattrs', 'data/.zgroup', 'data/0/.zarray'] : ['data/zarr.json'];
    for (const name of ['data', 'data/', 'data/0', ...names]) {
      expect(await isSceneFile(await scene.sibling(name))).toBe(false);
      await expectVolume(openData(await scene.sibling(name)));
      await expectVolume(openVolume(join(folder, name)));
    }
  });
});

test('levels without transforms cover the same box', async () => {
  const files = await omeZarr({ levels: [8, 2].map((size) => ({ shape: [1, 2, 8, size, size], value: () => 1 })) });
  const reader = await openFiles({
    ...files,
    ...zarrGroup(2, { multiscales: [{ datasets: [{ path: '0' }, { path: '1' }] }] }),
  });
  expect(reader.header.channels).toHaveLength(2);
  expect(reader.pyramid(0).levels[1]).toMatchObject({ step: [4, 4, 1], origin: [1.5, 1.5, 0] });
});

test('a level of another type is left out, with a warning', async () => {
  const warnings: string[] = [];
  const files = await omeZarr({ levels: [VOLUME, { shape: [3, 3, 4], type: 'float32', value: () => 1 }] });
  expect((await openFiles(files, { warn: (message) => warnings.push(message) })).pyramid(0).levels).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/^a.zarr: the level "1" differs/)]);
});

test.each([
  [{ multiscales: undefined }, /is neither a Zarr array nor an OME-Zarr image/],
  [{ plate: {} }, /is a plate/],
  [{ multiscales: [{ datasets: [{ path: '../other' }] }] }, /datasets.0.path is missing or not valid/],
  [{ multiscales: [{ datasets: [{ path: '0' }, { path: '1' }] }] }, /lacks the array "1"/],
  [{ multiscales: [{ axes: ['y', 'x'], datasets: [{ path: '0' }] }] }, /its list of axes/],
  [
    { multiscales: [{ datasets: [{ path: '0', coordinateTransformations: [{ type: 'scale', scale: [1, 0, 1] }] }] }] },
    /singular/,
  ],
  [{ interlume: { version: 2 } }, /interlume attribute is of version 2, and this Interlume reads up to version 1/],
])('%j is refused', async (attributes, cause) => {
  expect(await failure('a.zarr', openFiles(await omeZarr({ levels: [VOLUME], attributes })))).toMatch(cause);
});

test('info reads chunks only with --scan, and nothing beyond the edge counts', async () => {
  const levels = [
    { ...VOLUME, fill: 255, codec: 'gzip' },
    { shape: [3, 3, 4], value: () => 1, scale: [2, 2, 2] },
  ] as const;
  const files = await omeZarr({ levels });
  const facts = JSON.parse(succeeds(folderWith({ ...files, '0/2.1.0': 'damaged' }), 'info . --json'));
  expect(facts).toMatchObject({
    levels: [
      [7, 5, 6],
      [4, 3, 3],
    ],
    chunks: [4, 2, 2],
    channels: ['0'],
  });
  expect(facts.range).toBeUndefined();
  expect(succeeds(folderWith(files), 'info . --scan')).toMatch(/levels +7 × 5 × 6, 4 × 3 × 3\n.*range +0 to 210\n/s);
});
