import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { loadScene } from '../../src/node/index.ts';
import { sceneJsonSchema } from '../../src/scene/schema.ts';
import { faultOf } from '../support/faults.ts';
import { ball, blob, cubeGrid, helix, square } from '../support/shapes.ts';

const [grid, mesh, lines] = [cubeGrid(4, blob), square(0, { fields: { heat: [1, 2, 3, 4] } }), helix()];
const one = (source, keys) => ({ layers: [{ source, ...keys }] });

describe('defaults', () => {
  test('of a scene', async () => {
    expect(await loadScene({})).toMatchObject({
      size: [1024, 768],
      background: [0, 0, 0],
      camera: { fov: 30 },
      layers: [],
      render: { antialias: 1, classification: 'preintegrated', store: 'auto', resolve: 'auto', heapWidth: 4 },
    });
  });

  test('of layers, whose type follows from their data', async () => {
    const { layers } = await loadScene({ layers: [grid, mesh, lines].map((source) => ({ source })) });
    const any = { clip: [], shading: { model: 'phong', ambient: 0.3, diffuse: 0.7 } };
    expect(layers).toMatchObject([
      { ...any, type: 'volume', margin: 0.5 },
      { ...any, type: 'mesh', opacity: 1, cull: 'none', normals: 'auto' },
      { ...any, type: 'lines', opacity: 1, color: 'direction' },
    ]);
  });

  test('make a mesh transparent only where data comes with no scene', async () => {
    const data = [ball(2), lines];
    expect((await loadScene(data)).layers[0].opacity).toBeLessThan(1);
    expect((await loadScene({ layers: data.map((source) => ({ source })) })).layers[0].opacity).toBe(1);
  });

  test('complete a camera, and leave what it states', async () => {
    const cameraFor = async (camera) => (await loadScene({ ...one(mesh), camera })).camera;
    expect(await cameraFor({ position: [0, 0, 9] })).toEqual({
      position: [0, 0, 9],
      target: [0, 0, 0],
      up: [0, 1, 0],
      fov: 30,
    });
    expect(await cameraFor({ position: [9, 0, 0], height: 2 })).toEqual({
      position: [9, 0, 0],
      target: [0, 0, 0],
      up: [0, 0, 1],
      height: 2,
    });
    expect(await cameraFor({ up: [0, 0, 1], target: [1, 2, 3] })).toMatchObject({ up: [0, 0, 1], target: [1, 2, 3] });
  });

  test("spread a colour map over a field's values", async () => {
    const [{ color }] = (await loadScene(one(mesh, { field: 'heat' }))).layers;
    expect([color.rows[0][0], color.rows.at(-1)[0]]).toEqual([1, 4]);
  });
});

test.each(['#ff8000', 'rgb(255, 128, 0)', [1, 128 / 255, 0]].map((color) => [color]))(
  '%j is a colour',
  async (background) => {
    expect((await loadScene({ background })).background).toEqual([1, 128 / 255, 0]);
  },
);

test.each(
  [
    [{ backgrund: 'red' }, 'backgrund: unknown key; did you mean "background"?'],
    [{ render: { antiAlias: 2 } }, 'render.antiAlias: unknown key; did you mean "antialias"?'],
    [{ camera: { wavelength: 1 } }, 'camera.wavelength: unknown key; there are position, target, up, fov, height'],
    [one(mesh, { colour: 'red' }), 'layers.0.colour: unknown key; did you mean "color"?'],
    [one(mesh, { shading: { ambiant: 1 } }), 'layers.0.shading.ambiant: unknown key; did you mean "ambient"?'],
    [one(grid, { transfer: { units: 1 } }), 'layers.0.transfer.units: unknown key; did you mean "unit"?'],
    [{ layers: [{ sorce: 'a.obj' }] }, 'layers.0.sorce: unknown key; did you mean "source"?'],
    [{ layers: [{ type: 'mesh', sorce: 'a.obj' }] }, 'layers.0.sorce: unknown key; did you mean "source"?'],
    [one('absent.obj', { type: 'mesh', radius: 1 }), 'layers.0.radius: unknown key'],
    [{ layers: [{}] }, 'layers.0.source: is missing'],
    [one(7), 'layers.0.source: must be a path or a URL'],
    [one(mesh, { type: 'volume' }), 'layers.0.type: is volume, but'],
    [one(mesh, { type: 'surface' }), 'layers.0.type: "surface" is not one of volume, mesh, lines'],
    [{ version: 2 }, 'version: must be 1'],
    [{ size: [0, 1] }, 'size.0: must be at least 1'],
    [{ size: [1, 2.5] }, 'size.1: must be a whole number'],
    [{ size: '800x600' }, 'size: must be [width, height]'],
    [{ background: 'blurple' }, 'background: "blurple" is no CSS colour'],
    [{ background: '#ff000080' }, 'background: "#ff000080" has an alpha'],
    [{ background: [255, 0, 0] }, 'background.0: must be at most 1'],
    [{ camera: { position: [1, 1, 1], target: [1, 1, 1] } }, 'camera: position and target are one point'],
    [{ camera: { position: [0, 0, 1], target: [0, 0, 0], up: [0, 0, 2] } }, 'camera.up: lies along the view direction'],
    [{ camera: { up: [0, 0, 0] } }, 'camera.up: is zero'],
    [{ camera: { position: [0, NaN, 0] } }, 'camera.position.1: must be a number'],
    [{ camera: { fov: 180 } }, 'camera.fov: must be below 180'],
    [{ camera: { fov: 30, height: 1 } }, 'camera: has both fov and height'],
    [{ render: { step: 0 } }, 'render.step: must be above 0'],
    [{ render: { store: 'list' } }, 'render.store: "list" is not one of auto, ffb, dfb, ppll, paged'],
    [{ render: { heapWidth: 6 } }, 'render.heapWidth: must be at most 5'],
    [one(mesh, { opacity: '1' }), 'layers.0.opacity: must be a number'],
    [one(mesh, { color: 'data' }), 'layers.0.color: is "data", but layers.0.source has no colours'],
    [one(mesh, { clip: [{ point: [0, 0, 0] }] }), 'layers.0.clip.0.normal: '],
    [one(mesh, { transfer: { color: 'turbo' } }), 'layers.0.transfer: needs a field'],
    [one(mesh, { opacityField: 'heat' }), 'layers.0.opacityField: needs transfer.opacity'],
    [
      one(mesh, { field: 'heat', color: 'red', transfer: { color: 'turbo' } }),
      'layers.0.color: would hide transfer.color',
    ],
    [one(mesh, { field: 'cold' }), 'heat'],
    [one(grid, { field: 1 }), 'layers.0.source: '],
    [one(lines, { radius: -1 }), 'layers.0.radius: must be above 0'],
    [
      one(grid, {
        transfer: {
          opacity: [
            [1, 0],
            [0, 1],
          ],
        },
      }),
      'layers.0.transfer.opacity: must have its values in rising order',
    ],
    [one(grid, { transfer: { color: [[0, 1]] } }), 'layers.0.transfer.color.0: must be [value, r, g, b]'],
    [one(grid, { transfer: { range: [1, 1] } }), 'layers.0.transfer.range: must rise'],
  ].map(([description, message]) => [message, description]),
)('a fault names its key: %s', async (message, description) => {
  expect(await faultOf(() => loadScene(description))).toContain(message);
});

describe('the JSON Schema', () => {
  const schema = JSON.parse(JSON.stringify(sceneJsonSchema()));
  const accepts = (scene) => z.fromJSONSchema(schema).safeParse(scene).success;

  test('gives editors defaults and help, and demands no key', () => {
    expect(schema.properties.render.properties.antialias).toMatchObject({
      default: 1,
      description: expect.any(String),
    });
    expect(schema.required).toBeUndefined();
  });

  test('accepts scenes as files have them', () => {
    const layers = [
      { source: 'a.nii', transfer: { color: 'gray', opacity: [[0, 0.5]], unit: 2 }, field: 1 },
      { type: 'mesh', source: 'a.obj', color: 'ivory', shading: 'none' },
      { source: 'a.trk', radius: 1, color: [1, 0, 0], shading: { ambient: 1 } },
    ];
    expect(accepts({ $schema: 'scene.schema.json', size: [8, 8], background: 'white', layers })).toBe(true);
  });

  test.each([
    { sise: [8, 8] },
    { layers: [{}] },
    { layers: [{ type: 'mesh', source: 'a', radius: 1 }] },
    { render: { store: 'list' } },
  ])('refuses %j', (scene) => expect(accepts(scene)).toBe(false));
});
