import { describe, expect, test } from 'vitest';
import type { Grid } from '../../src/data/grid.ts';
import { checkLabels, countLabels } from '../../src/data/labels.ts';
import { looksLikeLabels } from '../../src/data/labels-guess.ts';
import { mergeMasks } from '../../src/data/labels-merge.ts';
import { fromRows, IDENTITY, scaling } from '../../src/math/affine.ts';
import { type Field, noise } from '../convert/converting.ts';
import { valuesOf } from '../support/zarr-reading.ts';

function gridOf(values: readonly number[], more: Partial<Grid> = {}): Grid {
  const layout = { dims: [values.length, 1, 1], worldFromIndex: IDENTITY, slope: 1, intercept: 0 } as const;
  return { kind: 'volume', ...layout, values: Float64Array.from(values), ...more };
}

test('ids of 32 bits are counted exactly, in rising order', () => {
  const grid = gridOf([4294967295, 0, 16777217, 16777217, 16777216, 16777217]);
  checkLabels('a.nii', grid);
  expect([...countLabels(grid)]).toEqual([
    [16777216, 1],
    [16777217, 3],
    [4294967295, 1],
  ]);
});

test('ids may be stored through a slope that only comes near them', () => {
  const grid = gridOf([-32768, -32208, 32767], { slope: Math.fround(117 / 65535), intercept: 58.500893 });
  checkLabels('a.nii', grid);
  expect([...countLabels(grid).keys()]).toEqual([1, 117]);
  expect([...countLabels({ ...grid, slope: 1, intercept: 32768 }).keys()]).toEqual([560, 65535]);
});

test.each([
  [Math.fround(0.1), 1, '0.1'],
  [1.00000001, 1, '1.00000001'],
  [3, 0.5, '1.5'],
  [NaN, 1, 'NaN'],
  [-1, 1, '-1'],
  [2 ** 32, 1, '4294967296'],
])('%d with a slope of %d is no label', (stored, slope, shown) => {
  expect(() => checkLabels('a.nii', gridOf([0, 2, stored], { slope }))).toThrow(
    `a.nii: labels must be whole numbers from 0 to 4,294,967,295, but it holds ${shown}`,
  );
});

const radius: Field = (x, y, z) => Math.hypot(x - 20, y - 20, z - 20);

test.each<[string, boolean, Field]>([
  ['an empty mask', true, () => 0],
  ['a mask of 255', true, (...at) => (radius(...at) < 9 ? 255 : 0)],
  ['a thin vessel', true, (x, y, z) => Number(x === y && y === z)],
  ['nested shells', true, (...at) => Math.max(0, 5 - Math.floor(radius(...at) / 4))],
  ['cells with no background', true, (x, y, z) => noise(x >> 3, y >> 3, z >> 3)],
  ['fog', false, () => 200],
  ['noise', false, noise],
  ['noise in a mask', false, (...at) => (radius(...at) < 9 ? noise(...at) : 0)],
  ['a gentle ramp along z', false, (_x, _y, z) => z >> 1],
  ['a saturated ball', false, (...at) => Math.round(Math.min(255, Math.max(0, 60 * (18 - radius(...at)))))],
  ['fractions', false, (x) => (x > 9 ? 0.5 : 0)],
  [
    'a small scan in a background of 0 and 1',
    false,
    (x, y, z) => (x < 2 ? 2 + (noise(x, y, z) % 200) : Number(noise(x >> 1, y >> 1, z >> 1) % 7 < 3)),
  ],
  ['negative values', false, (x) => (x > 9 ? -1000 : 0)],
])('whether %s looks like labels is %s', (_, expected, field) => {
  const dims = [40, 40, 40] as const;
  expect(looksLikeLabels(gridOf(valuesOf(dims, field), { dims }))).toBe(expected);
});

describe('merged masks', () => {
  const merged = (...grids: Grid[]) => mergeMasks(grids.map((grid, at) => ({ name: `mask ${at}`, grid })));

  test('are numbered in order, and the later wins', () => {
    const { values } = merged(gridOf([1, 1, 0, 0]), gridOf([0, 0, 0, 0]), gridOf([0, 255, 255, 0]));
    expect(values).toEqual(Uint8Array.of(1, 3, 3, 0));
  });

  test('take a wider type from 256 on', () => {
    expect(merged(...Array(256).fill(gridOf([1]))).values).toEqual(Uint16Array.of(256));
  });

  test('may be cropped, with their axes swapped and reversed', () => {
    const first = gridOf([1, 0, 0, 0], { dims: [2, 2, 1], worldFromIndex: scaling([2, 3, 1], [10, 0, 0]) });
    const turned = fromRows([0, -2, 0, 10.001, 3, 0, 0, 3, 0, 0, 1, 0]);
    const grid = merged(first, gridOf([0, 1], { dims: [1, 2, 1], worldFromIndex: turned }));
    expect(grid).toMatchObject({ dims: [3, 2, 1], worldFromIndex: scaling([2, 3, 1], [8, 0, 0]) });
    expect([...grid.values]).toEqual([0, 1, 0, 2, 0, 0]);
  });

  test.each([
    [gridOf([1, 0], { worldFromIndex: scaling([2, 1, 1]) }), /^mask 1: is on another grid than mask 0/],
    [gridOf([1, 0], { worldFromIndex: scaling([1, 1, 1], [0.5, 0, 0]) }), /^mask 1: is on another grid/],
    [gridOf([1, 2]), /^mask 1: is not a binary mask: it holds both 1 and 2/],
    [gridOf([1, 0.5]), /^mask 1: labels must be whole numbers/],
  ])('refuse a misfit by name (%#)', (grid, message) => expect(() => merged(gridOf([0, 1]), grid)).toThrow(message));
});
