import { describe, expect, test, vi } from 'vitest';
import type { Mesh } from '../../src/data/geometry.ts';
import { binaryStl, gifti, join, pack, ply, type Run, textStl } from '../support/writers.ts';
import { expectClose, fieldsOf, readLines, readMesh, refusal } from './reading.ts';
import { SQUARE, SQUARE_FACETS, SQUARE_TRIANGLES, squareGifti, squarePly } from './samples.ts';

function expectSquare({ positions, triangles }: Mesh): void {
  expectClose(positions, SQUARE.flat());
  expect([...triangles]).toEqual(SQUARE_TRIANGLES.flat());
}

describe('OBJ', () => {
  const POINTS = SQUARE.map((point) => `v ${point.join(' ')}\n`).join('');

  test.each(['f 1 2 3 4', 'f -4 -3 -2 -1 # back', 'vt 0 0\nf 1/1 2/1 3/1\nf 1// 3// 4//', 'g a\nf 1 2\\\n3 \\ \n4'])(
    'reads %j',
    async (faces) => expectSquare(await readMesh('a.obj', POINTS + faces)),
  );

  test('keeps every digit of survey coordinates', async () => {
    const { positions } = await readMesh('a.obj', `v 4257697.861234567 1e-300 -1.5D2\n${POINTS}f 1 2 3`);
    expect([...positions.subarray(0, 3)]).toEqual([4257697.861234567, 1e-300, -150]);
  });

  test('repeats a point that has two normals', async () => {
    const mesh = await readMesh('a.obj', `${POINTS}vn 0 0 1\nvn 0 1 0\nf 1//1 2//1 3//1\nf 1//1 3//2 4//2`);
    expect([...mesh.triangles]).toEqual([0, 1, 2, 0, 4, 3]);
    expectClose(mesh.positions, [...SQUARE.flat(), ...SQUARE[2]]);
    expectClose(mesh.normals, [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0]);
  });

  test('reads vertex colours', async () => {
    const { colors } = await readMesh('a.obj', 'v 0 0 0 1\nv 1 0 0 0.2 0 1\nv 0 1 0 0 1 0 0.5\nf 1 2 3');
    expectClose(colors?.values, [1, 1, 1, 1, 0.2, 0, 1, 1, 0, 1, 0, 0.5]);
  });

  test('reads lines where there are no faces', async () => {
    expect([...(await readLines('a.obj', `${POINTS}l 1 2 3\nl 4 1`)).offsets]).toEqual([0, 3, 5]);
  });

  test.each([
    ['as listed', '1 2 3 4 5 6', 3],
    ['reversed', '1 6 5 4 3 2', -3],
  ])('a concave polygon keeps its area and its front, %s', async (_, corners, area) => {
    const outline = ['2 0', '2 1', '1 1', '1 2', '0 2', '0 0'].map((point) => `v 7 ${point}\n`).join('');
    const { positions, triangles } = await readMesh('a.obj', `${outline}f ${corners}`);
    const areas = [0, 3, 6, 9].map((at) => {
      const [a, b, c] = [...triangles.subarray(at, at + 3)].map((point) => positions.subarray(3 * point + 1));
      return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    });
    expect(areas.every((part) => part * area >= 0)).toBe(true);
    expect(areas.reduce((a, b) => a + b)).toBe(area);
  });

  test.each([
    ['f 1 2 5', 'the index 5 is out of range: it has 4 points'],
    ['f 0 1 2', 'the index 0 is out of range: it has 4 points'],
    ['f 1 2 -5', 'line 5: the index -5 is out of range'],
    ['vn 0 0 1\nf 1//1 2//1 3//2', 'the index 2 is out of range: it has 1 normal'],
    ['v 1,5 2 3', 'line 5: found "1,5" where a number should be'],
    ['v 1 2\nf 1 2 3', 'line 5: a vertex or normal has fewer than three coordinates'],
    ['v 1 nan 3\nf 1 2 5', 'point 4 of its mesh has the coordinate NaN'],
  ])('refuses %j', async (rest, cause) => expect(await refusal('a.obj', POINTS + rest)).toBe(cause));
});

describe('PLY', () => {
  const squareWith = (header: string, ...rows: Run[][]) =>
    ply('binary_little_endian', `element vertex 4\nproperty int x\nproperty int y\nproperty int z\n${header}`, [
      [['int32', ...SQUARE.flat()]],
      ...rows,
    ]);

  test.each(['ascii', 'binary_little_endian', 'binary_big_endian'] as const)('reads %s', async (format) => {
    const mesh = await readMesh('a.ply', squarePly(format));
    expectSquare(mesh);
    expectClose(mesh.normals?.subarray(9), [0, 0, 1]);
    expectClose(mesh.colors?.values.subarray(12), [1, 0, 0.2, 0.4]);
    expect(fieldsOf(mesh)).toEqual([
      ['heat', 'points', 1, [0, 0.5, 1, 1.5]],
      ['part', 'elements', 1, [-7, -7]],
    ]);
  });

  test('gives the colour of a face to each of its triangles', async () => {
    const header =
      'element face 1\nproperty list int int vertex_index\nproperty float r\nproperty float g\nproperty float b';
    const { colors } = await readMesh(
      'a.ply',
      squareWith(header, [['int32', 4, 0, 1, 2, 3]], [['float32', 1, 0.5, 0]]),
    );
    expect(colors).toEqual({ on: 'elements', values: Float32Array.of(1, 0.5, 0, 1, 1, 0.5, 0, 1) });
  });

  test('tells apart properties of one name on vertices and on faces', async () => {
    const vertices = 'element vertex 3\nproperty float x\nproperty float y\nproperty float z\nproperty float quality';
    const faces = 'element face 1\nproperty list uchar int vertex_indices\nproperty float quality';
    const file = `ply\nformat ascii 1.0\n${vertices}\n${faces}\nend_header\n0 0 0 1\n1 0 0 2\n0 1 0 3\n3 0 1 2 9\n`;
    expect(fieldsOf(await readMesh('a.ply', file))).toEqual([
      ['quality', 'points', 1, [1, 2, 3]],
      ['quality (cells)', 'elements', 1, [9]],
    ]);
  });

  test('reads strips and edges', async () => {
    const header =
      'element tristrips 1\nproperty list int int vertex_indices\nelement edge 1\nproperty int vertex1\nproperty int vertex2';
    const file = squareWith(header, [['int32', 8, 0, 1, 3, 2, -1, 0, 1, 2]], [['int32', 1, 3]]);
    expect([...(await readMesh('a.ply', file)).triangles]).toEqual([0, 1, 3, 3, 1, 2, 0, 1, 2]);
    expectClose((await readLines('a.ply', file, { kind: 'lines' })).positions, [...SQUARE[1], ...SQUARE[3]]);
  });

  test('refuses more elements than it has room for', async () => {
    expect(await refusal('a.ply', squareWith('element face 4000000000\nproperty int a'))).toMatch(/cut short/);
  });

  test('an unknown field is refused with those there are', async () => {
    expect(await refusal('a.ply', squarePly('ascii'), { field: 'cold' })).toBe(
      'has no field "cold"; it has "heat", "part"',
    );
  });
});

describe('STL', () => {
  test.each([
    ['text', textStl(SQUARE_FACETS, 'a name')],
    ['two solids', SQUARE_FACETS.map((facet) => textStl([facet])).join('')],
    ['binary', binaryStl([SQUARE_FACETS[0], SQUARE_FACETS[1].with(0, -0)])],
    ['binary that begins with "solid"', join(binaryStl(SQUARE_FACETS, 'solid part\n'), '\n')],
  ])('reads and welds %s', async (_, file) => expectSquare(await readMesh('a.stl', file)));
});

describe('GIfTI', () => {
  test.each(['ASCII', 'Base64Binary', 'GZipBase64Binary'])('reads %s in every order', async (Encoding) => {
    expectSquare(await readMesh('a.gii', squareGifti({ Encoding })));
    const reversed = { Encoding, Endian: 'BigEndian', ArrayIndexingOrder: 'ColumnMajorOrder' };
    expectSquare(await readMesh('a.gii', squareGifti(reversed)));
  });

  test('reads an external file', async () => {
    const attributes = { Encoding: 'ExternalFileBinary', ExternalFileName: 'a.dat', ExternalFileOffset: '3' };
    const file = gifti([
      { intent: 'TRIANGLE', rows: SQUARE_TRIANGLES },
      { intent: 'POINTSET', rows: SQUARE, attributes },
    ]);
    expectSquare(await readMesh('a.gii', file, { siblings: { 'a.dat': join('xyz', pack('float32', SQUARE.flat())) } }));
  });

  test('further arrays are fields, where they fit', async () => {
    const [rows, warn] = [[[1], [2], [3], [4]], vi.fn()];
    const file = squareGifti(
      {},
      { intent: 'SHAPE', rows, name: 'depth' },
      { intent: 'NONE', rows },
      { intent: 'LABEL', rows: [[1]] },
    );
    const { fields } = await readMesh('a.gii', file, { warn });
    expect(fields.map(({ name }) => name)).toEqual(['depth', '3']);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^a.gii: left out the array "label"/)]]);
  });

  test.each([
    [gifti([{ intent: 'SHAPE', rows: [[1]] }]), /no pointset array/],
    [squareGifti({ Encoding: 'GZipBase64Binary', Dim0: '900000000' }), /can hold no more than/],
    [squareGifti({ Encoding: 'Morse' }), /Encoding is not valid: "Morse"/],
    [`<GIFTI>${'<a>'.repeat(100)}${'</a>'.repeat(100)}</GIFTI>`, /101 levels of XML/],
    [`<GIFTI>${'<a>'.repeat(100_000)}`, /nested too deeply/],
  ])('refuses case %#', async (file, cause) => expect(await refusal('a.gii', file)).toMatch(cause));
});
