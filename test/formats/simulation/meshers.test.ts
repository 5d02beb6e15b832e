import { describe, expect, test, vi } from 'vitest';
import { outerAreaOf, volumeOf, volumesOf } from '../../support/tetrahedra.ts';
import { join } from '../../support/writers.ts';
import { expectClose, read, readMesh, refusal } from '../reading.ts';
import { cellsOf, expectHeights, expectMiddles, FILES, named, textOf, valuesOf } from './files.ts';

describe('Gmsh', () => {
  test.each(named(/^cube/))('%s is a cube, once, with its views and tags', async (name) => {
    const mesh = await cellsOf(name);
    expectClose([mesh.cellCount, volumeOf(mesh), outerAreaOf(mesh)], [6, 1, 6]);
    expect([mesh.mainField, valuesOf(mesh, 'physical'), valuesOf(mesh, 'entity')]).toEqual([
      'height',
      Array(6).fill(7),
      Array(6).fill(1),
    ]);
    expectHeights(mesh, 'height');
    expectHeights(mesh, 'height (step 1)', 2);
    expectMiddles(mesh);
    expect(valuesOf(await readMesh(name, FILES[name], { kind: 'mesh' }), 'physical')).toEqual([9, 9]);
  });

  test('a partitioned mesh keeps its physical tags', async () => {
    const mesh = await cellsOf('parts.msh');
    expect([volumeOf(mesh), valuesOf(mesh, 'physical'), mesh.mainField]).toEqual([
      expect.closeTo(1),
      Array(6).fill(7),
      undefined,
    ]);
  });

  test('each solid of the first two orders is filled once, through all its nodes, and others are counted', async () => {
    const warn = vi.fn();
    const mesh = await cellsOf('types.msh', { warn });
    expectClose(volumesOf(mesh), [1 / 6, 8, 1, 4 / 3, 1 / 6, 8, 1, 4 / 3, 8, 1, 4 / 3]);
    expect([mesh.centres, new Set(mesh.tetrahedra).size]).toEqual([undefined, mesh.positions.length / 3 - 20]);
    expect(warn.mock.calls).toEqual([['types.msh: left out cells that cannot be drawn: 1 element of Gmsh type 29']]);
  });

  test.each(named(/^cube.*text/))('%s reads the same with a byte-order mark, CRLF, tabs and comments', async (name) => {
    const text = `\ufeff${textOf(name)}$Comments\n$Nodes é\n$EndComments\n`
      .replaceAll('\n', '\r\n')
      .replaceAll(' ', '\t');
    expect(await read('a', text)).toEqual(await cellsOf(name));
  });

  test.each<[string, string, RegExp]>([
    ['2.2 0 8', '4 0 8', /version is "4"/],
    ['7 1 1 2 4 6', '7 1 1 2 4 60', /index 60 in element 3 is out of range/],
    ['$Nodes\n8', '$Nodes\n9', /"\$EndNodes" where a number/],
    ['$Elements\n14', '$Elements\n13', /"\$endelements" should be/],
    ['8 3\n$EndNodeData', '9 3\n$EndNodeData', /index 9 in its view "height"/],
  ])('names the fault of case %#', async (from, to, cause) =>
    expect(
      await refusal(
        'a.msh',
        textOf('cube-2.2-text.msh').replace(from, () => to),
      ),
    ).toMatch(cause),
  );
});

describe('TetGen', () => {
  test.each(named(/\.(node|ele)$/))('%s and its companion are a cube, with their attributes', async (name) => {
    const mesh = await cellsOf(name);
    expectClose([volumeOf(mesh), outerAreaOf(mesh), new Set(mesh.tetrahedra).size], [1, 6, mesh.positions.length / 3]);
    expect([mesh.cellCount, mesh.mainField, valuesOf(mesh, 'region')]).toEqual([6, 'attribute', Array(6).fill(5)]);
    expect(valuesOf(mesh, 'attribute').slice(0, 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  const NODES = '\ufeff# a triangle\r\n3, 2\r\n1, 0, 0 # first\r\n\r\n2, 1, 0\r\n3, 0, 1';

  test('two dimensions are a mesh, whatever the comments, commas and letter case', async () => {
    const mesh = await readMesh('A.NODE', NODES, { siblings: { 'A.ELE': join('1 3 0\n1 3 1 2') } });
    expect([...mesh.triangles]).toEqual([2, 0, 1]);
  });

  test('a fault names the file that has it', async () => {
    expect(await refusal('a.node', NODES)).toBe('a.ele: no such file');
    const siblings = { 'a.ele': join('1 3 0\n1 0 1 2') };
    expect(await refusal('a.node', NODES, { siblings })).toMatch(/^a.ele: line 2: the index 0 is out of range/);
  });
});
