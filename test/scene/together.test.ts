// Features that were each built by themselves, where they meet.

import { describe, expect, test } from 'vitest';
import { zFromPressure } from '../../src/data/atmosphere.ts';
import { gridBounds } from '../../src/data/grid.ts';
import { subtract } from '../../src/math/vec3.ts';
import { loadScene } from '../../src/node/index.ts';
import { layerBounds } from '../../src/scene/scene.ts';
import { cellsOf, derived, gridOf, layersOf, pointsOf } from '../derive/measures.ts';
import { ASCENT, trajectoryCsv } from '../figure/reading.ts';
import { faultOf } from '../support/faults.ts';
import { valuesOf } from '../support/fields.ts';
import { fileWith } from '../support/folder.ts';
import { useRenderer } from '../support/rendering.ts';
import { ball, square } from '../support/shapes.ts';
import { nifti, ramp } from '../support/writers.ts';
import { netCdf } from '../weather/files.ts';

const { pick } = useRenderer();

const maskOf = (isSet, side = 9) => gridOf(side, (point) => Number(isSet(point)));
const BALL = maskOf((point) => Math.hypot(...point) < 0.6);

describe('labels on a weather grid', () => {
  const inAir = (grid) => ({ ...grid, geographic: true });

  test.each([
    ['a label map', { source: inAir(BALL) }],
    ['merged masks', { source: inAir(BALL), labels: { source: [inAir(BALL), inAir(BALL)] } }],
    ['their surfaces', { type: 'isosurface', source: inAir(BALL) }],
  ])('follow the exaggeration as %s', async (_, layer) => {
    const topAt = async (exaggeration: number) => {
      const [drawn] = (await loadScene({ geography: { exaggeration }, layers: [layer] })).layers;
      return (drawn.labels ? gridBounds(drawn.labels.data) : layerBounds(drawn)).max[2];
    };
    expect(await topAt(3)).toBeCloseTo(3 * (await topAt(1)));
  });

  test('get a map that holds them', async () => {
    const { layers } = await loadScene(inAir(BALL));
    expect(layerBounds(layers.find(({ key }) => key === 'geography.map')).max[0]).toBeGreaterThan(1);
  });
});

describe('on uneven axes', () => {
  // The lower half of the slices fills nine tenths of the height.
  const ticks = [undefined, undefined, Float64Array.from(ramp(21), (at) => (at < 10 ? 1.8 * at : 16 + at / 5))];
  const uneven = (isSet) => ({ ...maskOf(isSet, 21), ticks });
  const [upper, lower] = [uneven(([, , z]) => z > 0), uneven(([, , z]) => z < -0.5)];

  test('the camera aims at what is shown', async () => {
    const { camera } = await loadScene({ layers: [{ source: upper }] });
    expect(camera.target[2]).toBeCloseTo(0.9, 1);
  });

  test('merged masks stay in their places, and are not merged with even ones', async () => {
    const layerOf = (other) => ({ source: upper, labels: { source: [upper, other] } });
    const [{ labels }] = await layersOf(layerOf(lower));
    expect(labels.data.ticks).toEqual(ticks);
    expect(await faultOf(() => layersOf(layerOf({ ...lower, ticks: undefined })))).toMatch(/is on another grid/);
  });

  test("an object's automatic value comes from the scan where it lies", async () => {
    const source = gridOf(21, ([, , z]) => z);
    const [{ labels }] = await layersOf({ source, labels: { source: upper, objects: { 1: { mode: 'iso' } } } });
    expect(labels.objects.get(1).iso).toBeCloseTo(0.9);
  });
});

describe("a layer's time", () => {
  const steps = (...ids: number[]) =>
    fileWith('a.nii', nifti({ dims: [2, 2, 2, ids.length], values: ids.flatMap((id) => new Array(8).fill(id)) }));
  const idsOf = async (labels) => {
    const layer = { source: steps(10, 20, 30), time: 2, labels };
    const [[volume], [slice]] = [await layersOf(layer), await layersOf({ ...layer, type: 'slice' })];
    return [volume.labels.data.values[0], valuesOf(slice.data, 'label')[0]];
  };

  test('is that of its labels too', async () => expect(await idsOf({ source: steps(1, 2, 3) })).toEqual([3, 3]));

  test('unless they have one step, or name theirs', async () => {
    expect(await idsOf({ source: steps(1) })).toEqual([1, 1]);
    expect(await idsOf({ source: steps(1, 2, 3, 4), field: 1 })).toEqual([2, 2]);
  });
});

describe('automatic looks', () => {
  const opacitiesOf = async (...layers) =>
    (await loadScene({ looks: 'automatic', layers })).layers.map(({ opacity }) => opacity);

  test('do not fade a slice for its own labels', async () => {
    const layer = { type: 'slice', source: gridOf(9, ([x]) => x), labels: { source: BALL } };
    expect(await opacitiesOf(layer)).toEqual([0.45, 1]);
  });

  test('do not fade a small mesh in the middle of a label map', async () =>
    expect(await opacitiesOf({ source: ball(0.1) }, { source: BALL })).toEqual([1, undefined]));

  test('show a flat mesh unlit and by its field, unless keys say otherwise', async () => {
    const source = square(0, { fields: { same: [1, 1], part: [1, 2] } });
    const lookOf = async (set = {}) => (await loadScene(source, { set })).layers[0];
    expect(await lookOf()).toMatchObject({ shading: undefined, color: { field: { name: 'part' } } });
    expect(await lookOf({ 'layers.0.color': 'red', 'layers.0.shading': {} })).toMatchObject({
      shading: { model: 'phong' },
      color: [1, 0, 0],
    });
    expect((await layersOf({ source }))[0]).toMatchObject({ shading: { model: 'phong' }, color: expect.any(Array) });
  });
});

test('a slice of some ids of cells is picked by the number of the cell', async () => {
  const cells = cellsOf(3, {});
  const values = Uint8Array.from(ramp(cells.cellCount), (cell) => 1 + Number(cell >= cells.cellCount * 0.75));
  const source = { ...cells, fields: [{ name: 'part', on: 'elements', components: 1, values }] };
  const camera = { position: [0.3, 0.6, 4], target: [0.3, 0.6, 0], up: [0, 1, 0], height: 1 };
  const cellAt = async (objects?) => {
    const layer = { type: 'slice', source, point: [0, 0, 0.45], labels: { field: 'part', objects } };
    return (await pick({ camera, layers: [layer] }))[0].element;
  };
  expect(values[await cellAt()]).toBe(2);
  expect(await cellAt(['2'])).toBe(await cellAt());
});

test.each(['slice', 'isosurface'])("the %s of a grid's vectors is of their length, as a volume is", async (type) => {
  const values = [3, 4, 0].flatMap((part) => ramp(8).map((voxel) => part * (1 + (voxel & 1))));
  const source = fileWith('flow.nii', nifti({ dims: [2, 2, 2, 1, 3], values, type: 'float32', intent: 1007 }));
  const keys = type === 'slice' ? { field: 'vectors' } : { iso: 7, colorBy: 'vectors', inside: 'below' };
  const lengths = valuesOf(await derived({ type, source, ...keys }), 'vectors');
  expect(Math.max(...lengths)).toBeCloseTo(type === 'slice' ? 10 : 7);
});

describe('weather', () => {
  const wind = (speed: number) => ['level y x', new Array(8).fill(speed), { units: 'm s-1' }];
  const gridWith = (variables, level = ['level', [900, 300], { units: 'hPa' }]) =>
    fileWith('a.nc', netCdf({ level: 2, y: 2, x: 2 }, { level, u: wind(10), v: wind(0), ...variables }));
  const degrees = (west: number) => ({
    x: ['x', [west, west + 40], { units: 'degrees_east' }],
    y: ['y', [50, 70], { units: 'degrees_north' }],
  });
  const CURVED = { XLONG: ['y x', [0, 40, 1, 41]], XLAT: ['y x', [50, 50, 70, 70]] };
  const PROJECTED = { x: ['x', [400, 600], { units: 'km' }], y: ['y', [5000, 5100], { units: 'km' }] };

  test('on a curved grid carries parcels as on a straight one', async () => {
    const curved = gridWith(CURVED);
    const flow = { type: 'pathlines', components: ['u', 'v'], duration: 10, seeds: { points: [[5, 60, 500]] } };
    const warnings: string[] = [];
    const endOf = async (source: string) => {
      const scene = { geography: { exaggeration: 2 }, layers: [{ ...flow, source }] };
      return pointsOf((await loadScene(scene, { warn: (text) => warnings.push(text) })).layers[0].data).at(-1);
    };
    const end = [5 + 360 / 55.6, 60, 2 * zFromPressure(500)].map((part) => expect.closeTo(part, 2));
    expect([await endOf(gridWith(degrees(0))), await endOf(curved)]).toEqual([end, end]);
    expect(warnings).toEqual([expect.stringMatching(/^layers.0.components: are taken as true east and north/)]);
  });

  test.each([
    ['projected axes', PROJECTED],
    ['projected axes with no winds', { ...PROJECTED, u: ['level y x', ramp(8), { units: 'K' }] }],
    ['longitudes and latitudes', degrees(0)],
  ])('on %s has pressures on its numbered axes', async (_, variables) => {
    const geography = variables.x[2].units === 'km' ? {} : { exaggeration: 2 };
    const scene = { geography, overlay: { axes: true }, layers: [{ source: gridWith(variables), mode: 'dvr' }] };
    const { overlay, layers } = await loadScene(scene);
    const { title, choices } = overlay.boxes[0].rulers[2];
    const top = choices[0].find(({ label }) => label === '300');
    expect([title, top.value]).toEqual(['Pressure (hPa)', expect.closeTo(gridBounds(layers[0].data).max[2])]);
  });

  test.each([
    [{ type: 'slice' }, degrees(0)],
    [{ type: 'isosurface', iso: 0, inside: 'above', colorBy: 'T' }, degrees(0)],
    [{ type: 'glyphs' }, degrees(0)],
    [{ type: 'cells', mode: 'boundary', field: 'T' }, CURVED],
  ])('of an ensemble gives %j the chosen member', async (keys, axes) => {
    const T = ['member level y x', ramp(16).map((at) => (at < 8 ? 250 : 260))];
    const level = ['level', [900, 300], { units: 'hPa' }];
    const source = fileWith('a.nc', netCdf({ member: 2, level: 2, y: 2, x: 2 }, { ...axes, level, T }));
    expect(valuesOf(await derived({ ...keys, source, member: 1 }), 'T')[0]).toBeCloseTo(260);
  });

  test.each([
    ['spheres', [2, 2, 2]],
    ['arrows', [2, 0.48, 0.48]],
  ])('keeps the shape of %s under an exaggeration', async (shape, sides) => {
    const layer = { type: 'glyphs', source: gridWith(degrees(0)), shape, size: 2, seeds: { points: [[5, 60, 500]] } };
    const { min, max } = layerBounds((await loadScene({ geography: { exaggeration: 3 }, layers: [layer] })).layers[0]);
    expect(subtract(max, min)).toEqual(sides.map((side) => expect.closeTo(side)));
    expect((min[2] + max[2]) / 2).toBeCloseTo(3 * zFromPressure(500));
  });

  test('on model levels gets no pressures that it does not have', async () => {
    const source = gridWith({ ...degrees(0), u: ['level y x', ramp(8).map(Math.sqrt)] }, ['level', [1, 2]]);
    const { overlay } = await loadScene(source, { set: { 'overlay.axes': true } });
    const upright = overlay.boxes.flatMap(({ rulers }) => rulers.filter(({ axis }) => axis === 2));
    expect(upright.map(({ title }) => title)).toEqual(['z']);
  });

  test('that meets only when longitudes are counted another way is warned of', async () => {
    const lines = fileWith('air.csv', trajectoryCsv(ASCENT));
    const warningsFor = async (west: number) => {
      const warnings: string[] = [];
      await loadScene([gridWith(degrees(west)), lines], { warn: (text) => warnings.push(text) });
      return warnings;
    };
    expect([await warningsFor(-30), await warningsFor(100)]).toEqual([[], []]);
    expect(await warningsFor(310)).toEqual([expect.stringMatching(/^layers.1: .* 360° from .* layers.0/)]);
  });
});
