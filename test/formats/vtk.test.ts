import { describe, expect, test, vi } from 'vitest';
import { join, type Run, vtk } from '../support/writers.ts';
import { expectClose, fieldsOf, readLines, readMesh, refusal } from './reading.ts';
import { SQUARE, SQUARE_TRIANGLES, squareVtk, VTK_POINTS } from './samples.ts';

const TRIANGLE: (string | Run)[] = [...VTK_POINTS, 'POLYGONS 1 4', ['int32', 3, 0, 1, 2]];

describe.each(['ASCII', 'BINARY'] as const)('%s', (encoding) => {
  test('reads version 5.1, with the active scalars first and coloured by their table', async () => {
    const mesh = await readMesh('a.vtk', squareVtk(encoding));
    expect([[...mesh.positions], [...mesh.triangles]]).toEqual([SQUARE.flat(), SQUARE_TRIANGLES.flat()]);
    expect(fieldsOf(mesh).slice(0, 2)).toEqual([
      ['heat flow', 'points', 1, [1, 2, 3, 4]],
      ['part', 'elements', 1, [-7, -7]],
    ]);
    expectClose(mesh.normals?.subarray(9), [0, 0, 1]);
    expectClose(mesh.colors?.values, [1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1]);
  });

  const MIXED = vtk(encoding, [
    ...TRIANGLE,
    'TRIANGLE_STRIPS 1 5',
    ['int32', 4, 0, 1, 3, 2],
    'LINES 1 3',
    ['int32', 2, 3, 1],
    'VERTICES 1 2',
    ['int32', 1, 0],
    'CELL_DATA 4\nSCALARS id int 1\nLOOKUP_TABLE default',
    ['int32', 10, 11, 12, 13],
  ]);

  test('cell data counts vertices, lines, polygons and strips, and what is left out is told', async () => {
    const warn = vi.fn();
    const mesh = await readMesh('a.vtk', MIXED, { warn });
    expect([...mesh.triangles]).toEqual([0, 1, 2, 0, 1, 3, 3, 1, 2]);
    expect(fieldsOf(mesh)).toEqual([['id', 'elements', 1, [12, 13, 13]]]);
    expect(warn.mock.calls.join('\n')).toMatch(/^a.vtk: left out 1 line.*\na.vtk: left out 1 vertex cell/);
  });

  test('`kind` chooses the lines', async () => {
    const warn = vi.fn();
    const lines = await readLines('a.vtk', MIXED, { kind: 'lines', warn });
    expect([...lines.positions]).toEqual([...SQUARE[3], ...SQUARE[1]]);
    expect(fieldsOf(lines)).toEqual([['id', 'elements', 1, [11]]]);
    expect(warn.mock.calls[0][0]).toMatch(/left out 2 faces/);
  });

  test('reads colour scalars, and passes over strings', async () => {
    const text = encoding === 'ASCII';
    const parts: (string | Run)[] = [
      'CELL_DATA 1\nFIELD f 1\nlabel 1 1 string',
      text ? 'a%20b' : ['uint8', 0xc2, 10, 10],
      'COLOR_SCALARS paint 3',
      text ? '1 0.2 0' : ['uint8', 255, 51, 0],
    ];
    const warn = vi.fn();
    expectClose(
      (await readMesh('a.vtk', vtk(encoding, [...TRIANGLE, ...parts]), { warn })).colors?.values,
      [1, 0.2, 0, 1],
    );
    expect(warn.mock.calls[0][0]).toMatch(/left out the array "label"/);
  });

  test('a point that is not finite breaks its line', async () => {
    const file = vtk(encoding, [
      'POINTS 3 double',
      ['float64', 0, 0, 0, 1, NaN, 0, 2, 0, 0],
      'LINES 1 6',
      ['int32', 5, 0, 2, 1, 2, 0],
      'POINT_DATA 3\nSCALARS s float',
      ['float32', 5, 6, 7],
    ]);
    const lines = await readLines('a.vtk', file);
    expect([[...lines.offsets], [...lines.fields[0].values]]).toEqual([
      [0, 2, 4],
      [5, 7, 7, 5],
    ]);
  });

  test.each<[(string | Run)[], RegExp]>([
    [['POINTS 900000000 float'], /cut short/],
    [[...VTK_POINTS, 'POLYGONS 1 4', ['int32', 3, 0, 1, 4]], /index 4 is out of range/],
    [[...VTK_POINTS, 'POLYGONS 2 4', ['int32', 3, 0, 1, 2]], /cells disagree/],
    [[...VTK_POINTS, 'LINES 2 2\nOFFSETS int', ['int32', 0, 3], 'CONNECTIVITY int', ['int32', 0, 1]], /cells disagree/],
    [[...TRIANGLE, 'POINT_DATA 1\nVECTORS v float', ['float32', 1, 2, 3]], /4 points, but point data for 1/],
  ])('refuses case %#', async (parts, cause) => expect(await refusal('a.vtk', vtk(encoding, parts))).toMatch(cause));
});

test('other datasets are refused by name', async () => {
  const file = join('# vtk DataFile Version 2.0\n\nASCII\nDATASET TABLE\n');
  expect(await refusal('a.vtk', file)).toMatch(/"TABLE" dataset/);
});
