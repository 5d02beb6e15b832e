import { expect, test, vi } from 'vitest';
import { fieldsOf, readLines, refusal } from './reading.ts';

const PLY = `ply\nformat ascii 1.0\nelement vertex 3
${['x', 'y', 'z', 'heat'].map((name) => `property float ${name}`).join('\n')}
${['red', 'green', 'blue'].map((name) => `property uchar ${name}`).join('\n')}
element face 0\nproperty list uchar int vertex_indices\nend_header
1 2 3 7 255 0 0\nnan nan nan 8 0 0 0\n4 5 6 9 0 0 255\n`;
const VTK = '# vtk DataFile Version 2.0\n\nASCII\nDATASET POLYDATA\nPOINTS 3 float 1 2 3 0 0 0 4 5 6\n';

test('a cloud is a line of one point for each that is finite, with its colours and fields', async () => {
  const warn = vi.fn();
  const cloud = await readLines('a.ply', PLY, { warn });
  expect([[...cloud.positions], [...cloud.offsets], warn.mock.calls]).toEqual([[1, 2, 3, 4, 5, 6], [0, 1, 2], []]);
  expect([...cloud.colors.values]).toEqual([1, 0, 0, 1, 0, 0, 1, 1]);
  expect(fieldsOf(cloud)).toEqual([['heat', 'points', 1, [7, 9]]]);
});

test('vertex cells choose the points, and give them their data', async () => {
  const cloud = await readLines('a.vtk', `${VTK}VERTICES 1 3 2 2 0\nCELL_DATA 1 SCALARS id int\n5`);
  expect([[...cloud.positions], [...cloud.offsets]]).toEqual([
    [4, 5, 6, 1, 2, 3],
    [0, 1, 2],
  ]);
  expect(fieldsOf(cloud)).toEqual([['id', 'elements', 1, [5, 5]]]);
});

test.each([
  ['a.vtk', VTK],
  ['a.obj', 'v 1 2 3\nv 0 0 0\nv 4 5 6'],
])('%s with no cell at all may have been cut, and so is read with a warning', async (name, text) => {
  const warn = vi.fn();
  expect([...(await readLines(name, text, { warn })).offsets]).toEqual([0, 1, 2, 3]);
  expect(warn.mock.calls).toEqual([[`${name}: has no faces or lines, only 3 points`]]);
});

test('a file with no point is refused', async () => expect(await refusal('a.obj', '# none')).toBe('has no points'));
