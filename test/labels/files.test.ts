import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createGrid, loadScene } from '../../src/node/index.ts';
import { folderWith } from '../support/folder.ts';
import { labelled, labelledBall, mist, slabs } from '../support/labels.ts';
import { BLUE, colorAt, colorsOf, expectColor, GREEN, over, RED, shareChanged } from '../support/pictures.ts';
import { ABOVE, sceneOf, useRenderer } from '../support/rendering.ts';
import { blob, cubeGrid, moved, opacityOf } from '../support/shapes.ts';
import { watchedRenderer } from '../support/watched.ts';
import { nrrd } from '../support/writers.ts';
import { omeZarr, under, zarrGroup } from '../support/zarr.ts';

const { draw, drawData } = useRenderer();
const half = opacityOf(0.5);

/** The unit cube in `sizes` voxels, as an NRRD file. With `layers`, those are its fastest axis. */
function cubeFile(values: number[], sizes: number[], { layers = 0, header = '' } = {}) {
  const [x, y, z] = sizes.map((size) => 1 / size);
  const fields = {
    type: 'uint8',
    dimension: layers ? '4' : '3',
    sizes: [layers || [], sizes].flat().join(' '),
    'space dimension': '3',
    'space directions': `${layers ? 'none ' : ''}(${x},0,0) (0,${y},0) (0,0,${z})`,
    'space origin': `(${[x, y, z].map((step) => step / 2 - 0.5)})`,
    encoding: `raw${header}`,
  };
  return nrrd(fields, Uint8Array.from(values));
}

const segment = (index, name, color, id, layer = 0) =>
  [`Name:=${name}`, `Color:=${color.join(' ')}`, `LabelValue:=${id}`, `Layer:=${layer}`]
    .map((entry) => `\nSegment${index}_${entry}`)
    .join('');
const UNCOLORED = { opacity: opacityOf(1), transfer: { unit: 1 } };

describe('names and colours', () => {
  test('come from a segmentation file, and an object can be named in any letter case', async () => {
    const header = segment(0, 'Liver', RED, 1) + segment(1, 'left kidney', BLUE, 2);
    const source = join(folderWith({ 'a.seg.nrrd': cubeFile([2, 1], [1, 1, 2], { header }) }), 'a.seg.nrrd');
    const frame = await draw({ layers: [labelled(source, { liver: UNCOLORED, 'left kidney': UNCOLORED })] });
    expectColor(
      frame,
      over([
        [RED, half],
        [BLUE, half],
      ]),
    );
    await expect(sceneOf({ layers: [labelled(source, { livre: {} })] })).rejects.toThrow(
      /^layers.0.labels.objects.livre: .*a.seg.nrrd has no object of this name; did you mean "Liver"\?$/,
    );
  });

  test('come from a table, in a scene or among the inputs', async () => {
    const folder = folderWith({ 'lut.ctbl': '0 none 0 0 0 0\n1 ball 0 255 0 255\n' });
    const names = join(folder, 'lut.ctbl');
    expectColor(
      await draw({ layers: [labelled(slabs([1, 0]), { ball: UNCOLORED }, { names })] }),
      over([[GREEN, half]]),
    );
    expect(colorAt(await drawData([names, labelledBall(24, 9)], { size: [9, 9], 'layers.0.shading': 'none' }))).toEqual(
      GREEN,
    );
    await expect(loadScene([cubeGrid(8, blob), names])).rejects.toThrow('but no input is a segmentation');
  });

  test('of merged masks are those of their files', async () => {
    const folder = folderWith({
      'upper.nrrd': cubeFile([0, 255], [1, 1, 2]),
      'lower.seg.nrrd': cubeFile([1, 0], [1, 1, 2]),
    });
    const masks = ['lower.seg.nrrd', 'upper.nrrd'].map((name) => join(folder, name));
    expectColor(
      await draw({ layers: [labelled(masks, { upper: mist(RED), 1: mist(BLUE) })] }),
      over([
        [RED, half],
        [BLUE, half],
      ]),
    );
  });
});

test('the layers of a Slicer segmentation are all drawn and picked where they overlap', async () => {
  const header = segment(0, 'body', RED, 1, 0) + segment(1, 'lesion', BLUE, 1, 1);
  const source = join(
    folderWith({ 'two.seg.nrrd': cubeFile([1, 1, 1, 0], [1, 1, 2], { layers: 2, header }) }),
    'two.seg.nrrd',
  );
  const scene = await sceneOf({ layers: [{ source, mode: 'dvr', labels: { objects: { '*': UNCOLORED } } }] });
  const { renderer } = await watchedRenderer();
  expectColor(
    await renderer.render(scene),
    over([
      [RED, half],
      [[0.5, 0, 0.5], opacityOf(1)],
    ]),
  );
  const hits = await renderer.pick(scene, 0, 0);
  expect(hits.map(({ layer, object, position }) => [layer, object, Math.abs(Number(position[2].toFixed(3)))])).toEqual([
    [0, { id: 1, name: 'body' }, 0.5],
    [0, { id: 1, name: 'lesion' }, 0],
  ]);
});

describe('with no scene', () => {
  const set = { size: [24, 24], camera: ABOVE };
  const scan = cubeGrid(24, (point) => 100 * Number(Math.hypot(...point) < 0.45) + 20 * blob(point));
  const saturationOf = (color) => Math.max(...color) - Math.min(...color);

  test('the segmentation is told from the scan in either order, and shows through it', async () => {
    const ball = labelledBall(24, 4);
    const frames = [await drawData([scan, ball], set), await drawData([ball, scan], set)];
    expect(frames[1].pixels).toEqual(frames[0].pixels);
    expect(saturationOf(colorAt(frames[0]))).toBeGreaterThan(0.15);
    expect(shareChanged(frames[0])).toBeGreaterThan(0.5);
  });

  test('an object that encloses the others lets them show', async () => {
    const nested = (core) =>
      cubeGrid(
        24,
        (point) => [core, 1, 0][[0.25, 0.45, 9].findIndex((reach) => Math.hypot(...point) < reach)],
        Uint8Array,
      );
    const [hollow, cored] = [await drawData([nested(1)], set), await drawData([nested(2)], set)];
    expect(Math.max(...colorAt(cored).map((share, at) => Math.abs(share - colorAt(hollow)[at])))).toBeGreaterThan(0.25);
  });

  test("an OME-Zarr image brings its labels, in their file's colours", async () => {
    const array = (value) => ({ shape: [8, 8, 8], chunks: [8, 8, 8], value });
    const colors = [{ 'label-value': 1, rgba: [0, 255, 0, 255] }];
    const files = {
      ...(await omeZarr({ levels: [array((z) => z)] })),
      ...under('labels', zarrGroup(2, { labels: ['cells'] })),
      ...under('labels/cells', await omeZarr({ levels: [array(() => 1)], attributes: { 'image-label': { colors } } })),
    };
    const frame = await drawData([join(folderWith(under('a.ome.zarr', files)), 'a.ome.zarr')], { size: [8, 8] });
    expect(colorsOf(frame).filter(([red, green]) => green > red + 0.3).length).toBeGreaterThan(10);
  });
});

describe('labels', () => {
  const grid = (values, Values = Float32Array) =>
    createGrid({ values: Values.from(values), dims: [1, 1, 2], spacing: [1, 1, 0.5], origin: [0, 0, -0.25] });
  const objects = { 3: mist(RED), 70000: mist(BLUE) };

  test('that are whole numbers stored as floats, or through a slope, are ordinary', async () => {
    for (const source of [grid([70_000, 3]), { ...grid([69_997 * 2, 0], Int32Array), slope: 0.5, intercept: 3 }]) {
      expectColor(
        await draw({ layers: [labelled(source, objects)] }),
        over([
          [RED, half],
          [BLUE, half],
        ]),
      );
    }
  });

  test.each([
    ['that are no whole numbers', labelled(grid([1, 2.5]), objects), /^layers.0.labels.source: .*2\.5/],
    ['that lie elsewhere', labelled(moved(slabs([1]), 1, [5, 0, 0]), objects), /does not overlap the scan/],
    ['that are named without a table', labelled(slabs([1]), { liver: {} }), /objects.liver: .*give labels.names/],
    [
      'with no scan and a mode that needs one',
      { source: slabs([1]), labels: { objects: { 1: { mode: 'mip' } } } },
      /objects.1.mode: "mip" needs a scan/,
    ],
    [
      'with a misspelt key',
      labelled(slabs([1]), { 1: { visble: false } }),
      /objects.1.visble: unknown key; did you mean "visible"/,
    ],
  ])('%s are refused by name', (_, layer, message) => expect(sceneOf({ layers: [layer] })).rejects.toThrow(message));

  test('given beside a scan that they do not overlap are refused', async () => {
    await expect(loadScene([cubeGrid(8, blob), moved(labelledBall(24, 9), 1, [0, 9, 0])])).rejects.toThrow(
      'does not overlap',
    );
  });
});

test('changing one object uploads no voxels, and compiles nothing that was compiled before', async () => {
  const { renderer, made } = await watchedRenderer();
  const layers = [labelled(slabs([1, 2]), { 1: mist(RED), 2: mist(BLUE) })];
  const drawWith = async (changes) => {
    made.length = 0;
    const set = Object.fromEntries(
      Object.entries(changes).map(([key, value]) => [`layers.0.labels.objects.1.${key}`, value]),
    );
    return colorAt(await renderer.render(await sceneOf({ layers }, { set })));
  };
  const before = await drawWith({});
  await drawWith({ mode: 'mip' });
  expect(made).toContain('shader');
  expect(made).not.toContain('voxels');
  for (const changes of [{ color: GREEN }, { opacity: 0.1 }, { visible: false }, { mode: 'mip', color: GREEN }]) {
    expect(await drawWith(changes)).not.toEqual(before);
    expect(made.filter((label) => label === 'shader' || label === 'voxels')).toEqual([]);
  }
});

describe('what an object leaves open', () => {
  const dims = [2, 1, 40];
  const source = createGrid({ values: Uint8Array.from({ length: 80 }, (_, at) => 1 + (at % 2)), dims });
  // Object 1 holds 0 to 39, and object 2 values a thousand times those.
  const scan = createGrid({ values: Float32Array.from({ length: 80 }, (_, at) => (at >> 1) * 1000 ** (at % 2)), dims });

  test('follows from the values within it', async () => {
    const objects = { 1: { mode: 'mip' }, 2: { mode: 'iso' } };
    const { layers } = await loadScene({ layers: [{ source: scan, labels: { source, objects } }] });
    const looks = layers[0].labels.objects;
    expect(looks.get(1).transfer.opacity.map(([value]) => value)).toEqual([10, 39]);
    expect(looks.get(2).iso).toBe(10_000);
  });

  test('an id that no voxel has is warned of', async () => {
    const warnings = [];
    const labels = { source, objects: { 0: {}, 2: {}, 7: {}, 9: {} } };
    await loadScene({ layers: [{ source: scan, labels }] }, { warn: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/^layers.0.labels.objects: no voxel of .* has the id 7, 9$/)]);
  });
});
