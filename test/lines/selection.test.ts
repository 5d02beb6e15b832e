import { describe, expect, test } from 'vitest';
import { scatter } from '../../examples/noise.ts';
import { Shapes } from '../../src/derive/lines/shapes.ts';
import { createLines } from '../../src/node/index.ts';
import { faultOf } from '../support/faults.ts';
import { fileWith } from '../support/folder.ts';
import { sceneOf } from '../support/rendering.ts';
import { linesThrough, rod } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';
import { csvOf } from './lines.ts';

async function keptOf(source, keys): Promise<number[]> {
  const { selection } = (await sceneOf({ layers: [{ source, ...keys }] })).layers[0];
  return ramp(selection.length).filter((line) => selection[line]);
}

describe('a selection', () => {
  const daily = (east: number, north: number, pressures: number[]) =>
    pressures.map((hPa, day) => [24 * day, east + 10 * day, north, hPa]);
  const AIR = csvOf([
    daily(0, 40, [950, 900, 600, 300]),
    daily(0, 50, [950, 750, 550, 350]),
    daily(0, 60, [300, 900, 900, 900]),
    daily(165, 40, [500, 500, 500, 500]),
  ]);
  const kept = (select) => keptOf(fileWith('air.csv', AIR), { select });

  test.each([
    [{ minPressureDifference: 600 }, [0, 1, 2]],
    [{ minPressureDifference: 601 }, [0]],
    [{ minPressureDifference: 600, window: 48 }, [0, 2]],
    [{ minPressureDifference: 600, window: 48, motion: 'ascent' }, [0]],
    [{ minPressureDifference: 100, motion: 'descent' }, [2]],
    [{ region: { x: [12, 13], y: [45, 65] } }, [1, 2]],
    [{ region: { x: [-170, -160] } }, [3]],
    [{ region: { x: [179, -179] } }, [3]],
    [{ region: { x: [-5, 5], z: [0, 2], at: 'start' } }, [0, 1]],
    [{ region: { z: [0, 2], at: 'end' } }, [2]],
    [{ fields: { pressure: { max: 320 } } }, [0, 2]],
    [{ fields: { pressure: { min: 340, at: 'everywhere' } } }, [1, 3]],
    [{ fields: { segmentPressureDifference: { min: 250, max: 350 } } }, [0]],
    [{ minPressureDifference: 600, region: { y: [35, 55] }, fields: { pressure: { max: 320 } } }, [0]],
  ])('%j keeps %j', async (select, expected) => {
    expect(await kept(select)).toEqual(expected);
  });

  test.each([
    [
      { minPressureDifference: 700 },
      'minPressureDifference: keeps none of the 4 lines; the greatest such difference is 650 hPa',
    ],
    [{ minPressureDifference: 601, region: { y: [45, 55] } }, 'region: keeps none of the 1 line'],
    [{ fields: { pressure: { min: 2000 } } }, 'fields.pressure: keeps none'],
    [{ fields: { pressure: { min: 2, max: 1 } } }, 'fields.pressure: has min above max'],
    [{ window: 48 }, 'window: needs minPressureDifference'],
  ])('refuses %j', async (select, message) => {
    expect(await faultOf(() => kept(select))).toContain(`layers.0.select.${message}`);
  });

  test('by pressure needs a pressure', async () => {
    expect(await faultOf(() => keptOf(rod(), { select: { minPressureDifference: 1 } }))).toContain(
      'needs a field "pressure"',
    );
  });
});

describe('the hierarchy', () => {
  /** Bundles on a lattice, each a sixth as wide as they are apart. Lines come in no order. */
  function bundles(sizes: number[]) {
    const members = sizes.flatMap((size, bundle) => ramp(size).map(() => bundle));
    const bundleOf = ramp(members.length)
      .sort((a, b) => scatter(a) - scatter(b))
      .map((line) => members[line]);
    const positions = bundleOf.flatMap((bundle, line) =>
      ramp(5).flatMap((at) => [
        6 * (bundle % 5) + scatter(2 * line + 1e6),
        6 * Math.floor(bundle / 5) + scatter(2 * line + 1e6 + 1) + Math.sin(at + bundle),
        5 * at,
      ]),
    );
    const offsets = ramp(bundleOf.length + 1).map((line) => 5 * line);
    return { bundleOf, source: createLines({ positions, offsets, fields: { bundle: bundleOf } }) };
  }
  const { bundleOf, source } = bundles(ramp(20).map((at) => Math.round(5 * 1000 ** (at / 19))));
  const keeping = (count: number) => keptOf(source, { density: count / bundleOf.length });

  test.each([20, 40])('%i lines of 20 bundles of 5 to 5,000 hold one of each', async (count) => {
    const kept = await keeping(count);
    expect(kept).toHaveLength(count);
    expect(new Set(kept.map((line) => bundleOf[line])).size).toBe(20);
  });

  test('a higher density only adds lines, up to all of them', async () => {
    let before: number[] = [];
    for (const count of [1, 7, 40, 41, 300, 5000, bundleOf.length]) {
      const kept = new Set(await keeping(count));
      expect(kept.size).toBe(count);
      expect(before.every((line) => kept.has(line))).toBe(true);
      before = [...kept];
    }
  });

  test('thins what is selected', async () => {
    const density = 4 / bundleOf.filter((bundle) => bundle >= 10 && bundle <= 13).length;
    const kept = await keptOf(source, { density, select: { fields: { bundle: { min: 10, max: 13 } } } });
    expect(kept.map((line) => bundleOf[line]).sort()).toEqual([10, 11, 12, 13]);
  });

  test('spares important lines where it serves occlusion avoidance', async () => {
    const importance = {
      factors: {
        bundle: {
          curve: [
            [11, 0],
            [12, 1],
            [13, 0],
          ],
        },
      },
    };
    const keys = { density: 20 / bundleOf.length, importance };
    const inBundle = (lines: number[]) => lines.filter((line) => bundleOf[line] === 12).length;
    expect(inBundle(await keptOf(source, keys))).toBe(1);
    const kept = await keptOf(source, { ...keys, occlusion: { mode: 'hierarchy' } });
    expect([inBundle(kept), kept.length - inBundle(kept)]).toEqual([inBundle(ramp(bundleOf.length)), 19]);
  });

  test('keeps the middle line of a bundle, whichever way its fibres run', async () => {
    const fibre = (y: number) => [-9, 9].map((x) => [y % 2 ? x : -x, y, 0]);
    expect(await keptOf(linesThrough(ramp(7).map(fibre)), { density: 0.01 })).toEqual([3]);
  });

  test('copes with lines that are all the same', async () => {
    const same = linesThrough(ramp(3000).map(() => [[1, 2, 3]]));
    expect(await keptOf(same, { density: 0.5 })).toHaveLength(1500);
  });

  test('compares far fewer lines than all pairs', async () => {
    const { apart } = Shapes.prototype;
    const comparisonsFor = async (count: number) => {
      let comparisons = 0;
      Shapes.prototype.apart = function (...pair) {
        comparisons++;
        return apart.apply(this, pair);
      };
      await keptOf(bundles([count]).source, { density: 0.5 }).finally(() => {
        Shapes.prototype.apart = apart;
      });
      return comparisons;
    };
    expect((await comparisonsFor(16_000)) / (await comparisonsFor(2000))).toBeLessThan(12);
  });
});
