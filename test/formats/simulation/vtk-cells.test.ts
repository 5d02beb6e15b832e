import { describe, expect, test, vi } from 'vitest';
import type { CellMesh } from '../../../src/data/cell-mesh.ts';
import { outerAreaOf, volumeOf, volumesOf } from '../../support/tetrahedra.ts';
import { gzip, join } from '../../support/writers.ts';
import { expectClose, read, readLines, readMesh, refusal } from '../reading.ts';
import { cellsOf, expectHeights, expectMiddles, FILES, named, textOf, valuesOf } from './files.ts';

const edited = (name: string, from: string | RegExp, to: string) =>
  Buffer.from(textOf(name).replace(from, to), 'latin1');

test.each(named(/^block(?!-parallel_)/))('%s is a seamless block of six cells, with its fields', async (name) => {
  const warn = vi.fn();
  const mesh = await cellsOf(name, { warn });
  const square = /vtr$|-r-/.test(name);
  expect([mesh.cellCount, mesh.mainField, warn.mock.calls]).toEqual([6, 'height', []]);
  expect(mesh.fields.map((field) => field.name).toSorted()).toEqual(['flow', 'height', 'middle']);
  expect(mesh.dims).toEqual(/vt[rs]$|-[rs]-/.test(name) ? [4, 3, 2] : undefined);
  expectClose([volumeOf(mesh), outerAreaOf(mesh)], [6, 18 + 2 * Math.hypot(2, square ? 0 : 0.5)]);
  expectClose(valuesOf(mesh, 'flow'), [...mesh.positions]);
  expectHeights(mesh, 'height');
  expectMiddles(mesh);
});

test.each(['types.vtu', 'types.vtk'])(
  'each solid of %s is filled once, through all its nodes and no others',
  async (name) => {
    const mesh = await cellsOf(name);
    const [pentagon, hexagon] = [5, 6].map((sides) => (sides / 8) * Math.sin((2 * Math.PI) / sides));
    expect(valuesOf(mesh, 'type')).toEqual([10, 11, 12, 13, 14, 15, 16, 24, 25, 26, 27, 29, 31, 32, 33, 37, 42, 42]);
    const linear = [1 / 6, 1, 1, 0.5, 1 / 3, pentagon, hexagon];
    // VTK's reference pyramid of 13 nodes is a half cube under a roof, and that of 19 has its tip at half height.
    const quadratic = [1 / 6, 1, 0.5, 2 / 3, 1, 0.5, 0.5, 1, 1 / 6];
    expectClose(volumesOf(mesh), [...linear, ...quadratic, 1, 1]);
    expect([mesh.centres, new Set(mesh.tetrahedra).size]).toEqual([undefined, mesh.positions.length / 3]);
  },
);

test.each(['blanked.vts', 'blanked.vtk'])('%s lacks its blanked cell, and that at its blanked point', async (name) => {
  const mesh = await cellsOf(name);
  expectClose(volumesOf(mesh), [0.75, 1.5, 0.25, 0.75]);
  expectMiddles(mesh);
});

test('the blanking of old legacy files hides cells too', async () => {
  const file = edited('block-s-text.vtk', 'CELL_DATA', `BLANKING 24 unsigned_char\n${'1 '.repeat(23)}0\nCELL_DATA`);
  expect(await read('a.vtk', file)).toMatchObject({ cellCount: 5 });
});

test('a grid of one layer is a mesh', async () => {
  const mesh = await readMesh('a.vts', FILES['sheet.vts']);
  expect([mesh.triangles.length / 3, valuesOf(mesh, 'middle').length / 3]).toEqual([12, 12]);
});

test('polydata has its faces or its lines, in the space that it declares', async () => {
  const warn = vi.fn();
  const mesh = await readMesh('a.vtp', FILES['mixed.vtp'], { warn });
  expect([[...mesh.triangles], valuesOf(mesh, 'id')]).toEqual([
    [0, 1, 2, 0, 1, 3, 3, 1, 2],
    [12, 13, 13],
  ]);
  expectClose(mesh.positions.subarray(6, 9), [-1, -1, 0]);
  expectClose(mesh.normals?.subarray(0, 3), [0, 0, 1]);
  expect(warn.mock.calls.join('\n')).toMatch(/"label".*\n.*1 line.*\n.*1 vertex cell/);
  expect(valuesOf(await readLines('a.vtp', FILES['mixed.vtp'], { kind: 'lines' }), 'id')).toEqual([11]);
});

describe('a file of several kinds of cell', () => {
  const file = `# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID
POINTS 7 float 0 0 0  2 0 0  0 2 0  1 0 0  1 1 0  0 1 0  0 0 2
CELLS 5 26  6 0 1 2 3 4 5  3 0 1 3  4 0 1 2 6  4 0 1 2 6  4 0 1 2 6
CELL_TYPES 5 22 21 41 10 41
CELL_DATA 5 SCALARS id int\n1 2 3 4 5\nPOINT_DATA 7 SCALARS id int\n0 1 2 3 4 5 6`;

  test('is its solids, and counts the rest', async () => {
    const warn = vi.fn();
    const mesh = (await read('a.vtk', file, { warn })) as CellMesh;
    expect([[...mesh.tetrahedra], mesh.cellOf, valuesOf(mesh, 'id (cells)')]).toEqual([[0, 1, 2, 6], undefined, [4]]);
    expect(warn.mock.calls.join('\n')).toMatch(/2 cells of VTK type 41\n.*1 face,.*\n.*1 line,/);
  });

  test('gives its faces or lines when asked, through their mid nodes', async () => {
    expect(valuesOf(await readMesh('a.vtk', file, { kind: 'mesh' }), 'id (cells)')).toEqual([1, 1, 1, 1]);
    expectClose((await readLines('a.vtk', file, { kind: 'lines' })).positions, [0, 0, 0, 1, 0, 0, 2, 0, 0]);
  });

  test('is refused if none can be drawn', async () =>
    expect(await refusal('a.vtk', file.replace('22 21 41 10', '41 41 41 41'))).toMatch(/only.*5 cells of VTK type 41/));
});

test('polyhedra may name their faces by number, as since VTK 9.4', async () => {
  const arrays = {
    connectivity: '0 1 2 3 0 1 2 4',
    offsets: '4 8',
    types: '42 42',
    face_connectivity: '0 1 2 0 1 3 1 2 3 2 0 3 0 1 4 1 2 4 2 0 4',
    face_offsets: '3 6 9 12 15 18 21',
    polyhedron_to_faces: '0 1 2 3 4 5 6 0',
    polyhedron_offsets: '4 8',
  };
  const file = `<VTKFile><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2"><!-- it's <here> -->
<Points><DataArray type="Float32" Name="a>b">0 0 0 1 0 0 0 1 0 0 0 6 0 0 -12</DataArray></Points><Cells>
${Object.entries(arrays).map(([name, text]) => `<DataArray type="Int64" Name="${name}">${text}</DataArray>`)}
</Cells></Piece></UnstructuredGrid></VTKFile>`;
  expectClose(volumesOf((await read('a.vtu', file)) as CellMesh), [1, 2]);
});

test.each([
  ['gzip', gzip(FILES['block-raw-lz4-64.vtu'])],
  ['a byte-order mark and CRLF', join('\ufeff', textOf('block-base64-zlib-64.vtu').replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${textOf('block-ascii.vtu')}`, 'utf16le')],
  ['a long header', edited('block-raw-none-64.vtu', '<Piece', `${' '.repeat(300_000)}<Piece`)],
])('XML reads the same with %s', async (_, bytes) =>
  expect(await read('a', bytes)).toEqual(await cellsOf('block-ascii.vtu')),
);

test.each<[string, string | RegExp, string, RegExp]>([
  ['block-ascii.vtu', /("connectivity".*\s+)0/, '$124', /index 24 is out of range/],
  ['block-ascii.vtu', /("connectivity".*\s+)0/, '$1-1', /index -1 is out of range, in the array "connectivity"/],
  ['block-ascii.vtu', '40 48', '40 47', /"offsets" disagree/],
  ['block-ascii.vtu', '32 40 48', '32 41 48', /offsets give cell 4 9 points/],
  ['block-ascii.vtu', 'NumberOfCells="6"', 'NumberOfCells="7"', /7 cells, but 6 numbers in "offsets"/],
  ['block-ascii.vtu', /("height".*format.*\s+)0 /, '$1', /24 points, but point data for 23 in "height"/],
  ['block-raw-zlib-32-big.vtu', /x\^../s, 'x^!!', /damaged/],
  ['block-text-42.vtk', 'CELL_TYPES 6\n12', 'CELL_TYPES 5', /5 types for 6 cells/],
  ['block-s-text.vtk', 'DIMENSIONS 4', 'DIMENSIONS 5', /24 points for a grid of 5 × 3 × 2/],
  ['block-r-text.vtk', 'DIMENSIONS 4', 'DIMENSIONS 5', /4, 3, 2 coordinates for a grid/],
  ['block-pieces.vts', /Extent="1 3/, 'Extent="2 4', /pieces do not make up a grid/],
  ['block-parallel.pvtu', '_1', '_2', /block-parallel_0.vtu: no such file/],
  ['lzma.vtu', '', '', /LZMA.*only zlib and LZ4/],
])('names the fault of case %#', async (name, from, to, cause) =>
  expect(await refusal(name, edited(name, from, to))).toMatch(cause),
);

test('an unknown field is named, with those that there are', async () =>
  expect(await refusal('a.vtr', FILES['block.vtr'], { field: 'heat' })).toMatch(
    /"heat"; it has "height", "flow", "middle"/,
  ));

describe('a Lagrange hexahedron has two edges the other way round in files from before VTK 9', () => {
  const PLACES =
    '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021 011 211 101 121 110 112 111';
  const points = [...PLACES.replaceAll(' ', '')].join(' ');
  const array = (name: string, text: string) => `<DataArray type="Int32" Name="${name}">${text}</DataArray>`;
  const FORMATS = {
    xml: (version: string, nodes: string) =>
      `<VTKFile version="${version}"><UnstructuredGrid><Piece NumberOfPoints="27" NumberOfCells="1">
<Points>${array('p', points)}</Points>
<Cells>${array('connectivity', nodes)}${array('offsets', '27')}${array('types', '72')}</Cells>
</Piece></UnstructuredGrid></VTKFile>`,
    legacy: (version: string, nodes: string) =>
      `# vtk DataFile Version ${version}\n\nASCII\nDATASET UNSTRUCTURED_GRID
POINTS 27 float ${points}\nCELLS 1 28 27 ${nodes}\nCELL_TYPES 1 72`,
  };

  test.each([
    ['xml', '2.0', '2.1'],
    ['legacy', '4.2', '5.1'],
  ])('%s %s and %s', async (format, old, present) => {
    const nodes = [...Array(27).keys()].join(' ');
    const mesh = (await read('a', FORMATS[format](present, nodes))) as CellMesh;
    expectClose([volumeOf(mesh), outerAreaOf(mesh)], [8, 24]);
    expect(await read('a', FORMATS[format](old, nodes.replace('18 19', '19 18')))).toEqual(mesh);
  });
});
