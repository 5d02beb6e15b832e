import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/math/curve.ts';
import { dot } from '../../src/math/vec3.ts';
import { createGrid, loadScene } from '../../src/node/index.ts';
import { basisOf } from '../../src/scene/camera.ts';
import { kindOfVolume } from '../../src/scene/looks/volume-kind.ts';
import { folderWith } from '../support/folder.ts';
import { SCANS } from '../support/scans.ts';
import { nrrd, pack } from '../support/writers.ts';

const SIDE = 40;

/** From −1 to 1, and unrelated from voxel to voxel. */
function noise(at: number): number {
  const mixed = Math.imul(at ^ (Math.imul(at, 0x9e3779b1) >>> 15), 0x85ebca6b);
  return (Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 31 - 1;
}

/** `field` takes coordinates from −1 to 1, and bell-shaped noise. */
function gridOf(field, { gain = 1, spacing = 1 } = {}) {
  const values = Float32Array.from({ length: SIDE ** 3 }, (_, at) => {
    const [x, y, z] = [1, SIDE, SIDE ** 2].map((stride) => (2 * (Math.floor(at / stride) % SIDE)) / (SIDE - 1) - 1);
    return gain * field(x, y, z, noise(3 * at) + noise(3 * at + 1) + noise(3 * at + 2));
  });
  return createGrid({ dims: [SIDE, SIDE, SIDE], spacing: [spacing, spacing, spacing], values });
}

const bell = (distance: number, width: number) => Math.exp(-((distance / width) ** 2));
const { hypot } = Math;

/** A field, its kind, the values that must be clear, and those that must show. */
const CASES = {
  'a head': [(x, y, z, n) => (hypot(x, y, z) < 0.8 ? 100 + 12 * n : Math.abs(3 * n)), 'body', [0, 9], [100]],
  'a head that is standardised': [(x, y, z, n) => (hypot(x, y, z) < 0.8 ? 1.5 + 0.2 * n : -0.7), 'body', [-0.7], [1.5]],
  'vessels in noisy tissue': [
    (x, y, z, n) => (z < -0.6 ? 20 : 120 + 300 * bell(hypot(x, y), 0.15)) + 15 * n,
    'features',
    [120, 160],
    [350],
  ],
  'a few beads in noise': [
    (x, y, z, n) => 100 + 5 * n + (hypot(x, y, z) < 0.1 ? 400 : 0),
    'features',
    [100, 114],
    [500],
  ],
  'a density map': [(x, y, _, n) => 0.1 * n + 0.8 * bell(hypot(x, y), 0.25) - 0.02, 'features', [-0.3, 0, 0.15], [0.7]],
  'a masked density map': [
    (x, y, z, n) => (hypot(x, y, z) < 0.7 ? 0.1 * n + bell(hypot(x, y), 0.25) : 0),
    'body',
    [-0.3, 0],
    [0.9],
  ],
  'an orbital': [(x, y, z) => z * bell(hypot(x, y, z), 0.5), 'signed', [0], [-0.2, 0.2]],
  'a potential with a weak lobe': [
    (x, y, z) => 50 * bell(hypot(x + 0.4, y, z), 0.15) - bell(hypot(x - 0.4, y, z), 0.35),
    'signed',
    [0],
    [-0.9, 40],
  ],
  'a cloud': [(x, y, z) => bell(hypot(x, y, z), 0.4), 'peaks', [0], [0.5, 1]],
  'a block of tissue': [(x, _, __, n) => 100 + 30 * Math.sin(5 * x) + 8 * n, 'block', [], [100]],
  'a temperature': [(x, y, z) => 290 + 10 * z + 3 * x * y, 'field', [], [280, 300]],
};

async function layerOf(source, keys = {}) {
  return (await loadScene({ layers: [{ source, ...keys }] })).layers[0];
}

describe.each(Object.entries(CASES))('%s', (_, [field, kind, clear, shown]) => {
  const grid = gridOf(field);

  test(`is taken for ${kind}`, async () => {
    const { transfer, shading } = await layerOf(grid);
    const opacityAt = (value) => evaluate(transfer.opacity, value)[0];
    expect(kindOfVolume(grid).name).toBe(kind);
    expect(clear.map(opacityAt)).toEqual(clear.map(() => 0));
    expect(Math.min(...shown.map(opacityAt))).toBeGreaterThan(0.03);
    expect(shading === undefined).toBe(kind === 'block' || kind === 'field');
  });

  test('looks the same in other units', async () => {
    const [{ transfer }, { transfer: scaled }] = [
      await layerOf(grid),
      await layerOf(gridOf(field, { gain: 2 ** -20, spacing: 2 ** 20 })),
    ];
    expect(scaled.opacity.map(([value, opacity]) => [value * 2 ** 20, opacity])).toEqual(transfer.opacity);
    expect(scaled.unit / 2 ** 20).toBeCloseTo(transfer.unit);
  });
});

test('a stated shading or opacity keeps a block lit', async () => {
  const block = gridOf(CASES['a block of tissue'][0]);
  expect((await layerOf(block, { shading: { model: 'phong' } })).shading).toBeDefined();
  expect((await layerOf(block, { transfer: { opacity: [[0, 0.5]] } })).shading).toBeDefined();
});

test('the maximum of a haze is plain to see', async () => {
  const { transfer } = await layerOf(gridOf(CASES['a temperature'][0]), { mode: 'mip' });
  expect(evaluate(transfer.opacity, 299)[0]).toBeGreaterThan(0.5);
});

test('the looks for MR angiography tell vessels from tissue', async () => {
  const grid = gridOf(CASES['vessels in noisy tissue'][0]);
  const opacities = async (preset) => {
    const { transfer } = await layerOf(grid, { transfer: { preset } });
    return [140, 280, 380].map((value) => evaluate(transfer.opacity, value)[0]);
  };
  const [[tissue, vessel], [, dim, bright]] = [await opacities('mr-vessels'), await opacities('mr-mip')];
  expect([tissue, vessel > 0.2, dim < bright && bright < 1]).toEqual([0, true, true]);
});

test('a few slices of CT are a grey image of soft tissue', async () => {
  const values = Int16Array.from({ length: 100 * 100 * 3 }, (_, at) => (at % 100 < 30 ? -1000 : 40) + 20 * noise(at));
  const { transfer, shading } = await layerOf(createGrid({ dims: [100, 100, 3], values }));
  const [fat, muscle] = [-100, 50].map((value) => evaluate(transfer.color, value));
  expect([shading, new Set(fat).size, muscle[0] - fat[0] > 0.15]).toEqual([undefined, 1, true]);
});

test('an X-ray is seen as on a light box, with its lowest values white', async () => {
  const { camera, layers } = await loadScene(`${folderWith({ 'a.dcm': SCANS['dicom/negative.dcm'] })}/a.dcm`);
  const [{ data, transfer }, { right, up }] = [layers[0], basisOf(camera)];
  const [along, down] = data.worldFromIndex.axes;
  expect([dot(right, along), dot(up, down)]).toEqual([expect.closeTo(1), expect.closeTo(-1)]);
  expect([0, 35].map((value) => evaluate(transfer.color, value)[0])).toEqual([1, 0]);
});

test('channels of fluorescence are unlit', async () => {
  const { layers } = await loadScene(`${folderWith({ 'a.tif': SCANS['tiff/imagej.tif'] })}/a.tif`);
  expect(layers.map(({ shading }) => shading)).toEqual([undefined, undefined]);
});

test('a field of vectors is drawn by their length, unless a part is picked', async () => {
  const fields = { type: 'float', endian: 'little', dimension: '4', sizes: '3 2 1 1', space: 'RAS' };
  const file = nrrd(
    { ...fields, kinds: 'vector domain domain domain', 'space directions': 'none (1,0,0) (0,1,0) (0,0,1)' },
    pack('float32', [-1, 2, 2, 0, 3, -4]),
  );
  const source = `${folderWith({ 'a.nrrd': file })}/a.nrrd`;
  for (const [field, values] of [
    [undefined, [3, 5]],
    ['vectors', [3, 5]],
    ['vectors.x', [-1, 0]],
  ]) {
    expect([...(await layerOf(source, { field })).data.values]).toEqual(values);
  }
});
