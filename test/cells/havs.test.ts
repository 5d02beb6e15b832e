import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { block, cells, groupsOf, HAZE, shaken, swirl } from '../support/cells.ts';
import { interlume, readPng, succeeds } from '../support/cli.ts';
import { folderWith } from '../support/folder.ts';
import { BLACK, colorAt, expectPixels, levelsApart, mapPixels, WHITE } from '../support/pictures.ts';
import { goesWrong, streamsOf } from '../support/reference/k-buffer.ts';
import { ASLANT, useRenderer } from '../support/rendering.ts';

const { draw } = useRenderer();
const VIEW = { size: [24, 20], camera: ASLANT };
const [GREEN, YELLOW, RED] = [
  [0, 0.62, 0.45],
  [0.94, 0.89, 0.26],
  [0.75, 0.1, 0],
];

/** Thin layers, seen aslant, put faces' centroids far from their order on a ray. */
function layered(side = 4) {
  const shake = shaken(0.05);
  return block(side, swirl, { warp: (point) => shake(point).map((at, axis) => (axis === 2 ? 0.12 * at : 1.2 * at)) });
}

function leastK(stream: number[]): number {
  let k = 1;
  while (goesWrong(stream, k)) k++;
  return stream.length && k;
}

describe('havs, on faces in a known disorder', () => {
  test.each([1, 2, 3, 5])('is wrong at k = %i on the pixels where a k-buffer on the CPU is', async (k) => {
    const layer = cells(layered(), { method: 'havs', k });
    const streamAt = streamsOf(VIEW, layer);
    const wrong = mapPixels({ width: 24, height: 20 }, (x, y) => goesWrong(streamAt(x, y), k));
    const frame = await draw({ ...VIEW, layers: [layer], render: { view: 'rays' } });
    expect(wrong.filter(Boolean).length).toBeGreaterThan(3);
    expect(mapPixels(frame, (x, y) => levelsApart(colorAt(frame, x, y), WHITE) === 0)).toEqual(wrong);
    expect(frame.stats).toMatchObject({ exact: false, misorderedRays: wrong.filter(Boolean).length });
  });

  test('is exact from the k that the CPU needs, and draws what the walk does', async () => {
    const source = layered();
    const k = Math.max(...mapPixels({ width: 24, height: 20 }, streamsOf(VIEW, { source })).map(leastK));
    const [walked, streamed] = await Promise.all(
      [{}, { method: 'havs', k }].map((how) => draw({ ...VIEW, layers: [cells(source, how)] })),
    );
    expect(streamed.stats.exact).toBe(true);
    expectPixels(streamed, (x, y) => colorAt(walked, x, y));
    const short = await draw({ ...VIEW, layers: [cells(source, { method: 'havs', k: k - 1 })] });
    expect(short.stats.exact).toBe(false);
  });

  test('sorts by first vertex on request, and its map of k agrees with what it draws', async () => {
    const wrongBy = async (order) => {
      const layers = [cells(layered(), { method: 'havs', k: 2, order })];
      const map = await draw({ ...VIEW, layers, render: { view: 'k' } });
      const rays = await draw({ ...VIEW, layers, render: { view: 'rays' } });
      const past2 = (x, y) => [YELLOW, RED].some((color) => levelsApart(colorAt(map, x, y), color) < 1);
      expect(mapPixels(rays, (x, y) => levelsApart(colorAt(rays, x, y), WHITE) === 0)).toEqual(mapPixels(map, past2));
      return mapPixels(map, past2);
    };
    expect(await wrongBy('vertex')).not.toEqual(await wrongBy('centroid'));
  });
});

describe('the map of k', () => {
  test('has the class of each pixel, whatever the method', async () => {
    const layer = cells(layered());
    const streamAt = streamsOf(VIEW, layer);
    const classAt = (x, y) =>
      [BLACK, GREEN, YELLOW, RED][[0, 2, 6, Infinity].findIndex((most) => leastK(streamAt(x, y)) <= most)];
    const frame = await draw({ ...VIEW, layers: [layer], render: { view: 'k' } });
    expect(new Set(mapPixels(frame, classAt)).size).toBe(4);
    expectPixels(frame, classAt);
  });

  test('leaves out what is clipped away', async () => {
    const clip = [{ point: [0, 0, 0], normal: [1, 0, 0] }];
    const picture = (view) =>
      draw({ ...VIEW, layers: [cells(layered(), { clip, transfer: { ...HAZE, unit: 1e-4 } })], render: { view } });
    const [map, image] = [await picture('k'), await picture('image')];
    const covered = (frame) => mapPixels(frame, (x, y) => colorAt(frame, x, y).some(Boolean));
    const unmapped = covered(image).filter((shows, at) => shows && !covered(map)[at]);
    expect(covered(map).filter((shows, at) => shows && !covered(image)[at])).toEqual([]);
    expect(unmapped).toEqual([]);
  });

  test('needs a cell mesh', () =>
    expect(draw({ render: { view: 'k' } })).rejects.toThrow(/render.view: "k" needs a cell mesh/));
});

describe('the command line', () => {
  function folderOf(mesh) {
    const tetrahedra = groupsOf(mesh.tetrahedra, 4);
    const folder = folderWith({});
    const lines = [
      '# vtk DataFile Version 3.0\nmesh\nASCII\nDATASET UNSTRUCTURED_GRID',
      `POINTS ${mesh.positions.length / 3} double\n${mesh.positions.join(' ')}`,
      `CELLS ${tetrahedra.length} ${5 * tetrahedra.length}\n${tetrahedra.map((corners) => `4 ${corners.join(' ')}`).join('\n')}`,
      `CELL_TYPES ${tetrahedra.length}\n${'10 '.repeat(tetrahedra.length)}`,
      `POINT_DATA ${mesh.positions.length / 3}\nSCALARS s double\nLOOKUP_TABLE default\n${mesh.fields[0].values.join(' ')}\n`,
    ];
    writeFileSync(join(folder, 'mesh.vtk'), lines.join('\n'));
    return folder;
  }

  test('analyze gives the table over fourteen views, and the map', () => {
    const source = layered(3);
    const folder = folderOf(source);
    const {
      cells: [figures],
    } = JSON.parse(succeeds(folder, 'analyze mesh.vtk --size 16x16 --json -o report'));

    const axes = [0, 1, 2].map((axis) => source.positions.filter((_, at) => at % 3 === axis));
    const target = axes.map((along) => (Math.min(...along) + Math.max(...along)) / 2);
    const distance =
      Math.hypot(...axes.map((along) => Math.max(...along) - Math.min(...along))) / 2 / Math.sin(Math.PI / 12);
    const directions = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => [x, y, z])));
    const views = directions
      .filter((direction) => direction.filter(Boolean).length % 2)
      .map((direction) => {
        const position = target.map((at, axis) => at + (distance * direction[axis]) / Math.hypot(...direction));
        const camera = { position, target, up: direction[0] || direction[1] ? [0, 0, 1] : [0, 1, 0], fov: 30 };
        return mapPixels({ width: 16, height: 16 }, streamsOf({ size: [16, 16], camera }, { source }));
      });
    const most = (figureOf) => Math.max(...views.map(figureOf));
    expect(figures).toMatchObject({
      layer: 'layers.0',
      tetrahedra: 162,
      views: 14,
      fragments: most((streams) => streams.flat().length),
      longestList: most((streams) => Math.max(...streams.map(({ length }) => length))),
      kNeeded: most((streams) => Math.max(...streams.map(leastK))),
      pixelsPast2: most((streams) => streams.filter((stream) => goesWrong(stream, 2)).length),
      pixelsPast6: most((streams) => streams.filter((stream) => goesWrong(stream, 6)).length),
    });
    expect(figures.cellsPerSecond).toBeGreaterThan(0);
    const map = readPng(folder, 'report/k.png');
    expect(mapPixels(map, (x, y) => levelsApart(colorAt(map, x, y), YELLOW) < 1)).toContain(true);
  });

  test('render warns that a k was too small, and analyze says so', () => {
    const folder = folderOf(layered(3));
    const havs = 'mesh.vtk --size 16x16 --set layers.0.method=havs --set layers.0.k=1';
    const { status, stderr } = interlume(folder, `render ${havs} -o out.png`);
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /not exact: the method "havs" left cells out of order on \d+ (sub)?pixels; raise the layer's k/,
    );
    expect(interlume(folder, `analyze ${havs}`).stdout).toMatch(
      /exact +no: \d+ rays were out of order\n.*k needed +\d+\n.*by havs at k = 1\n/s,
    );
  });
});
