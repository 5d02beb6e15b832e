import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fromRows } from '../../src/math/affine.ts';
import { faultOf } from '../support/faults.ts';
import { gzip, join as joinBytes, nifti, nrrd, pack, ramp } from '../support/writers.ts';
import { indicesOf, omeZarr, readByZarrita, under } from '../support/zarr.ts';
import { openVolume, readVoxels, valuesOf } from '../support/zarr-reading.ts';
import { netCdf } from '../weather/files.ts';
import { GRID_VARIABLES } from '../weather/samples.ts';
import { converted, type Field, niftiOf, noise, SIZE } from './converting.ts';

describe('zarrita reads level 0 back equal', () => {
  test.each(['none', 'lz4', 'zstd', 'gzip'] as const)('with the codec %s, and so does Interlume', async (codec) => {
    const { level, store, levels } = await converted(gzip(niftiOf(noise)), { codec });
    expect(await level(0)).toEqual(valuesOf(SIZE, noise));
    expect(await readVoxels(openVolume(store))).toEqual(valuesOf(SIZE, noise));
    expect(levels).toEqual([SIZE, [19, 10, 18], [10, 5, 9]]);
  });

  test.each([
    ['int16', [0.25, -1000], 'float32'],
    ['int16', [-0.25, 2 ** 30], 'float64'],
    ['int32', [2, 1], 'float64'],
  ] as const)('as real values, from %s scaled by %j', async (type, scaling, written) => {
    const result = await converted(niftiOf(noise, { type, scaling }));
    expect(result.type).toBe(written);
    expect(await result.level(0)).toEqual(valuesOf(SIZE, noise).map((value) => scaling[0] * value + scaling[1]));
  });

  test('of every time step', async () => {
    const { store } = await converted(nifti({ dims: [2, 3, 4, 5] }));
    expect(await readByZarrita(store, '0')).toMatchObject({ shape: [5, 4, 3, 2], data: Int16Array.from(ramp(120)) });
  });

  test('of volumes whose voxels lie between each other', async () => {
    const { level } = await converted(nrrd({ dimension: '4', sizes: '2 2 1 2' }, pack('uint8', ramp(8))));
    expect(await level(0)).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
  });

  test('of a store, whose channels keep their looks', async () => {
    const value = (t, c, z, y, x) => noise(x + t, y + 2 * c, z);
    const shape = [2, 2, 19, 5, 21];
    const channels = [
      { label: 'a', color: '0080FF', window: { start: 1, end: 2 }, active: false },
      { color: 'FF0000' },
    ];
    const levels = [{ shape, chunks: [1, 2, 5, 3, 21], value }];
    const { level, attributes } = await converted(
      under('in', await omeZarr({ axes: 'tczyx', levels, attributes: { omero: { channels } } })),
    );
    expect(await level(0)).toEqual(indicesOf(shape).map((index) => value(...index)));
    expect(attributes.omero).toMatchObject({ channels });
  });

  test('of a raw file', async () => {
    const raw = { shape: SIZE, type: 'float32', endian: 'big', spacing: [1, 2, 3], offset: 3 } as const;
    const file = joinBytes(Uint8Array.of(0x1f, 0x8b, 8), pack('float32', valuesOf(SIZE, noise), true));
    const { level, attributes } = await converted(file, { raw });
    expect(await level(0)).toEqual(valuesOf(SIZE, noise));
    expect(attributes.multiscales[0].datasets[0].coordinateTransformations[0].scale).toEqual([3, 2, 1]);
    expect(await faultOf(() => converted(file, { raw: { ...raw, type: 'int16' } }))).toMatch(
      /holds 103,603 bytes, but .* take 51,803/,
    );
  });

  test('of slices too wide to hold', async () => {
    const shape = [2100, 2050, 2];
    const values = new Float64Array(2100 * 2050 * 2);
    for (let at = 0; at < values.length; at += 997) values[at] = at;
    const { store } = await converted(new Uint8Array(values.buffer), {
      raw: { shape, type: 'float64' },
      chunkSize: 256,
    });
    expect(Buffer.from((await readByZarrita(store, '0')).data.buffer).equals(Buffer.from(values.buffer))).toBe(true);
  });
});

test('thick slices are reduced last, and a linear field stays in place at every level', async () => {
  const field: Field = (x, y, z) => x + 100 * y + 4 * z;
  const sform = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 4, 0];
  const { levels, level, attributes } = await converted(niftiOf(field, { dims: [128, 8, 6], type: 'float32', sform }));
  expect(levels.join(' ')).toBe('128,8,6 64,4,6 32,2,6 16,1,3');
  for (const [at, { coordinateTransformations }] of attributes.multiscales[0].datasets.entries()) {
    const [{ scale }, { translation }] = coordinateTransformations;
    const world = (axis: number, index: number) => scale[axis] * index + translation[axis];
    expect(await level(at)).toEqual(valuesOf(levels[at], (x, y, z) => world(2, x) + 100 * world(1, y) + world(0, z)));
  }
});

test('an oblique, mirrored transform is kept exactly', async () => {
  const sform = [-0.6, 0.8, 0.1, 10, 0.8, 0.6, 0, -20, 0, 0, 3, 30];
  const { header } = await openVolume((await converted(nifti({ sform, magic: 'n+2' }))).store);
  expect(header).toMatchObject({ worldFromIndex: fromRows(sform), unit: 'millimeter' });
});

test('a store from LPS is known to have been turned', async () => {
  const file = nrrd({ space: 'LPS', 'space directions': '(1,0,0) (0,1,0) (0,0,1)' }, pack('uint8', ramp(24)));
  expect((await openVolume((await converted(file)).store)).header.wasLps).toBe(true);
});

test('empty chunks are left out, but not those with NaN', async () => {
  const field: Field = (x, y, z) => (x + y + z === 0 ? NaN : Number(x === 36 && y === 19 && z === 34));
  const { store } = await converted(niftiOf(field, { type: 'float32' }));
  const keys = readdirSync(join(store, '0'), { recursive: true }).filter((key) => key.length === 5);
  expect(keys.sort()).toEqual(['0/0/0', '2/1/2']);
});

test('means leave out NaN and infinities, and round halves to even', async () => {
  const row = async (type, values) =>
    (
      await converted(
        niftiOf((x) => values[x] ?? 0, { dims: [17, 1, 1], type }),
        { labels: false },
      )
    ).level(1);
  expect((await row('float32', [NaN, 3, NaN, NaN, Infinity, 5, 1, 2])).slice(0, 4)).toEqual([3, NaN, 5, 1.5]);
  expect((await row('int16', [1, 2, 2, 3, -1, -2, -2, -3])).slice(0, 4)).toEqual([2, 2, -2, -2]);
});

describe('labels', () => {
  const IDS = [0, 16777216, 16777217, 4294967295];
  const objects: Field = (x, y, z) => IDS[(Math.floor(x / 7) + Math.floor(y / 9) + Math.floor(z / 11)) % 4];
  const segmentation = niftiOf(objects, { type: 'uint32' });
  const marked = segmentation.slice();
  marked.set(pack('int16', [1002]), 68);

  test.each([
    ['option', segmentation, true],
    ['file', marked, undefined],
    ['values', segmentation, undefined],
  ])('are never averaged, told by the %s', async (toldBy, file, labels) => {
    const result = await converted(file, { labels });
    expect(result.labels).toEqual({ toldBy, channels: [0] });
    for (const level of [1, 2]) expect(new Set(await result.level(level))).toEqual(new Set(IDS));
    expect((await openVolume(result.store)).header.objects).toEqual(toldBy === 'values' ? undefined : []);
  });

  test('are averaged on request', async () => {
    expect(new Set(await (await converted(marked, { labels: false })).level(1)).size).toBeGreaterThan(IDS.length);
  });

  test('in a sheet one voxel thick last', async () => {
    const { level } = await converted(
      niftiOf((x) => (x === 5 ? 9 : 0)),
      { labels: true },
    );
    expect(new Set(await level(2))).toEqual(new Set([0, 9]));
  });

  test.each<[string, Field]>([
    ['noise', noise],
    ['a ramp along z', (_x, _y, z) => z],
    [
      'a ball with a soft edge',
      (x, y, z) => Math.round(Math.max(0, Math.min(255, 100 * (16 - Math.hypot(x - 18, y - 10, z - 17))))),
    ],
    ['blocks of fractions', (x) => Math.floor(x / 9) / 4],
  ])('are not seen in %s', async (_, field) => {
    expect((await converted(niftiOf(field, { type: 'float32' }))).labels).toBeUndefined();
  });
});

describe('ranges', () => {
  const field: Field = (x, y, z) => (x < 16 && z < 16 ? NaN : x === 1030 ? Infinity : noise(x, y, z) + 9 * x);
  const dims = [1050, 18, 18];

  test('are those of the blocks that a box touches, at every level', async () => {
    const { store, levels, level } = await converted(niftiOf(field, { dims, type: 'float32' }));
    const reader = await openVolume(store);
    const boxes = [
      [0, [0, 0, 0], [15, 17, 15]],
      [0, [15, 16, 0], [16, 16, 16]],
      [0, [1000, -1, 3], [2000, 3, 3]],
      [1, [40, 0, 0], [70, 8, 8]],
    ];
    for (const [at, first, last] of boxes) {
      const touched = valuesOf(levels[at], (...voxel) =>
        Number(voxel.every((index, axis) => index >> 4 >= first[axis] >> 4 && index >> 4 <= last[axis] >> 4)),
      );
      const values = (await level(at)).filter((value, index) => touched[index] && !Number.isNaN(value));
      expect(await reader.pyramid(0).rangeOf(at, first, last)).toEqual([Math.min(...values), Math.max(...values)]);
    }
    const finite = Float32Array.from(valuesOf(dims, field)).filter(Number.isFinite).sort();
    expect(reader.keptRange(0)).toEqual([finite[0], finite.at(-1)]);
  });

  test.each(['ranges', 'ranges/0/0'])('rule nothing out when %s is lost', async (lost) => {
    const { store } = await converted(niftiOf(noise));
    rmSync(join(store, lost), { recursive: true });
    expect(await (await openVolume(store)).pyramid(0).rangeOf(0, [0, 0, 0], [1, 1, 1])).toEqual([-Infinity, Infinity]);
  });
});

test('progress rises to 1', async () => {
  const shares: number[] = [];
  await converted(niftiOf(noise), { onProgress: (share) => shares.push(share) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] < 0.5, shares.at(-1)]).toEqual([true, 1]);
});

test('on an uneven axis, values are interpolated, and ids are not', async () => {
  const { level, lat } = GRID_VARIABLES;
  const lon = ['lon', [0, 1, 4], { units: 'degrees_east' }];
  const region = ['level lat lon', ramp(18).map((at) => [1, 2, 8][at % 3])];
  const file = netCdf({ level: 3, lat: 2, lon: 3 }, { level, lat, lon, region });
  const firstRow = async (labels) => (await (await converted(file, { labels })).level(0)).slice(0, 5);
  expect(await firstRow(false)).toEqual([1, 2, 4, 6, 8]);
  expect(await firstRow(true)).toEqual([1, 2, 2, 8, 8]);
});
