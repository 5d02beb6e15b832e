// The channels and time steps of a store, and the look that its `omero` metadata asks for.
import { describe, expect, test } from 'vitest';
import { loadData } from '../../src/node/index.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { BLACK, BLUE, colorAt, expectColor, expectSamePicture, GREEN, grey, RED } from '../support/pictures.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { volume } from '../support/shapes.ts';
import { omeZarr } from '../support/zarr.ts';

const { draw, drawData } = useRenderer();

/** A cube of 16³ voxels, with a pixel for each of its quarters along x. */
const VIEW = { size: [4, 1], camera: { ...ABOVE, position: [7.5, 7.5, 40], target: [7.5, 7.5, 0], height: 4 } };

/** `value` gets the time step, the channel, and the quarter along x. */
async function storeOf(channels, value, steps = 1) {
  const shape = [steps, channels.length, 16, 16, 16];
  const level = { shape, chunks: [1, 1, 16, 16, 16], type: 'uint16', value: (t, c, _z, _y, x) => value(t, c, x >> 2) };
  return folderWith(await omeZarr({ axes: 'tczyx', levels: [level], attributes: { omero: { channels } } }));
}

const drawLayer = (layer) => draw({ ...VIEW, layers: [{ shading: 'none', ...layer }] });

/** Of each pixel, which of red, green and blue are plainly there. */
const huesOf = (frame) => [0, 1, 2, 3].map((x) => colorAt(frame, x).map((share) => Number(share > 0.1)));

describe('one volume of a store', () => {
  const numbered = () => storeOf([{ label: 'DAPI' }, { label: 'GFP' }], (time, channel) => 10 * time + 50 * channel, 3);
  const shades = { color: [0, 100].map((value) => [value, ...grey(value / 100)]), opacity: [[0, 1]] };

  test.each([
    [{}, 0],
    [{ time: 2 }, 20],
    [{ field: 'GFP' }, 50],
    [{ field: 1, time: 1 }, 60],
    [{ field: 'GFP', time: 2 }, 70],
  ])('is picked by %j', async (keys, value) => {
    expectColor(await drawLayer(volume(await numbered(), shades, keys)), grey(value / 100));
  });

  test('is picked by the options of `loadData`', async () => {
    const source = await loadData(await numbered(), { field: 'GFP', time: 1 });
    expectColor(await drawLayer(volume(source, shades)), grey(0.6));
  });

  test.each([
    [{ time: 3 }, 'has no time 3; it has 3 time steps'],
    [{ field: 'RFP' }, 'with the channels "DAPI", "GFP"'],
  ])('is not there for %j', async (keys, message) => {
    const source = await numbered();
    expect(await faultOf(() => drawLayer({ source, ...keys }))).toContain(message);
  });
});

describe('the channels of a store', () => {
  const window = { start: 0, end: 100 };
  const COLORED = ['FF0000', '00FF00', '0000FF'].map((color) => ({ label: color, color, window }));
  const apart = (time, channel, quarter) => (quarter === channel + time ? 100 : 0);

  test('show at once, each in its own colour, and at the time step that is asked for', async () => {
    const source = await storeOf(COLORED, apart, 2);
    expect(huesOf(await drawLayer({ source }))).toEqual([RED, GREEN, BLUE, BLACK]);
    expect(huesOf(await drawLayer({ source, time: 1 }))).toEqual([BLACK, RED, GREEN, BLUE]);
  });

  test('show through each other', async () => {
    const source = await storeOf(COLORED, (_, channel) => (channel === 1 ? 0 : 100));
    expect(huesOf(await drawLayer({ source }))[0]).toEqual([1, 0, 1]);
  });

  test('stay hidden where the file has switched them off, unless they are named', async () => {
    const source = await storeOf(COLORED.with(1, { ...COLORED[1], active: false }), apart);
    expect(huesOf(await drawLayer({ source }))).toEqual([RED, BLACK, BLUE, BLACK]);
    expect(huesOf(await drawLayer({ source, field: '00FF00' }))).toEqual([BLACK, GREEN, BLACK, BLACK]);
  });

  test('each have their own window', async () => {
    const channels = [
      { color: 'FF0000', window: { start: 100, end: 200 } },
      { color: '00FF00', window: { start: 200, end: 300 } },
    ];
    const frame = await drawLayer({ source: await storeOf(channels, (_time, _channel, quarter) => 100 * quarter) });
    expect(huesOf(frame)).toEqual([BLACK, BLACK, RED, [1, 1, 0]]);
  });

  test.each([
    ['spans the whole type', { start: 0, end: 65_535 }],
    ['is empty', { start: 0, end: 0 }],
    ['lies above all values', { start: 500, end: 600 }],
  ])('pass over a window that %s', async (_, useless) => {
    const pictureWith = async (window) => drawLayer({ source: await storeOf([{ color: 'FF0000', window }], apart) });
    expectSamePicture(await pictureWith(useless), await pictureWith(undefined));
  });
});

test('a flat image is unlit, unless its layer asks for light', async () => {
  const source = folderWith(await omeZarr({ axes: 'yx', levels: [{ shape: [16, 16], value: (y, x) => x + y }] }));
  const [automatic, unlit, lit] = await Promise.all(
    [undefined, 'none', {}].map((shading) => drawData({ size: [8, 8], layers: [{ source, shading }] })),
  );
  expectSamePicture(automatic, unlit);
  expect(colorAt(lit)[0]).toBeLessThan(colorAt(unlit)[0] / 2);
});
