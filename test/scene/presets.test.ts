import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { memorySource } from '../../src/formats/memory-source.ts';
import { readPresets } from '../../src/formats/presets/read.ts';
import { evaluate } from '../../src/math/curve.ts';
import { createGrid, loadScene } from '../../src/node/index.ts';
import { COLORMAP_NAMES } from '../../src/scene/colormaps.ts';
import { LOOKS } from '../../src/scene/presets/looks.ts';
import { withPaths } from '../../src/scene/recipe.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { fuzz } from '../support/fuzz.ts';
import { SCANS } from '../support/scans.ts';

const VTK_CURVES = JSON.parse(new TextDecoder().decode(SCANS['curves.json']));
const RGB_POINTS = [0, 0.23, 0.3, 0.75, 0.7, 0.7, 0.02, 0.15, 1, 0.9, 0.9, 0.1];
const SPACES = ['RGB', 'HSV', 'Lab', 'Diverging', 'Step'];
const point = (x, y) => ({ x, y, midpoint: 0.5, sharpness: 0 });

const FILES = {
  'maps.json': JSON.stringify([
    ...SPACES.map((space) => ({ Name: space, ColorSpace: space, RGBPoints: RGB_POINTS })),
    { Name: 'Shaped', RGBPoints: RGB_POINTS, Points: [0, 0.1, 0.3, 0.2, 1, 0.9, 0.5, 0] },
    { Name: 'Kinds', IndexedColors: [1, 0, 0, 0, 0, 1] },
  ]),
  'map.xml':
    '<ColorMaps><ColorMap name="a" space="RGB"><Point x="0" o="1" r="1" g="0" b="0"/><Point x="1" o="1" r="0" g="0" b="1"/></ColorMap></ColorMaps>',
  'bone.vp': '1\n1\n0.6\n0.2\n0.1\n10\n6 0 0 0 0.2 100 0.8\n4 0 0 40 1\n8 0 1 0 0 100 0 0 1\n',
  'bone.vp.json': JSON.stringify({
    volumeProperties: [
      {
        components: [
          {
            shade: true,
            lighting: { diffuse: 0.6, ambient: 0.2, specular: 0.1, specularPower: 10 },
            rgbTransferFunction: {
              points: [
                { x: 0, color: [1, 0, 0] },
                { x: 100, color: [0, 0, 1] },
              ],
            },
            scalarOpacity: { points: [point(0, 0), point(0, 0.2), point(100, 0.8)] },
            gradientOpacity: { points: [point(0, 0), point(40, 1)] },
          },
        ],
      },
    ],
  }),
  'cut.vp': '1\n1\n0.6\n0.2\n0.1\n10\n6 0 0 0 0.2',
  'a.ply':
    'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nproperty float heat\n' +
    'element face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0 0\n1 0 0 5\n0 1 0 10\n3 0 1 2\n',
  'a.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
};

/** Values from 0 to 127.75, on voxels whose mean side is 2. */
const RAMP = createGrid({
  dims: [8, 8, 8],
  spacing: [1, 2, 3],
  values: Float32Array.from({ length: 512 }, (_, at) => at / 4),
});

async function layerWith(transfer, keys = {}, files = FILES, warn = undefined) {
  const preset = transfer.preset.includes('.') ? join(folderWith(files), transfer.preset) : transfer.preset;
  return (await loadScene({ layers: [{ source: RAMP, transfer: { ...transfer, preset }, ...keys }] }, { warn }))
    .layers[0];
}

function expectCurve(rows, expected, from = 0, to = 1) {
  for (const [at, wanted] of expected.entries()) {
    const found = evaluate(rows, from + (at / (expected.length - 1)) * (to - from));
    for (const [part, value] of [wanted].flat().entries()) expect(found[part]).toBeCloseTo(value, 1.7);
  }
}

describe("ParaView's colour maps", () => {
  test.each(SPACES)('blend in %s as VTK does', async (space) => {
    const { transfer } = await layerWith({ preset: `maps.json#${space.toLowerCase()}`, range: [20, 100] });
    // A step begins at the first point itself.
    expectCurve(transfer.color, VTK_CURVES[space].slice(1), 30, 100);
  });

  test('shape their opacity as VTK does, and need a range for it', async () => {
    expectCurve((await layerWith({ preset: 'maps.json#Shaped', range: [0, 1] })).transfer.opacity, VTK_CURVES.opacity);
    const warnings = [];
    await layerWith({ preset: 'maps.json#Shaped' }, {}, FILES, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringMatching(/give a range/)]);
  });

  test.each(['map.xml', 'maps.json#Kinds'])('%s spans the data, with an automatic opacity', async (preset) => {
    const { color, opacity } = (await layerWith({ preset })).transfer;
    expect([evaluate(color, 0), evaluate(color, 128)].flat()).toEqual([1, 0, 0, 0, 0, 1]);
    expect(color.at(-1)[0]).toBeGreaterThan(100);
    expect(opacity).toEqual((await layerWith({ preset: 'gray' })).transfer.opacity);
  });

  test('colour a mesh by its field', async () => {
    const source = join(folderWith(FILES), 'a.ply');
    const { color } = await layerWith({ preset: 'map.xml', range: [0, 10] }, { source, field: 'heat' });
    expect(evaluate(color.rows, 5)).toEqual([0.5, 0, 0.5]);
  });
});

describe("Slicer's volume properties", () => {
  test.each(['bone.vp', 'bone.vp.json'])(
    '%s gives curves, lighting, and gradients for each millimetre',
    async (preset) => {
      const { transfer, shading } = await layerWith({ preset });
      expect(transfer).toMatchObject({
        color: [
          [0, 1, 0, 0],
          [100, 0, 0, 1],
        ],
        opacity: [
          [0, 0],
          [0, 0.2],
          [100, 0.8],
        ],
        gradientOpacity: [
          [0, 0],
          [20, 1],
        ],
        unit: 1,
      });
      expect(shading).toMatchObject({ ambient: 0.2, diffuse: 0.6, specular: 0.1 });
    },
  );

  test('read the same with a byte-order mark and CRLF', async () => {
    const files = { 'bone.vp': `\ufeff${FILES['bone.vp'].replaceAll('\n', '\r\n').replaceAll(' ', '\t')}` };
    expect((await layerWith({ preset: 'bone.vp' }, {}, files)).transfer).toEqual(
      (await layerWith({ preset: 'bone.vp' })).transfer,
    );
  });

  test('give way to stated keys, and move to a range', async () => {
    const { transfer, shading } = await layerWith({ preset: 'bone.vp', unit: 7, range: [10, 20] }, { shading: 'none' });
    expect([transfer.unit, shading, transfer.opacity.at(-1)]).toEqual([7, undefined, [20, 0.8]]);
  });
});

describe('a named look', () => {
  test.each([...LOOKS.keys(), ...COLORMAP_NAMES])('%s shows some values and hides others', async (preset) => {
    const { transfer, mode } = await layerWith({ preset });
    const opacities = transfer.opacity.map(([, opacity]) => opacity);
    expect(Math.min(...opacities)).toBeLessThan(Math.max(...opacities) / 10);
    expect(mode).toBe(preset.endsWith('mip') ? 'mip' : 'dvr');
    const [first, last] = [transfer.color[0][0], transfer.color.at(-1)[0]];
    if (preset.startsWith('ct-')) expect(transfer.color).toEqual(LOOKS.get(preset).color);
    else expect([first >= 0, last > 100 && last < 128]).toEqual([true, true]);
  });

  test('may be that of one object', async () => {
    const source = createGrid({ dims: [1, 1, 1], spacing: [9, 9, 9], values: Uint8Array.of(3) });
    const objects = { 3: { transfer: { preset: 'ct-bone' } } };
    const { labels } = await layerWith({ preset: 'ct-skin' }, { labels: { source, objects } });
    expect(labels.objects.get(3).transfer.color).toEqual(LOOKS.get('ct-bone').color);
  });
});

test('a preset lies beside its scene, and a figure that moves still finds it', async () => {
  const layers = [{ source: 'a.mgh', transfer: { preset: 'maps.json#Lab' } }];
  const folder = folderWith({ ...FILES, 'a.mgh': SCANS['neuro/a.mgh'], 'scene.json': JSON.stringify({ layers }) });
  const { recipe } = await loadScene(join(folder, 'scene.json'));
  expect(withPaths(recipe, (name) => name).scene.layers[0].transfer.preset).toBe(join(folder, 'maps.json#Lab'));
});

test.each([
  ['ct-bones', /^layers.0.transfer.preset: .*did you mean "ct-bone"/],
  ['maps.json', /maps.json holds 7 presets, so name one after a #; it has "RGB", "HSV"/],
  ['maps.json#Divergin', /has no preset "Divergin"; did you mean "Diverging"/],
  ['cut.vp', /cut.vp: is cut short within its opacity curve/],
  ['a.obj', /a.obj: is neither/],
  ['b.vp', /b.vp: no such file/],
])('the preset %s is refused', async (preset, message) => {
  expect(await faultOf(() => layerWith({ preset }))).toMatch(message);
});

test.each(['maps.json', 'map.xml', 'bone.vp', 'bone.vp.json'])('a damaged %s gives curves or a named error', (name) =>
  fuzz(name, new TextEncoder().encode(FILES[name]), async (bytes) => {
    for (const listed of await readPresets(memorySource(name, bytes))) {
      const { color, opacity = [] } = listed.read();
      expect([...color, ...opacity].flat().every(Number.isFinite)).toBe(true);
    }
  }),
);
