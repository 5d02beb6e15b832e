import { describe, expect, test } from 'vitest';
import { BLUE, colorAt, expectColor, expectPixels, expectSamePicture, over, RED } from '../support/pictures.ts';
import { marchMedia } from '../support/reference/media.ts';
import { ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, fog, glow, MATTE, opacityOf, volume } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';

const { draw } = useRenderer();

describe('a narrow window in data of a wide range loses nothing', () => {
  test.each([
    ['uint8', Uint8Array, [0, 255], 200, 1],
    ['int8', Int8Array, [-128, 127], -3, 1],
    ['uint16', Uint16Array, [0, 65_535], 60_001, 1],
    ['int16', Int16Array, [-32_768, 32_767], -30_001, 1],
    ['uint32', Uint32Array, [0, 2 ** 32 - 1], 2 ** 31 - 2, 1],
    ['uint32 at its top', Uint32Array, [0, 2 ** 32 - 1], 2 ** 32 - 6, 1],
    ['int32', Int32Array, [-(2 ** 31), 2 ** 31 - 1], 2 ** 31 - 9, 1],
    ['float32', Float32Array, [-1e9, 1e9], 1024, 2 ** -13],
    ['tiny float32', Float32Array, [-1, 1], 2 ** -110, 2 ** -112],
    ['float64', Float64Array, [-1e12, 1e12], 1e9, 2 ** -20],
    ['huge float64', Float64Array, [-1e120, 1e120], 1e100, 1e99],
    ['int16 with a negative slope', Int16Array, [-32_768, 32_767], 20_001, 1, -0.25, 1000],
  ])('%s', async (_, Values, extremes, first, spacing, slope = 1, intercept = 0) => {
    // The window's five values run along x. The extremes lie along y, out of view.
    const stored = cubeGrid(
      [5, 7, 1],
      (_, [i, j]) => ({ 0: extremes[0], 6: extremes[1] })[j] ?? first + i * spacing,
      Values,
    );
    const ends = [first, first + 4 * spacing].map((value) => slope * value + intercept);
    const color = [
      [ends[0], ...BLUE],
      [ends[1], ...RED],
    ].sort(([a], [b]) => a - b);
    const layers = [volume({ ...stored, slope, intercept }, { color, opacity: [[0, 0.8]] })];
    const frame = await draw({
      size: [16, 1],
      camera: { position: [0, 0, 4], target: [0, 0, 0], height: 0.05 },
      layers,
    });
    expectPixels(frame, (x) => over([[over([[RED, (x + 0.5) / 16]], BLUE), 0.8]]));
  });
});

describe('voxels that are not finite', () => {
  const withSlice = (value) => cubeGrid([2, 2, 10], (_, [, , k]) => (k === 4 ? value : 0.5));

  test.each(['preintegrated', 'post'])(
    'a slice of NaN empties the cells on both of its sides: %s',
    async (classification) => {
      const layers = [fog({ source: withSlice(NaN), color: RED })];
      expectColor(await draw({ layers, render: { classification, step: 0.002 } }), [opacityOf(0.8), 0, 0]);
    },
  );

  test('a grid of NaN alone is empty', async () => {
    expectColor(await draw({ background: BLUE, layers: [fog({ source: cubeGrid(3, () => NaN) })] }), BLUE);
  });

  test.each([Infinity, -Infinity])('%d takes the end of the transfer function', async (value) => {
    const source = cubeGrid([2, 2, 3], (_, [, , k]) => (k ? value : 0.5));
    const layers = [
      volume(source, {
        color: [
          [0, ...BLUE],
          [1, ...RED],
        ],
        opacity: [[0, 1]],
        unit: 0.1,
      }),
    ];
    expectColor(await draw({ layers }), value > 0 ? RED : BLUE);
  });

  test('light stays within its bounds beside NaN and infinities', async () => {
    const odd = [NaN, Infinity, -Infinity];
    const source = cubeGrid(7, (point, [i, j, k]) => odd[(i + 3 * j + 5 * k) % 23] ?? blob(point));
    const picture = (shading) =>
      draw({
        size: [16, 16],
        camera: ASLANT,
        background: BLUE,
        layers: [fog({ source, color: RED, extinction: 3, shading })],
      });
    const [lit, unlit] = [await picture(MATTE), await picture('none')];
    expect(Math.max(...unlit.pixels.filter((_, at) => at % 4 === 0))).toBeGreaterThan(128);
    expectPixels(lit, (x, y) => {
      const [full, , through] = colorAt(unlit, x, y);
      return [Math.min(Math.max(colorAt(lit, x, y)[0], MATTE.ambient * full), full), 0, through];
    });
  });
});

describe.each([
  ['8 bits', Uint8Array, 255],
  ['16 bits', Int16Array, 30_000],
  ['32 bits', Uint32Array, 4e9],
])('lit voxels of %s', (_, Values, top) => {
  const scene = () => {
    const source = cubeGrid([7, 6, 5], (point) => Math.round(top * blob(point)), Values);
    return {
      size: [12, 12],
      camera: ASLANT,
      render: { step: 0.01 },
      layers: [volume(source, glow(0, top), { shading: MATTE })],
    };
  };

  test('match a ray marcher', async () => {
    expectPixels(await draw(scene()), marchMedia(scene()), 1.5);
  });

  test('look the same in the smaller packings of large grids', async () => {
    const formats = [];
    for (const tuning of [{}, { mostStencilBytes: 0 }, { mostStencilBytes: 0, mostOverlappingBytes: 0 }]) {
      const { renderer, alive } = await watchedRenderer({ mostStencilBytes: 1e9, ...tuning });
      expectSamePicture(await renderer.render(await sceneOf(scene())), await draw(scene()));
      const { format, width } = [...alive].find(({ label }) => label === 'voxels');
      formats.push(`${format} ${width}`);
    }
    expect(new Set(formats).size).toBe(Values.BYTES_PER_ELEMENT < 4 ? 3 : 2);
  });
});
