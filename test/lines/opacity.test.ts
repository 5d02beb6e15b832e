import { describe, expect, test } from 'vitest';
import { scatter } from '../../examples/noise.ts';
import { faultOf } from '../support/faults.ts';
import {
  BLUE,
  colorsOf,
  expectColor,
  expectPixels,
  expectSamePicture,
  GREEN,
  grey,
  over,
  RED,
  WHITE,
} from '../support/pictures.ts';
import { ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { fog, linesThrough, opacityOf, rod } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';
import { BY_G, stack, tangle } from './lines.ts';

const { draw, pick } = useRenderer();

/** From the front. */
const RODS = [
  { z: 0.3, g: 0.25, color: RED },
  { z: 0, g: 0.75, color: GREEN, heading: 90 },
  { z: -0.3, g: 0.5, color: BLUE },
];
const withOpacities = (opacities: number[]) => over(RODS.map(({ color }, at) => [color, opacities[at]]));
const GREYS = (top: number) => ({
  color: [
    [0, 0, 0, 0],
    [top, 1, 1, 1],
  ],
});

describe('importance', () => {
  test('to its exponent is a factor on the opacity', async () => {
    const layer = stack(RODS, { opacity: 0.8, importance: { ...BY_G, exponent: 2 } });
    expectColor(await draw({ layers: [layer] }), withOpacities(RODS.map(({ g }) => 0.8 * g * g)));
  });

  const twoSegments = (fields) => linesThrough([[-0.5, 0, 0.5].map((x) => [x, 0, 0])], { fields });
  const row = { size: [8, 1], camera: { position: [0, 0, 4], target: [0, 0, 0], up: [0, 1, 0], height: 1 / 8 } };
  const thin = { radius: 0.01, shading: 'none' };

  test('is interpolated between points, and constant along a segment where its factor is', async () => {
    const source = twoSegments({ g: [0, 1, 0], pressure: [900, 800, 500] });
    const layer = { source, ...thin, color: WHITE };
    expectPixels(await draw({ ...row, layers: [{ ...layer, importance: BY_G }] }), (x) =>
      grey(1 - Math.abs(x - 3.5) / 4),
    );
    const importance = { factors: { segmentPressureDifference: { min: 0, max: 400 } } };
    expectPixels(await draw({ ...row, layers: [{ ...layer, importance }] }), (x) => grey(x < 4 ? 0.25 : 0.75));
  });

  test('and each factor can be the colour, with a bar', async () => {
    const source = twoSegments({ pressure: [900, 800, 500] });
    const importance = { factors: { segmentPressureDifference: { min: 0, max: 400 } }, exponent: 0 };
    const titles = [];
    for (const [field, top] of [
      ['segmentPressureDifference', 400],
      ['importance', 1],
    ]) {
      const layers = [{ source, ...thin, importance, field, transfer: GREYS(top) }];
      expectPixels(await draw({ ...row, layers }), (x) => grey(x < 4 ? 0.25 : 0.75));
      titles.push(
        (await sceneOf({ size: [400, 300], layers, overlay: { colorBars: true } })).overlay.colorBars[0].title,
      );
    }
    expect(titles).toEqual(['Pressure difference per segment (hPa)', 'Importance']);
  });

  test('a line that is not selected is not drawn', async () => {
    const layer = stack(RODS, { select: { fields: { g: { min: 0.4 } } } });
    expectColor(await draw({ layers: [layer] }), withOpacities([0, 0.75, 0.5]));
  });
});

describe('the maps', () => {
  test.each([
    ['coverage', 4, 3 / 4],
    ['importance', 1, 0.75],
    // The layer reaches from z = 0.4 down to −0.4, and the green rod's top is at 0.1.
    ['depth', 1, 0.3 / 0.8],
    ['variance', 1, 1 - Math.sqrt(5) / 3],
  ])('%s', async (map, top, expected) => {
    expectColor(await draw({ layers: [stack(RODS, { map, transfer: GREYS(top) })] }), grey(expected));
  });

  test('of equals, the nearest gives the depth; opposite directions have variance 1', async () => {
    const rods = [{ z: -0.3 }, { z: 0.3, heading: 180 }];
    expectColor(await draw({ layers: [stack(rods, { map: 'depth', transfer: GREYS(1) })] }), grey(0));
    expectColor(await draw({ layers: [stack(rods, { map: 'variance', transfer: GREYS(1) })] }), grey(1));
  });

  test.each([1, 2])(
    'the blur is a mean of 5 × 5 pixels, across the seam of two pages, with %i rays a side',
    async (antialias) => {
      // A pixel is a unit. Two rods cover the ten columns on either side of the seam, and a third those left of it.
      const [width, seam] = [2100 / antialias, 1050 / antialias];
      const source = linesThrough([-5, 5, -5].map((x, z) => [-99, 99].map((y) => [x, y, -z])));
      const layer = { source, radius: 5, map: 'coverage', transfer: GREYS(2), occlusion: { blur: true } };
      const camera = { position: [0, 0, 40], target: [0, 0, 0], up: [0, 1, 0], height: 3 };
      const frame = await draw({ size: [width, 3], camera, render: { antialias }, layers: [layer] });
      const sharp = (x: number) => (x < -10 || x >= 10 ? 0 : x < 0 ? 2 : 1);
      const blurred = (x: number) => ramp(5).reduce((sum, at) => sum + sharp(x + at - 2) / 5, 0);
      expectPixels(frame, (x) => grey(sharp(x - seam) && blurred(x - seam) / 2));
    },
  );
});

describe('occlusion avoidance', () => {
  const drawn = (occlusion, keys = {}) => draw({ layers: [stack(RODS, { occlusion, ...keys })] });

  test('the penalty falls on what lies before the most important fragment', async () => {
    expectColor(await drawn({ mode: 'penalty', factor: 0.4 }), withOpacities([0.4 * 0.25, 0.75, 0.5]));
  });

  test('inside a medium too, which it leaves alone', async () => {
    const layers = [stack(RODS, { occlusion: { mode: 'penalty', factor: 0 } }), fog({ color: RED })];
    const mist = (depth: number) => [RED, opacityOf(depth)];
    expectColor(await draw({ layers }), over([mist(0.4), [GREEN, 0.75], mist(0.3), [BLUE, 0.5], mist(0.3)]));
  });

  test('blurred, it clears a border around the important line', async () => {
    // A pixel is a unit. The front rod covers all five rows of the blur, and the one far below it five columns.
    const source = linesThrough(
      [
        [
          [-99, 0, 0],
          [99, 0, 0],
        ],
        [
          [0, -99, -40],
          [0, 99, -40],
        ],
      ],
      { fields: { g: [0.5, 1] } },
    );
    const camera = { position: [0, 0, 40], target: [0, 0, 0], up: [0, 1, 0], height: 1 };
    const layer = { source, radius: 2.5, color: WHITE, shading: 'none', importance: BY_G };
    const row = async (blur: boolean) => {
      const frame = await draw({ size: [11, 1], camera, layers: [{ ...layer, occlusion: { factor: 0, blur } }] });
      return colorsOf(frame)
        .map(([red]) => Math.round(2 * red))
        .join('');
    };
    expect([await row(false), await row(true)]).toEqual(['11122222111', '10022222001']);
  });

  test('the weighting follows equations 3.2 and 3.3', async () => {
    const weights = { importance: 0.4, coverage: 0.2, variance: 3, depth: 5 };
    const crowding = 0.4 * 0.75 + 0.2 * 3 + 3 * (1 - Math.sqrt(5) / 3);
    const opacities = RODS.map(({ g }, at) => g / (1 + (1 - g ** 2) * (crowding + (at ? 0 : 5))));
    expectColor(await drawn({ mode: 'weighting', weights, lambda: 2 }), withOpacities(opacities));
  });

  test('the hierarchy keeps as many lines as the maps allow, the most representative first', async () => {
    const rods = RODS.map((own) => ({ ...own, heading: 0 }));
    const shown = (coverage: number) =>
      draw({
        layers: [
          stack(rods, { importance: 'none', opacity: 0.5, occlusion: { mode: 'hierarchy', weights: { coverage } } }),
        ],
      });
    // Ranks are 0 for the middle rod, then 1/3 and 2/3, and the maps allow 1 / (1 + 3 · coverage).
    expectColor(await shown(0.1), withOpacities([0.5, 0.5, 0.5]));
    expectColor(await shown(0.5), withOpacities([0.5, 0.5, 0]));
    expectColor(await shown(1), withOpacities([0, 0.5, 0]));
  });

  test('optimisation fades each fragment by the importance that it hides', async () => {
    const hidden = [0.75 ** 2 + 0.5 ** 2, 0.5 ** 2, 0];
    const opacities = RODS.map(({ g }, at) => 1 / (1 + 8 * (1 - g) ** 3 * hidden[at]));
    const keys = { importance: { ...BY_G, exponent: 0 } };
    expectColor(await drawn({ mode: 'optimization', strength: 8, lambda: 1.5 }, keys), withOpacities(opacities));
  });

  test.each([0, 2])('and the fade tapers off over %i more segments of that line alone', async (smoothing) => {
    const front = (y: number) => ramp(10).map((at) => [at - 4.5, y, 1]);
    const lines = [
      front(1),
      front(0),
      [
        [0, -0.1, 0],
        [0, 0.1, 0],
      ],
      front(-1),
    ];
    const colors = lines.flatMap((points, line) => points.flatMap(() => [...(line === 2 ? BLUE : RED), 1]));
    const layer = {
      source: linesThrough(lines, { colors, fields: { g: [0, 0, 1, 0] } }),
      radius: 0.2,
      shading: 'none',
      importance: { ...BY_G, exponent: 0 },
      occlusion: { mode: 'optimization', strength: 4, smoothing },
    };
    const camera = { position: [0, 0, 9], target: [0, 0, 0], up: [0, 1, 0], height: 3 };
    expectPixels(await draw({ size: [9, 3], camera, layers: [layer] }), (x, y) => {
      const away = Math.max(Math.abs(x - 4) - 0.5, 0);
      const fade = y === 1 ? 0.8 * Math.max(1 - away / (smoothing + 1), 0) : 0;
      return [1 - fade, 0, x === 4 ? fade : 0];
    });
  });

  test('optimisation uncovers an important bundle that is buried in other lines', async () => {
    const clutter = ramp(500).map((line) => {
      const [y, z, slope] = ramp(3).map((trait) => scatter(3 * line + trait) - 0.5);
      return ramp(13).map((at) => [at / 10 - 0.6, 1.2 * y + slope * (at / 10 - 0.6), z]);
    });
    const bundle = ramp(9).map((line) =>
      [-0.4, 0.4].map((y) => [0.02 * (line % 3) - 0.02, y, 0.02 * Math.floor(line / 3)]),
    );
    const lines = [...bundle, ...clutter];
    const colors = lines.flatMap((points, line) => points.flatMap(() => [...(line < 9 ? RED : BLUE), 1]));
    const source = linesThrough(lines, { colors, fields: { g: lines.map((_, line) => (line < 9 ? 1 : 0.3)) } });
    const light = async (keys) => {
      const layer = { source, radius: 0.012, shading: 'none', importance: BY_G, ...keys };
      const pixels = colorsOf(await draw({ size: [64, 64], layers: [layer] }));
      const sum = (channel: number, some = pixels) => some.reduce((total, color) => total + color[channel], 0);
      return {
        bundle: sum(0),
        context: sum(
          2,
          pixels.filter((_, at) => at % 64 < 6),
        ),
      };
    };
    const alone = await light({ select: { fields: { g: { min: 1 } } } });
    const [plain, optimized] = [await light({}), await light({ occlusion: { mode: 'optimization' } })];
    expect(plain.bundle / alone.bundle).toBeLessThan(0.25);
    expect(optimized.bundle / alone.bundle).toBeGreaterThan(0.8);
    expect(optimized.context / plain.context).toBeGreaterThan(1 / 3);
  });

  test.each(['penalty', 'weighting', 'optimization'])(
    '%s is the same in tiles, and after another view',
    async (mode) => {
      const layer = {
        source: tangle(),
        radius: 0.04,
        shading: 'none',
        importance: BY_G,
        occlusion: { mode, blur: true },
      };
      const scene = { size: [96, 80], camera: ASLANT, layers: [layer], render: { store: 'ppll' } };
      const whole = await draw(scene);
      await draw({ ...scene, camera: { ...ASLANT, position: [-2, 1, 0] } });
      const tiled = await draw({ ...scene, render: { store: 'ppll', memory: { fragments: 0.01 } } });
      expect([whole.stats.tiles, tiled.stats.tiles > 1, tiled.stats.exact]).toEqual([1, true, true]);
      expectSamePicture(tiled, whole, 0);
    },
  );

  test.each([
    [{ occlusion: { mode: 'penalty' } }, 'layers.0.occlusion: the mode penalty needs an importance'],
    [{ map: 'depth' }, 'layers.0.map: needs an importance'],
    [{ field: 'importance' }, 'layers.0.field: is "importance", but the layer has none'],
  ])('refuses %j without an importance', async (keys, message) => {
    expect(await faultOf(() => sceneOf({ layers: [{ source: rod(), ...keys }] }))).toContain(message);
  });
});

test.each([
  [undefined, [0]],
  [{ mode: 'penalty' }, [0, 1]],
  [{ mode: 'penalty', factor: 0, blur: false }, [1]],
  [{ mode: 'weighting', blur: true }, [0, 1]],
  [{ mode: 'optimization' }, [0, 1]],
])('picking sees through the lines that %j fades, and meets no shadow', async (occlusion, lines) => {
  const rods = [
    { z: 0.3, g: 0.1 },
    { z: 0, g: 1 },
  ];
  const shadows = { plane: { point: [0, 0, 0.15], normal: [0, 0, 1] } };
  const hits = await pick({ layers: [stack(rods, { importance: { ...BY_G, exponent: 0 }, occlusion, shadows })] });
  expect(hits.map(({ element }) => element)).toEqual(lines);
});
