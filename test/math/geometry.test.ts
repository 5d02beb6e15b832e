import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compose, fromRows, invert, isInvertible, mapPoint } from '../../src/math/affine.ts';
import { Polyline } from '../../src/math/polyline.ts';
import { add, length, scale, subtract } from '../../src/math/vec3.ts';
import { between, forAll, listOf, pointWithin } from '../support/random.ts';
import { ramp } from '../support/writers.ts';

const affine = listOf(between(-2, 2), 12).map(fromRows).filter(isInvertible);
const expectNear = (a, b) => expect(length(subtract(a, b))).toBeLessThan(1e-8);

test('a map is given by the rows of its matrix', () => {
  expect(mapPoint(fromRows(ramp(12)), [1, 10, 100])).toEqual([213, 661, 1109]);
});

test('maps compose, and an inverse undoes its map', () =>
  forAll(fc.tuple(affine, affine, pointWithin(5)), 100, ([second, first, point]) => {
    expectNear(mapPoint(compose(second, first), point), mapPoint(second, mapPoint(first, point)));
    expectNear(mapPoint(invert(first), mapPoint(first, point)), point);
  }));

test('a polyline finds the segments near one of its own, and no others', () =>
  forAll(fc.tuple(listOf(pointWithin(1), 3, 12), between(0.1, 1.5)), 50, ([points, reach]) => {
    const runs = [];
    new Polyline().through(points.flat()).near(0, reach, 1, points.length - 1, runs);
    const found = ramp(runs.length / 2).flatMap((run) => ramp(runs[2 * run + 1]).slice(runs[2 * run]));
    const samplesOf = (at) =>
      ramp(41).map((step) => add(points[at], scale(subtract(points[at + 1], points[at]), step / 40)));
    const own = samplesOf(0);
    for (const other of ramp(points.length - 1).slice(1)) {
      const sampled = Math.min(...samplesOf(other).flatMap((a) => own.map((b) => length(subtract(a, b)))));
      if (sampled < reach || sampled > reach + 0.1) expect(found.includes(other)).toBe(sampled < reach);
    }
  }));
