import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { add, normalize, scale } from '../../src/math/vec3.ts';
import {
  BLACK,
  BLUE,
  expectColor,
  expectPixels,
  GREEN,
  grey,
  levelsApart,
  mapPixels,
  over,
  RED,
  shareChanged,
  WHITE,
} from '../support/pictures.ts';
import { between, forAll, listOf, pointWithin } from '../support/random.ts';
import { rayThrough } from '../support/reference/rays.ts';
import { tubeEntries } from '../support/reference/tubes.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';
import { lightOn, linesThrough, MATTE, rod, surface } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();

describe('a straight tube', () => {
  const size = [8, 8];
  const wide = { radius: 0.6, shading: 'none' };
  /** From 0 to 1 along `rod`. */
  const along = (x) => 0.25 + (x + 0.5) / 16;

  test('is lit as a cylinder, and ends at its radius', async () => {
    const frame = await draw({ size, layers: [surface(rod(), WHITE, 1, { radius: 0.4, shading: MATTE })] });
    expectPixels(frame, (_, y) => {
      const sine = (y - 3.5) / 8 / 0.4;
      return Math.abs(sine) > 1 ? BLACK : grey(lightOn(Math.sqrt(1 - sine ** 2)));
    });
  });

  test('counts once when seen end on, with all its joints in a row', async () => {
    const source = linesThrough([ramp(9).map((at) => [0, 0, at / 4 - 1])]);
    expectColor(await draw({ size, layers: [surface(source, RED, 0.5, { radius: 0.8 })] }), [0.5, 0, 0]);
  });

  test('counts apart from another line in the same place', async () => {
    const line = [
      [-1, 0, 0],
      [1, 0, 0],
    ];
    expectColor(await draw({ size, layers: [surface(linesThrough([line, [], line]), RED, 0.5, wide)] }), [0.75, 0, 0]);
  });

  test('takes its colour from its direction', async () => {
    const source = linesThrough([
      [
        [0.6, 0, -0.8],
        [-0.6, 0, 0.8],
      ],
    ]);
    expectColor(await draw({ layers: [surface(source, 'direction', 1, wide)] }), [0.6, 0, 0.8]);
  });

  test('takes colour and opacity from a field', async () => {
    const transfer = {
      color: [
        [2, ...BLUE],
        [4, ...RED],
      ],
      opacity: [
        [2, 1],
        [4, 0],
      ],
    };
    const layers = [{ source: rod(0, { fields: { speed: [2, 4] } }), field: 'speed', transfer, ...wide }];
    expectPixels(await draw({ size, layers }), (x) => over([[[along(x), 0, 1 - along(x)], 1 - along(x)]]));
  });

  test('takes one colour from a field on lines', async () => {
    const source = linesThrough(
      [0.25, -0.25].map((y) => [
        [-1, y, 0],
        [1, y, 0],
      ]),
      { fields: { id: [0, 1] } },
    );
    const transfer = {
      color: [
        [0, ...GREEN],
        [1, ...RED],
      ],
    };
    const layers = [{ source, field: 'id', transfer, ...wide, radius: 0.24, opacity: 0.5 }];
    expectPixels(await draw({ size, layers }), (_, y) => (y < 4 ? [0, 0.5, 0] : [0.5, 0, 0]));
  });
});

describe('tubes are all points within the radius of their line', () => {
  /** Linear in the place, so that segments which coincide agree. */
  const paintAt = (point) => point.map((value) => 0.55 + 0.4 * value);
  const point = pointWithin(0.45);
  const jagged = listOf(point, 4, 9);
  /** Sixty steps, each a fraction of the radius, that turn by up to `turn` radians. */
  const fine = (turn) =>
    listOf(pointWithin(turn), 60).map((turns) => {
      let [place, heading] = [
        [-0.3, -0.1, 0],
        [1, 0.3, 0],
      ];
      return turns.map((change) => {
        heading = normalize(add(heading, change));
        place = add(place, scale(heading, 0.012));
        return place;
      });
    });
  const ring = between(0.08, 0.4).map((radius) =>
    ramp(25).map((at) => [Math.cos, Math.sin, () => 0].map((wave) => radius * wave((Math.PI * (at % 24)) / 12))),
  );
  const one = (line) => line.map((points) => [points]);

  async function expectDefinition(lines, { radius = 0.12, opacity = 0.4, camera = ASLANT } = {}) {
    const view = { size: [28, 28], camera };
    const source = linesThrough(lines, { colors: lines.flat().flatMap((place) => [...paintAt(place), 1]) });
    const frame = await draw({ ...view, layers: [surface(source, 'data', opacity, { radius, shading: MATTE })] });
    const colorFor = (ray, reach) =>
      over(tubeEntries(ray, lines, reach).map(({ foot, facing }) => [scale(paintAt(foot), lightOn(facing)), opacity]));
    // A ray that grazes a surface may go either way.
    const expected = mapPixels(frame, (x, y) => {
      const [thin, thick] = [0.999, 1.001].map((factor) => colorFor(rayThrough(view, x, y), factor * radius));
      return levelsApart(thin, thick) < 1 ? thin : undefined;
    });
    expect(expected.filter(Boolean).length / expected.length).toBeGreaterThan(0.8);
    // Surfaces within a two-thousandth of the radius are taken to coincide, so a ray right on a crease may miscount.
    expectPixels(frame, (x, y) => expected[y * frame.width + x], 2, 1);
    return shareChanged(frame);
  }

  test.each([
    ['sharp turns and self-crossings', one(jagged)],
    ['several lines', listOf(jagged, 3)],
    ['smooth lines sampled far finer than the radius', one(fine(0.05))],
    ['lines that curl tighter than the radius', one(fine(0.6))],
    ['closed polygons', one(jagged.map((points) => [...points, points[0]]))],
    ['closed rings', one(ring)],
    ['lines that retrace themselves', one(jagged.map((points) => [...points, ...points.toReversed().slice(1)]))],
    ['lines that go round twice', one(ring.map((points) => [...points, ...points]))],
    ['hairpins', one(fc.tuple(point, point, pointWithin(0.03)).map(([a, b, gap]) => [a, b, add(a, gap)]))],
    ['repeated points', one(jagged.map((points) => points.flatMap((place, at) => Array(1 + (at % 3)).fill(place))))],
    ['single points', listOf(point, 3).map(([a, b, c]) => [[a], [b, b], [c]])],
  ])('%s', (_, arbitrary) =>
    forAll(fc.tuple(arbitrary, fc.boolean()), 6, async ([lines, parallel]) => {
      const camera = parallel ? { ...ASLANT, fov: undefined, height: 1.4 } : ASLANT;
      expect(await expectDefinition(lines, { camera })).toBeGreaterThan(0.01);
    }),
  );

  test('opaque ones', () =>
    forAll(listOf(jagged, 2), 6, async (lines) => {
      expect(await expectDefinition(lines, { opacity: 1 })).toBeGreaterThan(0.01);
    }));

  test.each([
    ['within', 0.06, { fov: 90 }],
    ['just beside', 0.13, { fov: 90 }],
    ['near', 0.3, { fov: 140 }],
    ['orthographic, within', 0.06, { height: 1 }],
  ])('from a camera %s a tube', async (_, distance, lens) => {
    let shown = 0;
    await forAll(fc.tuple(jagged, point, point), 8, async ([line, side, target]) => {
      const position = add(line[1], scale(normalize(side), distance));
      shown += await expectDefinition([line], { camera: { position, target, up: [0, 0, 1], ...lens } });
    });
    expect(shown).toBeGreaterThan(0.1);
  });
});
