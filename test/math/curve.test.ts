import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, merge } from '../../src/math/curve.ts';
import { between, forAll, listOf } from '../support/random.ts';

test('a curve is linear between its rows, constant past them, and may step', () => {
  const rows = [
    [0, 2],
    [4, 4],
    [4, 9],
    [5, 1],
  ];
  expect([-1, 1, 4, 4.5, 7].flatMap((value) => evaluate(rows, value))).toEqual([2, 2.5, 9, 5, 1]);
  expect(evaluate(rows, 4, 'below')).toEqual([4]);
});

test('a merged curve has the channels of both', () => {
  const curve = listOf(fc.tuple(fc.nat(5), between(0, 1)), 1, 6).map((rows) => rows.sort(([a], [b]) => a - b));
  return forAll(fc.tuple(curve, curve, between(-1, 6)), 300, ([first, second, value]) => {
    const apart = [...evaluate(first, value), ...evaluate(second, value)];
    expect(evaluate(merge(first, second), value)).toEqual(apart.map((channel) => expect.closeTo(channel, 12)));
  });
});
