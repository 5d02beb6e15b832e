import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NONE, readFace, twinsOf } from '../../src/derive/cells/adjacency.ts';
import { risingOrder } from '../../src/math/radix.ts';
import { block, groupsOf, noise } from '../support/cells.ts';

test('twins are the same face from its other side, and a block of n³ cubes has 12n² faces with none', () => {
  const next = noise();
  const tetrahedra = Uint32Array.from(
    groupsOf(block(5).tetrahedra, 4)
      .sort(next)
      .flatMap((corners) => corners.sort(next)),
  );
  const pointsOf = (halfFace: number) => {
    const face = new Uint32Array(3);
    readFace(tetrahedra, halfFace, face);
    return face;
  };
  const twins = twinsOf(tetrahedra);
  expect(twins.filter((twin) => twin === NONE)).toHaveLength(12 * 25);
  for (const [halfFace, twin] of twins.entries()) {
    if (twin === NONE) continue;
    expect([twins[twin], pointsOf(twin)]).toEqual([halfFace, pointsOf(halfFace)]);
    expect(twin >> 2).not.toBe(halfFace >> 2);
  }
});

test('the radix sort orders any floats, and keeps ties in place', () => {
  const keys = fc
    .float32Array({ noNaN: true })
    .map((floats) => Float32Array.of(...floats, ...floats).map((key) => key + 0));
  fc.assert(
    fc.property(keys, (floats) => {
      const expected = [...floats.keys()].sort((a, b) => Number(floats[a] > floats[b]) - Number(floats[a] < floats[b]));
      expect([...risingOrder(floats.slice())]).toEqual(expected);
    }),
    { seed: 1 },
  );
});
