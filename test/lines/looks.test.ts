import { expect, test } from 'vitest';
import { evaluate } from '../../src/math/curve.ts';
import { createLines, loadScene } from '../../src/node/index.ts';
import { fileWith } from '../support/folder.ts';
import { colorsOf, levelsApart } from '../support/pictures.ts';
import { sceneOf, useRenderer } from '../support/rendering.ts';
import { linesThrough } from '../support/shapes.ts';
import { ramp } from '../support/writers.ts';
import { csvOf } from './lines.ts';

const { draw } = useRenderer();
const fileOf = (text: string) => fileWith('air.csv', text);
const rising = (count: number, top: (line: number) => number) =>
  fileOf(
    csvOf(ramp(count).map((line) => [900, top(line)].map((hPa, at) => [at, (line % 40) + at, 30 + line / 100, hPa]))),
  );

test('a few trajectories are opaque, coloured by pressure, and cast shadows; in a scene, they cast none', async () => {
  const source = rising(5, (line) => 800 - 100 * line);
  const { layers, overlay } = await loadScene(source);
  expect(layers[0]).toMatchObject({ opacity: 1, importance: undefined, shadows: { plane: { point: [0, 0, 0] } } });
  expect(overlay.colorBars).toMatchObject([{ title: 'Pressure (hPa)', range: [900, 400] }]);
  expect((await sceneOf({ layers: [{ source }] })).layers[0].shadows).toBeUndefined();
});

test('in a crowd, those that rise most stand out, and one stray leaves the rest their colours', async () => {
  const source = rising(2000, (line) => (line ? (line % 10 ? 880 : 700) : 10));
  const [{ importance, color }] = (await loadScene(source)).layers;
  expect(importance.field.values[2 * 10]).toBe(1);
  expect(importance.field.values[2 * 11]).toBeCloseTo(0.6 * Math.SQRT1_2);
  expect(color.rows[0][0]).toBeCloseTo(10);
  expect(levelsApart(evaluate(color.rows, 900), evaluate(color.rows, 700))).toBeGreaterThan(150);
  const set = { 'layers.0.importance': 'none', 'layers.0.shadows': 'none' };
  expect((await loadScene(source, { set })).layers[0]).toMatchObject({ importance: undefined, shadows: undefined });
});

test('drifters, which have no pressure, are coloured by time', async () => {
  const { overlay } = await loadScene(fileOf('id,time,lon,lat\n1,0,20,70\n1,6,21,71\n'));
  expect(overlay.colorBars).toMatchObject([{ title: 'time (h)', range: [0, 6] }]);
});

test('spheres and factors follow the exaggeration, and the line across the date line', async () => {
  const source = fileOf(
    csvOf([
      [
        [0, 179, 0, 1050],
        [2, -179, 0, 20],
      ],
    ]),
  );
  const layer = { source, shape: 'spheres', time: 1, sphereRadius: 0.05, color: 'white', shading: 'none' };
  const camera = { position: [180, -9, 1], target: [180, 0, 1], height: 0.3 };
  const geography = { exaggeration: 2 / 36 };
  const frame = await draw({ size: [3, 3], camera, geography, layers: [layer] });
  expect(colorsOf(frame).map(([red]) => red)).toEqual([0, 0, 0, 0, 1, 0, 0, 0, 0]);
  const { layers } = await sceneOf({ geography, layers: [{ source, field: 'ascentAngle' }] });
  expect(layers[0].color.field.values[0]).toBeCloseTo(45);
});

test('a cloud of points is a surface of spheres in one colour', async () => {
  const source = linesThrough(ramp(900).map((at) => [[((at % 30) - 14.5) / 30, (Math.floor(at / 30) - 14.5) / 30, 0]]));
  const colors = colorsOf(await draw({ size: [32, 32], layers: [{ source, shading: 'none' }] }));
  expect(colors.filter(([, , blue]) => blue === 1).length / colors.length).toBeGreaterThan(0.8);
});

test('a flat drawing that comes with no scene has one tint', async () => {
  const colorOf = async (z: number) =>
    (
      await loadScene(
        linesThrough([
          [
            [0, 0, 0],
            [1, 1, z],
          ],
        ]),
      )
    ).layers[0].color;
  expect([await colorOf(0), await colorOf(1)]).toEqual([expect.any(Array), 'direction']);
});

test('more segments than a software driver gets at once hide each other, and are selected, as few would be', async () => {
  // Rods in three rounds, of which the first holds the nearest, and the last the only one in the right column.
  const count = 300_000;
  const xOf = (line: number) => (line === count - 1 ? 0.5 : line % 100_000 ? 9 : -0.5);
  const positions = Float32Array.from({ length: 6 * count }, (_, at) => {
    const line = Math.floor(at / 6);
    return [xOf(line), at % 6 < 3 ? -1 : 1, -line / count][at % 3];
  });
  const offsets = Uint32Array.from({ length: count + 1 }, (_, line) => 2 * line);
  const source = createLines({
    positions,
    offsets,
    fields: { line: Float32Array.from({ length: count }, (_, line) => line) },
  });
  const transfer = {
    color: [
      [0, 1, 0, 0],
      [count, 1, 1, 0],
    ],
  };
  const greens = async (keys) => {
    const layer = { source, radius: 0.1, shading: 'none', field: 'line', transfer, ...keys };
    return colorsOf(await draw({ size: [2, 1], layers: [layer] })).map(
      ([red, green]) => red && Math.round(3 * green) + 1,
    );
  };
  expect(await greens({})).toEqual([1, 4]);
  expect(await greens({ select: { fields: { line: { min: 150_000, max: 250_000 } } } })).toEqual([3, 0]);
});
