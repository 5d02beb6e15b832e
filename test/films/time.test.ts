import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { loadData, loadFilm, loadScene } from '../../src/node/index.ts';
import { openSource } from '../../src/node/open-source.ts';
import { loadFilmWith } from '../../src/scene/animation/film.ts';
import { succeeds } from '../support/cli.ts';
import { shareChanged } from '../support/pictures.ts';
import { watchedRenderer } from '../support/watched.ts';
import { gzip, ramp } from '../support/writers.ts';
import { serveFiles } from '../support/zarr-server.ts';
import { netCdf } from '../weather/files.ts';
import { GRID } from '../weather/samples.ts';
import { among, pvd, STEPS, scenesOf, square, volumeOf, vtu } from './files.ts';

const RUN = { 'run.nii.gz': gzip(volumeOf(...STEPS)) };
const SQUARES = { 's_008.vtk': square(0, 1), 's_009.vtk': square(4, 5), 's_012.vtk': square(9, 2) };
const heatOf = (step: number) => [0, 0.5, 1, 1.5, 2].map((value) => value * step);
const CELLS = {
  ...Object.fromEntries(ramp(4).map((step) => [`steps/${step}.vtu`, vtu(heatOf(step))])),
  'run.pvd': pvd([0.5, 'steps/2.vtu'], [0, 'steps/0.vtu'], [0.25, 'steps\\1.vtu'], ['1e0', 'steps/3.vtu']),
};
const PATHS = 'id,time,lon,lat,pressure\n1,2014-01-29 19:00,10,50,900\n1,2014-01-30 01:00,20,55,300\n';

const brightest = ({ layers }, at = 0) => Math.max(...layers[at].data.values);
const leftEdge = ({ layers }) => layers[0].data.positions[0] + 1;
const heat = ({ layers }) => layers[0].field.values[2];
const of = (source: string, keys = {}) => ({ layers: [{ source, ...keys }] });

/** Three steps on 2 × 2 points. `q` has two levels, `w` two others, and `rain` none. */
function curvedGrid(): Uint8Array {
  const placed = { coordinates: 'lon lat' };
  return netCdf(
    { time: 3, level: 2, half: 2, y: 2, x: 2 },
    {
      time: ['time', [0, 6, 12], { units: 'hours since 2020-01-01' }],
      level: ['level', [900, 500], { units: 'hPa' }],
      half: ['half', [800, 400], { units: 'hPa' }],
      lon: ['y x', [0, 1, 0.3, 1.3], { units: 'degrees_east' }],
      lat: ['y x', [50, 50.2, 51, 51.2], { units: 'degrees_north' }],
      q: ['time level y x', ramp(24), placed],
      w: ['time half y x', ramp(24).map((at) => 100 + at), placed],
      rain: ['time y x', ramp(12), placed],
    },
  );
}

describe('the scene at a time', () => {
  test('of a 4-D volume is the last step that has begun, but for layers that name their own', async () => {
    const { scene } = among(RUN);
    const layers = [{}, { time: 1 }, { field: 4 }].map((keys) => ({ source: 'run.nii.gz', ...keys }));
    const shown = await scene({ layers, time: 2.9 });
    expect(shown.times).toMatchObject({ start: 0, end: 5, steps: ramp(6), continuous: false });
    for (const [at, step] of [2, 1, 4].entries()) expect(brightest(shown, at)).toBeCloseTo(Math.max(...STEPS[step]), 4);
    expect((await scene({ layers: layers.slice(1) })).times).toBeUndefined();
  });

  test('of numbered files goes by their numbers, and passes over files that are named otherwise', async () => {
    const { scene, folder } = among({ ...SQUARES, 's_10.vtk': '', 's_011.vtk.bak': '', 's_old.vtk': '' });
    expect((await scene(of('s_%03d.vtk'))).times.steps).toEqual([8, 9, 12]);
    expect(leftEdge(await scene({ ...of('s_%03d.vtk'), time: 11 }))).toBe(4);
    expect(leftEdge(await loadScene(join(folder, 's_%03d.vtk'), { set: { time: 12 } }))).toBe(9);
    expect((await loadData(join(folder, 's_%03d.vtk'), { time: 2 })).positions[0]).toBe(8);
  });

  test('may be numbered in a folder’s name, while a file that has the very name is no series', async () => {
    const { scene } = among({ 't2/a.vtk': square(2, 1), 't10/a.vtk': square(10, 1), '5%done.vtk': square(0, 1) });
    expect(leftEdge(await scene({ ...of('t%d/a.vtk'), time: 10 }))).toBe(10);
    expect((await scene(of('5%done.vtk'))).times).toBeUndefined();
  });

  test('is found on a server too, where a failure is not taken for the end', async () => {
    const files = Object.fromEntries(ramp(6).map((step) => [`s${step + 1}.vtk`, square(step, 1)]));
    const { url } = await serveFiles(files);
    expect((await loadScene(`${url}/s%d.vtk`)).times.steps).toEqual([1, 2, 3, 4, 5, 6]);
    const failing = await serveFiles(files, (key) => key === 's4.vtk' && 500);
    await expect(loadScene(`${failing.url}/s%d.vtk`)).rejects.toThrow(/s4\.vtk.*500/);
  });

  test('of a .pvd or a .series goes by the times that it states', async () => {
    const series = JSON.stringify({ files: [1, 3].map((step) => ({ name: `steps/${step}.vtu`, time: 10 * step })) });
    const { scene, folder } = among({ ...CELLS, 'run.vtu.series': series });
    const shown = await scene({ ...of('run.pvd'), time: 0.7 });
    expect([shown.times.steps, heat(shown)]).toEqual([[0, 0.25, 0.5, 1], 2]);
    expect(heat(await loadScene(join(folder, 'run.vtu.series'), { set: { time: 30 } }))).toBe(3);
  });

  test('is told by info', () => {
    const facts = JSON.parse(succeeds(among(CELLS).folder, 'info run.pvd --json'));
    expect(facts).toMatchObject({ kind: 'cells', cells: 2, timeSteps: 4, times: [0, 1] });
  });

  test('joins the parts that a .pvd lists for one time', async () => {
    const files = {
      'a&b.vtu': vtu(heatOf(1)),
      'c.vtu': vtu(heatOf(2), 5),
      'run.pvd': pvd([0, 'a&amp;b.vtu'], [0, 'c.vtu']),
    };
    expect((await among(files).scene(of('run.pvd'))).layers[0].data.cellCount).toBe(4);
  });

  test('of weather data is in hours, with grids and trajectories on one clock', async () => {
    const { scene } = among({ 'grid.nc': GRID, 'paths.csv': PATHS });
    const layers = [{ source: 'grid.nc' }, { source: 'paths.csv' }];
    const shown = await scene({ layers, time: 6.5, 'overlay.title': '+{time} h, {date}' });
    // The paths begin three hours after the grid.
    expect(shown.times).toMatchObject({ start: 0, end: 9, steps: [0, 6], unit: 'h', date: '2014-01-29T16:00:00Z' });
    expect(shown.overlay.title).toEqual(['+6.50 h, 2014-01-29 22:30 UTC']);
    const stated = await scene({
      layers: [
        { ...layers[0], time: 1 },
        { ...layers[1], time: 3.5 },
      ],
    });
    expect(shown.layers[0].data.values).toEqual(stated.layers[0].data.values);
    expect(shown.layers[1]).toEqual(stated.layers[1]);
    expect(shown.layers[1]).not.toEqual((await scene({ layers })).layers[1]);
  });

  test('of a curvilinear weather grid changes its field, and keeps its cells', async () => {
    const [first, , last] = await scenesOf(await among({ 'q.nc': curvedGrid() }).film(of('q.nc')));
    expect([first, last].map(({ layers }) => Math.max(...layers[0].field.values))).toEqual([7, 23]);
    expect(last.times).toMatchObject({ end: 12, unit: 'h' });
    expect(last.layers[0].data.tetrahedra).toBe(first.layers[0].data.tetrahedra);
  });

  test.each([
    ['w', [107, 115, 123]],
    ['rain', [3, 7, 11]],
  ])('of a curvilinear weather grid changes its field %s, which is on other axes', async (field, greatest) => {
    const scenes = await scenesOf(await among({ 'q.nc': curvedGrid() }).film(of('q.nc', { field })));
    expect(scenes.map(({ layers: [layer] }) => Math.max(...(layer.field ?? layer.color.field).values))).toEqual(
      greatest,
    );
    expect(scenes[0].times).toMatchObject({ steps: [0, 6, 12], unit: 'h' });
  });

  test('of numbered weather files finds a field on other axes than the first', async () => {
    const fileAt = (step: number) =>
      netCdf(
        { level: 2, lat: 2, lon: 2 },
        {
          level: ['level', [900, 500], { units: 'hPa' }],
          lat: ['lat', [50, 51], { units: 'degrees_north' }],
          lon: ['lon', [0, 1], { units: 'degrees_east' }],
          q: ['level lat lon', ramp(8)],
          rain: ['lat lon', [0, 0.5, 0, step + 0.5]],
        },
      );
    const { scene } = among({ 'air1.nc': fileAt(1), 'air2.nc': fileAt(2) });
    expect(brightest(await scene({ ...of('air%d.nc', { field: 'rain' }), time: 2 }))).toBe(2.5);
  });

  test('that is played from one time to another has the steps at both, though they are rounded', async () => {
    const rounded = pvd(
      ...[0, 0.09999999999999998, 0.2, 0.30000000000000004].map((time, at) => [time, `steps/${at}.vtu`]),
    );
    const film = await among({ ...CELLS, 'run.pvd': rounded }).film({ ...of('run.pvd'), 'film.time': [0.1, 0.3] });
    expect((await scenesOf(film)).map(heat)).toEqual([1, 2, 3]);
  });

  test('writes a time just before 0 with no sign', async () => {
    const { scene } = among({ 'back.csv': 'id,time,lon,lat,pressure\n1,0,10,50,900\n1,-48,20,55,300\n' });
    expect((await scene({ ...of('back.csv'), time: -0.01, 'overlay.title': '{time} h' })).overlay.title).toEqual([
      '0.0 h',
    ]);
  });

  test('writes the time of the step that is shown in a title', async () => {
    const { scene } = among(CELLS);
    expect((await scene({ ...of('run.pvd'), time: 0.7, 'overlay.title': 't = {time}' })).overlay.title).toEqual([
      't = 0.50',
    ]);
  });

  test.each([
    [{ ...of('run.pvd'), time: 2 }, /time: is 2, but the data's times run from 0 to 1$/],
    [{ ...of('steps/0.vtu'), time: 0 }, /time: no layer changes with time/],
    [of('steps/1.vtu', { type: 'isosurface', time: 2 }), /1\.vtu: has no time 2; it has 1 time step,/],
    [of('steps/%04d.vtu'), /%04d\.vtu: no such file, and none with a number such as 0001/],
    [of('word.pvd'), /word\.pvd: the time of "a.vtu" is "soon"/],
    [of('none.pvd'), /none\.pvd: lists no files/],
    [{ ...of('gap.pvd'), time: 1 }, /lost\.vtu: no such file/],
    [{ ...of('run.pvd'), 'overlay.title': '{date}' }, /overlay\.title: has \{date\}, but no file states one/],
  ])('refuses %j', async (set, message) => {
    const gap = pvd([0, 'steps/0.vtu'], [1, 'lost.vtu']);
    const { scene } = among({ ...CELLS, 'word.pvd': pvd(['soon', 'a.vtu']), 'none.pvd': pvd(), 'gap.pvd': gap });
    await expect(scene(set)).rejects.toThrow(message);
  });
});

describe('what is automatic holds still', () => {
  const looksOf = ({ camera, overlay, layers }) => ({
    camera,
    bars: overlay.colorBars,
    boxes: overlay.boxes,
    legend: overlay.legend,
    first: layers[0] && { ...layers[0], data: null, field: null, color: layers[0].color?.rows ?? layers[0].color },
  });

  test.each([
    ['a volume that begins empty', [{ source: 'run.nii.gz' }]],
    [
      'a volume beside an isosurface that is absent at first',
      [{ source: 'run.nii.gz' }, { type: 'isosurface', source: 'run.nii.gz', iso: 5 }],
    ],
    ['an isosurface', [{ type: 'isosurface', source: 'run.nii.gz' }]],
    ['glyphs', [{ type: 'glyphs', source: 'run.nii.gz', seeds: { every: 3 } }]],
    ['a slice', [{ type: 'slice', source: 'run.nii.gz' }]],
    ['a mesh that moves', [{ source: 's_%03d.vtk', field: 'heat' }]],
    ['cells that begin uniform', [{ source: 'run.pvd' }]],
  ])('of %s', async (_, layers) => {
    const { film, scene } = among({ ...RUN, ...SQUARES, ...CELLS });
    const set = { layers, overlay: { colorBars: true, axes: true, legend: true } };
    const scenes = await scenesOf(await film(set));
    expect(scenes.length).toBeGreaterThan(2);
    const last = looksOf(scenes.at(-1));
    // A layer may have nothing to draw at first.
    for (const shown of scenes) expect(looksOf(shown)).toEqual({ ...last, first: shown.layers[0] && last.first });
    // A still of one time is that frame.
    expect(looksOf(await scene({ ...set, time: scenes[0].times.steps[1] }))).toEqual(looksOf(scenes[1]));
  });

  test('and names a series without its number', async () => {
    const { overlay } = await among(SQUARES).scene({ ...of('s_%03d.vtk'), 'overlay.legend': true });
    expect(overlay.legend[0].label).toBe('s');
  });

  test('and spans the values and the places of all steps', async () => {
    const set = { ...of('s_%03d.vtk', { field: 'heat' }), 'overlay.colorBars': true };
    const [{ overlay, camera }] = await scenesOf(await among(SQUARES).film(set));
    expect(overlay.colorBars[0].range).toEqual([0, 5]);
    expect(camera.target[0]).toBeCloseTo(4.5);
  });

  test('as do an automatic isosurface’s value and the scale of glyphs, and a blank beginning is no fault', async () => {
    const layers = ['isosurface', 'glyphs'].map((type) => ({ type, source: 'run.nii.gz' }));
    const warnings = [];
    const film = await among(RUN).film(
      { layers, 'overlay.colorBars': [{ layer: 1 }] },
      { warn: (text) => warnings.push(text) },
    );
    const [middle, last] = [await film.scene(3), await film.scene(5)];
    expect(middle.recipe.scene.layers).toEqual(last.recipe.scene.layers);
    expect(last.recipe.scene.layers).toMatchObject([
      { iso: expect.any(Number) },
      { magnitude: expect.closeTo(Math.max(...STEPS[5]), 3) },
    ]);
    expect(warnings.filter((text) => text.startsWith('overlay'))).toEqual([]);
  });

  test('give path lines through a series of cells the time of the scene', async () => {
    const flowing = (speed: number) =>
      vtu(heatOf(1)).replace(
        '</PointData>',
        `<DataArray type="Float32" Name="v" NumberOfComponents="3" format="ascii">${`${speed} 0 0 `.repeat(5)}</DataArray></PointData>`,
      );
    const files = { 'a.vtu': flowing(0.1), 'b.vtu': flowing(0.3), 'run.pvd': pvd([10, 'a.vtu'], [12, 'b.vtu']) };
    const layers = [{ type: 'pathlines', source: 'run.pvd', seeds: { points: [[0.1, 0.1, 0.1]] } }];
    const { scene } = among(files);
    const shown = await scene({ layers, time: 11 });
    expect(shown.times).toMatchObject({ start: 10, end: 12, continuous: true });
    expect(shown.layers[0].data.positions.at(-3)).toBeCloseTo(0.5, 3);
    expect(shown.layers[0]).toEqual((await scene({ layers: [{ ...layers[0], time: 1 }] })).layers[0]);
  });

  test('so that the last step of a run that begins empty shows', async () => {
    const { renderer } = await watchedRenderer();
    const film = await among(RUN).film(of('run.nii.gz'));
    expect(shareChanged(await renderer.render(await film.scene(0)))).toBe(0);
    expect(shareChanged(await renderer.render(await film.scene(5)))).toBeGreaterThan(0.02);
  });
});

describe('from step to step', () => {
  test('what does not change is read and uploaded once, and cells keep their links', async () => {
    const { folder } = among({ ...CELLS, 'floor.vtk': square(0, 1) });
    const opened = [];
    const open = (location: string) => {
      opened.push(location);
      return openSource(join(folder, location));
    };
    const film = await loadFilmWith(open, { size: [8, 8], layers: [{ source: 'floor.vtk' }, { source: 'run.pvd' }] });
    const { renderer, made, alive } = await watchedRenderer();
    await renderer.render(await film.scene(1));
    const [first, held] = [made.splice(0), alive.size];
    for (const frame of [2, 3]) await renderer.render(await film.scene(frame));
    expect(opened).toEqual(['floor.vtk', 'run.pvd']);
    const alone = await watchedRenderer();
    const cells = await loadFilmWith(open, { size: [8, 8], layers: [{ source: 'run.pvd' }] });
    await alone.renderer.render(await cells.scene(1));
    const ofFloor = first.filter((label) => !alone.made.includes(label));
    expect([first.includes('cellLinks'), ofFloor.length > 0]).toEqual([true, true]);
    expect(made.filter((label) => ['cellLinks', 'shader', ...ofFloor].includes(label))).toEqual([]);
    expect(made.filter((label) => label === 'cellPoints')).toHaveLength(2);
    expect(alive.size).toBe(held);
  });

  test.each(['long.nii', 'v%d.nii'])('earlier steps of %s are freed', async (source) => {
    const steps = ramp(20).map((step) => STEPS[1 + (step % 5)]);
    const files = Object.fromEntries(steps.map((values, step) => [`v${step}.nii`, volumeOf(values)]));
    const { folder } = among({ ...files, 'long.nii': volumeOf(...steps) });
    const film = await loadFilm(join(folder, source));
    const held = [];
    for (let frame = 0; frame < film.frames; frame++) held.push(new WeakRef((await film.scene(frame)).layers[0].data));
    await new Promise((resolve) => setTimeout(resolve));
    setFlagsFromString('--expose-gc');
    runInNewContext('gc')();
    expect(held).toHaveLength(20);
    expect(held.filter((data) => data.deref()).length).toBeLessThan(3);
    expect(film.frames).toBe(20);
  });
});
