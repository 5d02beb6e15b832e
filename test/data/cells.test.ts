import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { CellMesh } from '../../src/data/cell-mesh.ts';
import { createCells } from '../../src/data/create.ts';
import { faultOf } from '../support/faults.ts';
import { between, forAll } from '../support/random.ts';
import { outerAreaOf, pointOf, trianglesOf, volumeOf } from '../support/tetrahedra.ts';
import { mixedBlock, type Order, SIZE } from './mixed-block.ts';

const randoms = fc.infiniteStream(between(0, 0.999)).map((stream) => () => stream.next().value as number);

function expectSeamless(mesh: CellMesh): void {
  expect(volumeOf(mesh)).toBeCloseTo(SIZE[0] * SIZE[1] * SIZE[2], 3);
  const isOuter = (corners: number[]) =>
    SIZE.some((size, axis) =>
      [0, size].some((side) => corners.every((corner) => Math.abs(pointOf(mesh, corner)[axis] - side) < 1e-9)),
    );
  expect(trianglesOf(mesh).filter(({ corners, uses }) => uses !== 2 && !(uses === 1 && isOuter(corners)))).toEqual([]);
}

describe.each<Order>(['linear', 'serendipity', 'complete'])('any mix of %s cells', (order) => {
  const runs = order === 'linear' ? 40 : 6;

  test('fills its block once, with each inner triangle in two tetrahedra, and with no new point', () =>
    forAll(randoms, runs, (random) => {
      const input = mixedBlock(random, order, 0);
      const mesh = createCells(input);
      expectSeamless(mesh);
      expect([mesh.cellCount, mesh.positions.length]).toEqual([input.types.length, input.positions.length]);
    }));

  test('does so with warped and concave faces too, and keeps a linear field linear', () =>
    forAll(randoms, runs, (random) => {
      const input = mixedBlock(random, order, 0.25, order === 'linear');
      const mesh = createCells({ ...input, fields: { y: input.positions.filter((_, at) => at % 3 === 1) } });
      expectSeamless(mesh);
      expect([...mesh.fields[0].values]).toEqual([...mesh.positions.filter((_, at) => at % 3 === 1)]);
    }));
});

test('faces with points in a row, as beside a finer neighbour, agree too', () =>
  forAll(randoms, 40, (random) => expectSeamless(createCells(mixedBlock(random, 'linear', 0, true)))));

/** One polyhedron of height 1 over an outline. */
function prismOver(outline: number[]) {
  const ring = [...Array(outline.length / 2).keys()];
  const positions = [0, 1].flatMap((z) => ring.flatMap((at) => [outline[2 * at], outline[2 * at + 1], z]));
  const [count, next] = [ring.length, (at: number) => (at + 1) % ring.length];
  const faces = [ring, ring.map((at) => at + count), ...ring.map((at) => [at, next(at), next(at) + count, at + count])];
  const connectivity = [faces.length, ...faces.flatMap((face) => [face.length, ...face])];
  return { positions, types: [42], connectivity, offsets: [0, connectivity.length] };
}
const BENT = prismOver([3, 0, 3, 1, 1, 1, 1, 3, 0, 3, 0, 0]);

test('a polyhedron that is not convex gets a point from which it is seen whole', () => {
  const mesh = createCells(BENT);
  expect([volumeOf(mesh), outerAreaOf(mesh), mesh.positions.length / 3]).toEqual([
    expect.closeTo(5),
    expect.closeTo(22),
    13,
  ]);
});

test('a point that only two faces have leaves no triangle in more than two tetrahedra', () => {
  const positions = [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0.5, 0, 0];
  const connectivity = [4, 4, 1, 4, 2, 3, 3, 0, 2, 3, 3, 0, 3, 1, 4, 0, 1, 4, 2];
  const mesh = createCells({ positions, types: [42], connectivity, offsets: [0, 19] });
  expect([volumeOf(mesh), Math.max(...trianglesOf(mesh).map(({ uses }) => uses))]).toEqual([expect.closeTo(1 / 6), 2]);
  // A hexahedron with three points in one.
  const cube = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0].flatMap((value, at) => (at % 3 === 2 ? [1] : [value]));
  const pinched = { positions: [1, 1, 1, ...cube, 1, 0, 0, 0, 1, 0], types: [12], offsets: [0, 8] };
  const uses = trianglesOf(createCells({ ...pinched, connectivity: [5, 5, 5, 6, 1, 2, 0, 4] })).map(({ uses }) => uses);
  expect(Math.max(...uses)).toBeLessThanOrEqual(2);
});

describe('createCells', () => {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
  const tetrahedra = Uint32Array.of(0, 1, 2, 3);

  test('copies no tetrahedra, however they are given', () => {
    const plain = createCells({ positions, tetrahedra, fields: { a: [1, 2, 3, 4], b: [5] } });
    const typed = createCells({ positions, types: [10], connectivity: tetrahedra, offsets: [0, 4] });
    for (const mesh of [plain, typed]) expect([mesh.tetrahedra === tetrahedra, mesh.cellOf]).toEqual([true, undefined]);
    expect(plain.fields.map(({ on }) => on)).toEqual(['points', 'elements']);
  });

  test('keeps the cells of a mesh for new positions or fields, and carries its added points along', () => {
    const mesh = createCells({ ...BENT, fields: { old: [1] } });
    const moved = createCells({ cells: mesh, positions: BENT.positions.map((value) => 2 * value) });
    const valued = createCells({ cells: mesh, fields: { x: BENT.positions.filter((_, at) => at % 3 === 0) } });
    for (const changed of [moved, valued]) expect(changed.tetrahedra).toBe(mesh.tetrahedra);
    expect([...moved.positions]).toEqual([...mesh.positions].map((value) => 2 * value));
    expect([moved.fields === mesh.fields, valued.positions === mesh.positions]).toEqual([true, true]);
    expect(valued.fields[0].values[12]).toBe(mesh.positions[36]);
  });

  const mixed = { positions, types: [10], connectivity: [0, 1, 2, 3], offsets: [0, 4] };
  test.each([
    [{ positions, tetrahedra: [0, 1, 2] }, /^tetrahedra: must have four/],
    [{ positions, tetrahedra: [0, 1, 2, 4] }, /^tetrahedra: index 4/],
    [{ positions, tetrahedra, fields: { a: [1, 2] } }, /^fields.a: has 2 values/],
    [{ ...mixed, connectivity: [0, 1, 2, 9] }, /^connectivity: the index 9/],
    [{ ...mixed, offsets: [0, 3] }, /offsets disagree/],
    [{ ...mixed, types: [12] }, /cell 0 4 points, but its type, 12, has 8/],
    [{ ...mixed, types: [9] }, /^types: cell 0, of type 9/],
    [{ ...mixed, types: [42] }, /faces of cell 0/],
    [prismOver([0, 0, 5, 0, 5, 4, 4, 4, 4, 1, 1, 1, 1, 4, 0, 4]), /too far from convex/],
    [{ cells: createCells(mixed), positions: [0, 0, 0] }, /^positions: has 3 numbers/],
  ])('refuses case %#', async (input, cause) => expect(await faultOf(() => createCells(input))).toMatch(cause));
});
