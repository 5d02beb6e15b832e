// Volumes whose voxels are colours.
import { expect, test } from 'vitest';
import { converted } from '../convert/converting.ts';
import { folderWith } from '../support/folder.ts';
import { colorAt, expectPixels, expectSamePicture, over, WHITE } from '../support/pictures.ts';
import { ABOVE, useRenderer } from '../support/rendering.ts';
import { nrrd } from '../support/writers.ts';

const { draw } = useRenderer();

/** Of the quarters along x of a cube of 16³ voxels. A pixel sees each. */
const QUARTERS = [
  [255, 0, 0],
  [51, 102, 204],
  [0, 0, 0],
  [200, 200, 40],
];
const VIEW = { size: [4, 1], camera: { ...ABOVE, position: [7.5, 7.5, 40], target: [7.5, 7.5, 0], height: 4 } };
const shareOf = (x: number) => QUARTERS[x].map((part) => part / 255);

function fileOf(colors: number[][]): Uint8Array {
  const parts = colors[0].length;
  const kinds = `${parts === 3 ? 'RGB' : 'RGBA'}-color domain domain domain`;
  const data = Uint8Array.from(
    { length: parts * 16 ** 3 },
    (_, at) => colors[(Math.floor(at / parts) % 16) >> 2][at % parts],
  );
  return nrrd({ dimension: '4', sizes: `${parts} 16 16 16`, kinds }, data);
}

const sourceOf = (colors: number[][]) => `${folderWith({ 'a.nrrd': fileOf(colors) })}/a.nrrd`;
const drawLayer = (layer) => draw({ ...VIEW, layers: [{ shading: 'none', ...layer }] });
const UP_TO = (opacity: number) => ({
  color: [[0, ...WHITE]],
  opacity: [
    [0, 0],
    [255, opacity],
  ],
  unit: 16,
});

test('a colour volume shows its own colours, and black is clear', async () => {
  const frame = await draw({ ...VIEW, background: 'white', layers: [{ source: sourceOf(QUARTERS), shading: 'none' }] });
  expectPixels(frame, (x) => (x === 2 ? WHITE : shareOf(x)), 2);
});

test('a transfer function sees the alpha', async () => {
  const alphas = [255, 51, 255, 0];
  const source = sourceOf(QUARTERS.map((color, x) => [...color, alphas[x]]));
  const frame = await drawLayer({ source, transfer: UP_TO(0.8) });
  expectPixels(frame, (x) => over([[shareOf(x), (0.8 * alphas[x]) / 255]]), 2);
});

test('its maximum has the colour of its voxel', async () => {
  const frame = await drawLayer({ source: sourceOf(QUARTERS), mode: 'mip', transfer: UP_TO(1) });
  expectPixels(frame, (x) => over([[shareOf(x), Math.max(...shareOf(x))]]), 2);
});

test('one channel is a scalar', async () => {
  const frame = await drawLayer({ source: sourceOf(QUARTERS), field: 'green', transfer: UP_TO(1) });
  expect(colorAt(frame, 0)).toEqual([0, 0, 0]);
  expect(colorAt(frame, 1)[2]).toBeCloseTo(0.4, 1.5);
});

test('its pyramid gives the same picture', async () => {
  const { store } = await converted(fileOf(QUARTERS));
  const transfer = UP_TO(0.8);
  expectSamePicture(
    await drawLayer({ source: store, transfer }),
    await drawLayer({ source: sourceOf(QUARTERS), transfer }),
    2,
  );
});
