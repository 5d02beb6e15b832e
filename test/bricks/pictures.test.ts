import { describe, expect, test } from 'vitest';
import { createGrid } from '../../src/node/index.ts';
import { BLUE, colorAt, expectColor, expectSamePicture, GREEN, grey, RED } from '../support/pictures.ts';
import { pyramidOf } from '../support/pyramids.ts';
import { ABOVE, ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { ball, blob, cubeGrid, fog, glow, MATTE, opacityOf, surface, volume } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';
import { ramp } from '../support/writers.ts';

const { draw } = useRenderer();
const view = { size: [40, 32], camera: ASLANT };
const hollow = (point) => Math.max(blob(point) - 0.3, 0);

describe('a streamed volume is the picture of the same volume in memory', () => {
  const grid = cubeGrid([21, 18, 25], hollow);
  const sceneWith = (source, render = {}) => ({
    ...view,
    render: { step: 0.01, brickSize: 8, ...render },
    layers: [volume(source, glow(0, 0.7), { shading: MATTE }), surface(ball(0.25), GREEN, 0.3)],
  });

  test.each([
    ['small bricks', {}, [8, 8, 8]],
    ['bricks that divide nothing', { brickSize: 11 }, [5, 7, 3]],
    ['one brick', { brickSize: 32 }, [8, 8, 8]],
    ['chunks that are slices', {}, [21, 18, 1]],
    ['a pool of one brick', { memory: { bricks: 0.001 } }, [8, 8, 8]],
    ['no room for chunks', { memory: { chunks: 1e-6 } }, [8, 8, 8]],
    ['tiles', { memory: { fragments: 0.001 } }, [8, 8, 8]],
  ])('with %s', async (_, render, chunk) => {
    const streamed = await draw(sceneWith(pyramidOf([grid], { chunk }), render));
    expectSamePicture(streamed, await draw(sceneWith(grid)), 2);
    expect(streamed.stats.exact).toBe(true);
  });

  test.each([
    ['uint8', Uint8Array, 0, 250],
    ['int16', Int16Array, -30_000, 40],
    ['uint32', Uint32Array, 4e9, 40],
    ['float64', Float64Array, 1e12, 1],
  ])('of type %s', async (type, Values, low, span) => {
    const typed = cubeGrid(12, (point) => low + span * blob(point), Values);
    const [streamed, whole] = [pyramidOf([typed], { type }), typed].map((source) => ({
      ...view,
      render: { brickSize: 8 },
      layers: [volume(source, glow(low, low + span))],
    }));
    expectSamePicture(await draw(streamed), await draw(whole), 2);
  });

  test.each([
    ['uint8', Uint8Array, 250],
    ['uint16', Uint16Array, 60_000],
  ])('lit, of type %s, from stencils where all of them fit and otherwise from quads', async (type, Values, top) => {
    const typed = cubeGrid([21, 18, 25], (point) => top * hollow(point), Values);
    const lit = (source, bricks: number) =>
      sceneOf({
        ...view,
        render: { step: 0.01, brickSize: 8, memory: { bricks } },
        layers: [volume(source, glow(0, 0.7 * top), { shading: MATTE })],
      });
    const { renderer } = await watchedRenderer({ mostStencilBytes: 1e9 });
    const [roomy, tight] = [
      await renderer.render(await lit(pyramidOf([typed], { type }), 512)),
      await renderer.render(await lit(pyramidOf([typed], { type }), 1)),
    ];
    const valuesInSlot = ({ stats: { bricks } }) =>
      bricks.workingSetBytes / bricks.workingSet / Values.BYTES_PER_ELEMENT;
    expect([roomy, tight].map(valuesInSlot)).toEqual([16 * 12 ** 3, 4 * 11 ** 3]);
    expectSamePicture(roomy, tight, 0);
    expectSamePicture(roomy, await renderer.render(await lit(typed, 512)), 2);
  });

  test('where it has NaN', async () => {
    const holed = cubeGrid(12, (point, [x, y]) => (x > 6 && y < 5 ? Number.NaN : blob(point)));
    // A gap's edge is only found to within a step.
    const fine = { step: 0.002 };
    expectSamePicture(await draw(sceneWith(pyramidOf([holed]), fine)), await draw(sceneWith(holed, fine)), 2);
  });
});

test('overlapping streamed volumes converge in a pool with one slot for each', async () => {
  const grids = [cubeGrid(14, blob), cubeGrid([9, 17, 12], ([x, y, z]) => blob([-y, z, x]))];
  const [streamed, whole] = [grids.map((grid) => pyramidOf([grid])), grids].map((sources) => ({
    ...view,
    render: { step: 0.01, brickSize: 8, memory: { bricks: 0.001 } },
    layers: sources.map((source, at) => volume(source, glow(at / 4, 1))),
  }));
  const frame = await draw(streamed);
  expectSamePicture(frame, await draw(whole), 2);
  expect(frame.stats.bricks.poolBytes).toBe(2 * 16 * 11 ** 3);
});

test('a frame converges when its rays ask for more bricks than the request table holds', async () => {
  const wide = pyramidOf([cubeGrid([320, 320, 1], () => 1, Uint8Array)], { chunk: [64, 64, 1], type: 'uint8' });
  const frame = await draw({ size: [96, 96], render: { brickSize: 4, step: 0.5 }, layers: [fog({ source: wide })] });
  expect(frame.stats.bricks.workingSet).toBeGreaterThan(4096);
  expectColor(frame, grey(opacityOf(1)));
});

test('a grid longer than a texture may be is drawn from bricks', async () => {
  const values = Uint8Array.from(ramp(2 * 2 * 3000), (at) => Number(at >= 2 * 2 * 1000));
  const source = createGrid({ values, dims: [2, 2, 3000], spacing: [1, 1, 0.001], origin: [-0.5, -0.5, 0] });
  const frame = await draw({ layers: [volume(source, glow(), { transfer: { ...glow(), unit: 2 } })] });
  expectColor(frame, [0.7, 0.42, 0.07]);
  expect(frame.stats.bricks.bytesRead).toBe(0);
});

test('more volumes than texture slots all count', async () => {
  const layers = ramp(21).map((at) => fog({ color: at % 3 ? BLUE : RED, extinction: 1 / 21 }));
  const frame = await draw({ render: { step: 0.1 }, layers });
  expectColor(frame, [opacityOf(1) / 3, 0, (2 * opacityOf(1)) / 3]);
  expect(frame.stats.bricks.workingSet).toBeGreaterThan(0);
});

test('rays are coloured by whether they skipped, became opaque, or sampled all the way', async () => {
  const thirds = cubeGrid([48, 4, 4], ([x]) => Math.floor(3 * (x + 0.5)));
  const opacity = [
    [0, 0],
    [1, 0.1],
    [2, 1],
  ];
  const frame = await draw({
    size: [3, 3],
    camera: ABOVE,
    render: { view: 'rays' },
    layers: [volume(thirds, { opacity })],
  });
  expect([0, 1, 2].map((x) => colorAt(frame, x, 1))).toEqual([GREEN, RED, BLUE]);
});

test('a ray that becomes opaque is blue, however far it skipped first', async () => {
  const floor = cubeGrid([4, 4, 64], ([, , z]) => Number(z < -0.4));
  const layers = [volume(floor, { ...glow(), unit: 0.001 })];
  expectColor(await draw({ render: { view: 'rays' }, layers }), BLUE);
});
