import { describe, expect, test } from 'vitest';
import { loadData } from '../../src/node/index.ts';
import { lineField, lineFieldNames } from '../../src/scene/looks/line-fields.ts';
import { faultOf } from '../support/faults.ts';
import { fileWith } from '../support/folder.ts';
import { sceneOf } from '../support/rendering.ts';
import { linesThrough, rod } from '../support/shapes.ts';
import { csvOf } from './lines.ts';

const near = (values: number[], digits = 3) => values.map((value) => expect.closeTo(value, digits));
const valuesOf = (lines, name: string) => [...lineField('key', lines, name).values];
const air = (...trajectories) => loadData(fileWith('air.csv', csvOf(trajectories)));

describe('the factors', () => {
  // Along x, up at 45°, and straight down.
  const path = linesThrough(
    [
      [
        [0, 0, 0],
        [2, 0, 0],
        [3, 0, 1],
        [3, 0, -2],
      ],
    ],
    { fields: { pressure: [900, 950, 300, 700], time: [0, 1, 3, 4], height: [10, 0, 5000, 4000] } },
  );

  test.each([
    ['totalPressureDifference', [650]],
    ['segmentPressureDifference', [50, 650, 400, 400]],
    ['segmentHeightDifference', [10, 5000, 1000, 1000]],
    ['curvature', [0, 45, 135, 0]],
    ['length', [2, Math.SQRT2, 3, 3]],
    ['speed', [2, Math.SQRT1_2, 3, 3]],
    ['ascentAngle', [0, 45, 90, 90]],
  ])('%s', (name, expected) => {
    expect(valuesOf(path, name)).toEqual(near(expected));
  });

  test('heights come from the standard atmosphere, or else from z', async () => {
    const lines = await air([
      [0, 0, 0, 1013.25],
      [1, 1, 0, 226.32],
    ]);
    expect(valuesOf(lines, 'segmentHeightDifference')[0]).toBeCloseTo(11_000, 0);
    expect(valuesOf({ ...path, fields: [] }, 'segmentHeightDifference')).toEqual([0, 1, 3, 3]);
  });

  test('on the globe, speed is in metres a second along the ground, also backwards and across the date line', async () => {
    const lines = await air([
      [0, 179.5, 60, 500],
      [-1, -179.5, 60, 500],
    ]);
    expect(valuesOf(lines, 'speed')[0]).toBeCloseTo((0.5 * 6_371_000 * Math.PI) / 180 / 3600, 2);
  });

  test('a repeated point hides no turn', () => {
    const corner = [1, 0, 0];
    expect(valuesOf(linesThrough([[[0, 0, 0], corner, corner, [1, 1, 0]]]), 'curvature')).toEqual(near([0, 90, 90, 0]));
  });

  test('the pieces of a broken trajectory share its total difference', async () => {
    const pressures = [900, 850, -999, 400, 300];
    expect(valuesOf(await air(pressures.map((hPa, at) => [at, at, 0, hPa])), 'totalPressureDifference')).toEqual([
      600, 600,
    ]);
  });

  test('are listed where they have a meaning', () => {
    expect(lineFieldNames(rod(0, { fields: { g: [1] } }))).toEqual([
      'segmentHeightDifference',
      'curvature',
      'length',
      'ascentAngle',
      'g',
    ]);
  });
});

describe('importance', () => {
  const source = linesThrough(
    [0, 1, 2, 3].map((y) => [[0, y, 0]]),
    { fields: { a: [0, 25, 100, Number.NaN], b: [1, 1, 0, 0], flat: [7, 7, 7, 7] } },
  );
  const layerWith = async (factors) => (await sceneOf({ layers: [{ source, importance: { factors } }] })).layers[0];

  test.each([
    ['spans the data by default, and is 0 without a value', { a: {} }, [0, 0.25, 1, 0]],
    ['is clamped', { a: { min: 20, max: 40 } }, [0, 0.25, 1, 0]],
    ['is reversed', { a: { min: 100, max: 0 } }, [1, 0.75, 0, 0]],
    ['is a weighted mean', { a: { weight: 0.6 }, b: { weight: 0.2 } }, [0.25, 0.4375, 0.75, 0]],
    ['takes a negative weight off', { a: {}, b: { weight: -0.2 } }, [0, 0.0625, 1, 0]],
    ['is 1 less that where the sum is negative', { a: { weight: -0.6 }, b: { weight: -0.2 } }, [0.75, 0.5625, 0.25, 1]],
    ['is 1 for a field of one value', { flat: {} }, [1, 1, 1, 1]],
    [
      'follows a drawn curve',
      {
        a: {
          curve: [
            [0, 0.2],
            [50, 1],
            [100, 0.1],
          ],
        },
      },
      [0.2, 0.6, 0.1, 0],
    ],
  ])('%s', async (_, factors, expected) => {
    expect([...(await layerWith(factors)).importance.field.values]).toEqual(near(expected, 5));
  });

  test.each([
    [{ a: { weight: 0.3 }, b: { weight: -0.1 }, flat: { weight: -0.2 } }, 'factors: has weights that sum to zero'],
    [{ a: { min: 5, max: 5 } }, 'factors.a: has min equal to max; for a step, give the curve [[5, 0], [5, 1]]'],
    [{ a: { min: 5, curve: [[0, 1]] } }, 'factors.a: has a curve and also min or max'],
    [{ a: { weight: 2 } }, 'factors.a.weight'],
    [{ totalPressureDifference: {} }, 'factors.totalPressureDifference: needs a field "pressure"'],
    [{ segmentPressureDifference: {} }, 'factors.segmentPressureDifference: needs a field "pressure"'],
    [{ speed: {} }, 'factors.speed: needs a field "time"'],
    [{ curvatur: {} }, '"curvature"'],
    [{ constructor: {} }, 'factors.constructor'],
    [{}, 'factors: is empty'],
  ])('refuses %j', async (factors, message) => {
    const fault = await faultOf(() => layerWith(factors));
    expect(fault).toContain('layers.0.importance.');
    expect(fault).toContain(message);
  });
});
