import { expect, test } from 'vitest';
import { gridBounds } from '../../src/data/grid.ts';
import { createGrid, createLines, createMesh } from '../../src/node/index.ts';
import { faultOf } from '../support/faults.ts';

const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const grid = (input?) => () => createGrid({ values: [1, 2], dims: [2, 1, 1], ...input });
const mesh = (input?) => () => createMesh({ positions, triangles: [0, 1, 2], ...input });
const lines = (input?) => () => createLines({ positions, ...input });

test('a grid keeps a typed array, and is placed by its voxel centres', () => {
  const values = Int16Array.of(1, 2);
  const made = grid({ values, origin: [1, 2, 3], spacing: [-4, 1, 1] })();
  expect(made.values).toBe(values);
  expect(gridBounds(made)).toEqual({ min: [-3, 2, 3], max: [1, 2, 3] });
});

test('plain numbers keep double precision', () => {
  expect(grid({ values: [1e9 + 0.1, 0] })().values[0]).toBe(1e9 + 0.1);
  expect(lines({ positions: [1e9 + 0.1, 0, 0] })().positions[0]).toBe(1e9 + 0.1);
});

test('points with no offsets make one line', () => {
  expect([...lines()().offsets]).toEqual([0, 3]);
});

test('a field is on points or on elements, by its length', () => {
  const { fields } = mesh({ fields: { a: [1, 2, 3], b: [1] } })();
  expect(fields.map(({ name, on }) => `${name} ${on}`)).toEqual(['a points', 'b elements']);
});

test.each([
  ['dims: must be three counts', grid({ dims: [2, 1] })],
  ['dims: must be three counts', grid({ dims: [4, 0.5, 1] })],
  ['dims: must be three counts', grid({ dims: [0, 1, 1], values: [] })],
  ['values: has 3 numbers, and dims asks for 2', grid({ values: [1, 2, 3] })],
  ['spacing: must be finite', grid({ spacing: [1, 0, 1] })],
  ['must be finite, as must origin', grid({ origin: [0, NaN, 0] })],
  [
    'axes: must be finite',
    grid({
      axes: [
        [1, 0, 0],
        [0, 1, 0],
        [1, 1, 0],
      ],
    }),
  ],
  ['positions: must have three numbers for each point', mesh({ positions: [0, 0] })],
  ['positions: must all be finite', lines({ positions: [0, 0, Infinity] })],
  ['triangles: must have three indices for each triangle', mesh({ triangles: [0, 1] })],
  ['triangles: index 3 is out of range', mesh({ triangles: [1, 2, 3] })],
  ['triangles: index -1 is out of range', mesh({ triangles: [-1, 0, 1] })],
  ['triangles: index 0.5 is out of range', mesh({ triangles: [0.5, 1, 2] })],
  ['normals: must have three numbers for each point', mesh({ normals: [0, 0, 1] })],
  ['colors: must have four numbers for each point', mesh({ colors: positions })],
  ['colors: must lie from 0 to 1', mesh({ colors: Array(12).fill(255) })],
  ['fields.heat: has 2 values, for 3 points and 1 elements', mesh({ fields: { heat: [1, 2] } })],
  ['offsets: must rise from 0 to 3', lines({ offsets: [0, 2] })],
  ['offsets: must rise from 0 to 3', lines({ offsets: [1, 3] })],
  ['offsets: must rise from 0 to 3', lines({ offsets: [0, 2, 1, 3] })],
  ['offsets: index 4 is out of range', lines({ offsets: [0, 4] })],
])('%s', async (message, create) => {
  expect(await faultOf(create)).toContain(message);
});
