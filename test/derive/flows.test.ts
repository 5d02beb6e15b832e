import { describe, expect, test } from 'vitest';
import { createGrid, createMesh } from '../../src/data/create.ts';
import { integrate } from '../../src/derive/flow/integrate.ts';
import { streamlinesOf } from '../../src/derive/flow/lines.ts';
import { boxOfPoints } from '../../src/math/box.ts';
import { dot, length } from '../../src/math/vec3.ts';
import { valuesOf } from '../support/fields.ts';
import { folderWith } from '../support/folder.ts';
import { linesThrough } from '../support/shapes.ts';
import { nifti } from '../support/writers.ts';
import {
  cellsOf,
  derived,
  distance,
  gridOf,
  layersOf,
  linesOf,
  openEdges,
  pointsOf,
  vectorGrids,
  volumeOf,
  worst,
} from './measures.ts';

const circular = ([x, y]) => [-2 * y, 2 * x, 0];
const upward = vectorGrids(5, () => [0, 0, 1]);
const trace = (source, keys = {}, warnings?: string[]) => derived({ type: 'streamlines', source, ...keys }, warnings);

describe.each([
  ['grids', (vectorAt) => vectorGrids(9, vectorAt)],
  ['cells', (vectorAt) => cellsOf(9, { pressure: length, velocity: vectorAt })],
])('a streamline in %s', (_, make) => {
  test('returns to its seed in a circular flow', async () => {
    const seed = [0.6, 0, 0.1];
    const lines = await trace(make(circular), {
      seeds: { points: [seed] },
      direction: 'forward',
      length: 2 * Math.PI * 0.6,
    });
    const [line] = linesOf(lines);
    expect([distance(line[0], seed), line[1][1] > 0]).toEqual([0, true]);
    expect(distance(line.at(-1), seed)).toBeLessThan(1e-5);
    expect(worst(line.map(([x, y]) => Math.hypot(x, y) - 0.6))).toBeLessThan(1e-5);
    expect(worst(valuesOf(lines, 'speed').map((speed) => speed - 1.2))).toBeLessThan(1e-4);
  });

  test('runs with the flow from one face to the other', async () => {
    const lines = await trace(
      make(() => [0, 3, 0]),
      { seeds: { points: [[0.1, 0.5, 0.2]] } },
    );
    const distances = valuesOf(lines, 'distance');
    expect([distances[0], distances.at(-1)]).toEqual([expect.closeTo(-1.5, 3), expect.closeTo(0.5, 3)]);
    expect(distances).toEqual([...new Set(distances)].sort((a, b) => a - b));
  });

  test('ends at a sink, or sooner at minSpeed', async () => {
    const keys = { seeds: { points: [[0.5, 0.4, 0.3]] }, direction: 'forward', length: 1e6 };
    const sink = make(([x, y, z]) => [-x - 2 * y, 2 * x - y, -z]);
    const [line] = linesOf(await trace(sink, keys));
    expect([length(line.at(-1)) < 1e-3, line.length < 300]).toEqual([true, true]);
    expect(valuesOf(await trace(sink, { ...keys, minSpeed: 0.3 }), 'speed').at(-1)).toBeCloseTo(0.3, 2);
  });
});

test('a tighter tolerance takes more steps, for a smaller error', () => {
  const [loose, tight] = [1e-2, 1e-8].map((tolerance) => {
    let calls = 0;
    const pulsing = (_x, _y, _z, time, out) => {
      out.set([2 + Math.cos(5 * time), 0, 0, ++calls]);
      return 100;
    };
    const x = integrate(pulsing, [0, 0, 0], { from: 0, to: 10, tolerance: tolerance / 100, longestStep: 10 }).at(-5);
    return { calls, error: Math.abs(x - 20 - Math.sin(50) / 5) };
  });
  expect([tight.error < 1e-7, loose.error > 100 * tight.error, tight.calls > 3 * loose.calls]).toEqual([
    true,
    true,
    true,
  ]);
});

test('vectors turn with data that is declared LPS', async () => {
  const keys = { seeds: { points: [[0, 0, 0]] }, direction: 'forward', length: 0.3, space: 'LPS' };
  expect(
    distance(
      linesOf(
        await trace(
          vectorGrids(3, () => [2, 1, 2]),
          keys,
        ),
      )[0].at(-1),
      [-0.2, -0.1, 0.2],
    ),
  ).toBeLessThan(1e-9);
});

test("a file's three volumes are a vector, and components choose among them", async () => {
  const values = [1, 2, 2].flatMap((component) => Array(8).fill(component));
  const source = `${folderWith({ 'v.nii': nifti({ dims: [2, 2, 2, 3], values, sform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }) })}/v.nii`;
  const endOf = async (keys) =>
    linesOf(await trace(source, { seeds: { points: [[0, 0, 0]] }, length: 0.3, ...keys }))[0].at(-1);
  expect(distance(await endOf({}), [0.1, 0.2, 0.2])).toBeLessThan(1e-9);
  expect(distance(await endOf({ components: [1, 2, 0] }), [0.2, 0.2, 0.1])).toBeLessThan(1e-9);
});

describe('seeds', () => {
  const seedsOf = async (seeds, warnings?: string[]) =>
    linesOf(await trace(upward, { seeds, direction: 'forward', length: 1e-3 }, warnings)).map(([first]) => first);

  test.each([
    [{ count: 50 }, 50, () => true],
    [
      {
        line: [
          [0, 0, 0],
          [0.4, 0, 0],
        ],
        count: 5,
      },
      5,
      ([x], at) => Math.abs(x - at / 10) < 1e-9,
    ],
    [
      {
        box: [
          [0, 0, 0.5],
          [2, 1, 0.5],
        ],
        count: 30,
      },
      30,
      ([x, y, z]) => x >= 0 && x <= 1 && y >= 0 && z === 0.5,
    ],
    [{ sphere: { center: [0.5, 0, 0], radius: 0.2 }, count: 30 }, 30, (point) => distance(point, [0.5, 0, 0]) <= 0.2],
    [
      { disc: { center: [0, 0, 0], normal: [1, 1, 0], radius: 0.5 }, count: 30 },
      30,
      (point) => length(point) <= 0.5 && Math.abs(dot(point, [1, 1, 0])) < 1e-9,
    ],
    [{ every: 3 }, 8, (point) => point.every((coordinate) => coordinate === -1 || coordinate === 0.5)],
    [{ count: 30, where: { source: gridOf(3, ([x]) => x), min: 0.8, max: 0.9 } }, 30, ([x]) => x >= 0.8 && x <= 0.9],
    [
      {
        source: linesThrough([
          [
            [0, 0, 0],
            [1, 1, 1],
          ],
          [
            [0.5, 0, 0],
            [1, 1, 1],
          ],
        ]),
      },
      2,
      ([, y]) => y === 0,
    ],
  ])('of kind %#', async (seeds, count, holds) => {
    const found = await seedsOf(seeds);
    expect([new Set(found.map(String)).size, found.every(holds)]).toEqual([count, true]);
  });

  test('give as many lines as their count, though the flow is too slow in places', async () => {
    const keys = { type: 'streamlines', source: vectorGrids(3, circular), minSpeed: 0.6, length: 0.1 };
    expect(linesOf(await derived({ ...keys, seeds: { count: 50 } }))).toHaveLength(50);
  });

  test('fill a ball evenly', async () => {
    const found = await seedsOf({ sphere: { center: [0, 0, 0], radius: 0.8 }, count: 800 });
    expect(found.filter((point) => length(point) < 0.4).length / 800).toBeCloseTo(1 / 8, 2);
  });

  test('outside the data are reported, or refused if all are', async () => {
    const warnings: string[] = [];
    await seedsOf(
      {
        points: [
          [0, 0, 0],
          [9, 0, 0],
        ],
      },
      warnings,
    );
    expect(warnings).toEqual([expect.stringMatching(/^layers.0.seeds: left out 1 seed /)]);
    await expect(seedsOf({ points: [[9, 0, 0]] })).rejects.toThrow(/^layers.0.seeds: none lies where/);
  });
});

test('streamlines are coloured by speed or by another field, and are traced once', async () => {
  const keys = { type: 'streamlines', source: upward, seeds: { count: 3 } };
  const [[plain], [again]] = [await layersOf(keys), await layersOf({ ...keys, radius: 0.1, colorBy: 'distance' })];
  expect([plain.color.field.name, again.color.field.name, again.data === plain.data]).toEqual([
    'speed',
    'distance',
    true,
  ]);
  const [{ data, color }] = await layersOf({ ...keys, colorBy: { source: gridOf(2, ([, , z]) => z) } });
  expect(worst(pointsOf(data).map(([, , z], at) => z - color.field.values[at]))).toBeLessThan(1e-6);
});

test.each([
  [upward[0], {}, /layers.0: .* has no vectors/],
  [cellsOf(2, { p: length }), { field: 'p' }, /layers.0.field: is no vector/],
  [[upward[0], gridOf(2, length)], {}, /must lie on one grid/],
  [upward, { seeds: { every: 2, points: [[0, 0, 0]] } }, /takes only one of/],
  [upward, { seeds: { count: 1e9 } }, /layers.0.seeds.count: .* more than the limit/],
])('refusal %#', (source, keys, message) => expect(trace(source, keys)).rejects.toThrow(message));

describe('glyphs', () => {
  const glyphs = (source, keys = {}) => derived({ type: 'glyphs', source, ...keys });
  const sidesOf = (points) => {
    const { min, max } = boxOfPoints(points.flat());
    return max.map((high, axis) => high - min[axis]);
  };

  test.each([
    ['linear', 0.05],
    ['root', 0.1],
    ['none', 0.2],
  ])('are arrows along the vectors, with the scale %s', async (scale, shorter) => {
    const mesh = await glyphs(vectorGrids(3, circular), {
      seeds: {
        points: [
          [0.8, 0, 0],
          [0, 0.2, 0],
        ],
      },
      size: 0.2,
      scale,
    });
    const [long, short] = [pointsOf(mesh).filter(([x]) => x > 0.5), pointsOf(mesh).filter(([x]) => x < 0.5)];
    expect([sidesOf(long)[1], sidesOf(short)[0]]).toEqual([expect.closeTo(0.2), expect.closeTo(shorter)]);
    const widest = long.reduce((best, point) => (point[2] > best[2] ? point : best));
    expect([widest[1] > 0, openEdges(mesh), volumeOf(mesh) > 0]).toEqual([true, 0, true]);
  });

  test('keep a stated scale, whatever the largest is', async () => {
    const mesh = await glyphs(vectorGrids(3, circular), {
      seeds: { points: [[0.8, 0, 0]] },
      size: 0.2,
      magnitude: length(circular([0.8, 0, 0])) / 2,
    });
    expect(sidesOf(pointsOf(mesh))[1]).toBeCloseTo(0.4);
  });

  test('are spheres on the points of a mesh, sized by a field', async () => {
    const source = createMesh({
      positions: [0, 0, 0, 9, 0, 0, 0, 9, 0],
      triangles: [0, 1, 2],
      fields: { mass: [2, 1, 0] },
    });
    const mesh = await glyphs(source, { field: 'mass', size: 2 });
    expect(volumeOf(mesh) / ((4 / 3) * Math.PI * (1 + 1 / 8))).toBeCloseTo(0.985, 2);
    expect(new Set(valuesOf(await glyphs(source, { field: 'mass', seeds: { where: { max: 1.5 } } }), 'mass'))).toEqual(
      new Set([1]),
    );
    await expect(glyphs(source, { shape: 'arrows' })).rejects.toThrow(/layers.0.shape: is arrows/);
  });

  test('stand on the voxels of a grid, or all through cells', async () => {
    expect(new Set(valuesOf(await glyphs(createGrid({ values: [1, NaN, 3, -4], dims: [2, 2, 1] })), 'value'))).toEqual(
      new Set([1, 3, -4]),
    );
    expect(
      new Set(valuesOf(await glyphs(cellsOf(3, { v: ([x]) => [x + 2, 0, 0] }), { seeds: { count: 7 } }), 'speed')).size,
    ).toBe(7);
  });
});

test('a streamline that would circle without end is refused', () => {
  const vortex = (x, y, _z, _distance, out) => {
    [out[0], out[1], out[2], out[3]] = [-y, x, 0, 1];
    return 0.1;
  };
  const options = { direction: 'forward', length: 1e12, minSpeed: 0, tolerance: 1e-4 } as const;
  expect(() => streamlinesOf('layers.0', vortex, Float64Array.of(1, 0, 0), options)).toThrow(
    'layers.0.length: 1,000,001 points of one line are more than the limit of 1,000,000',
  );
});
