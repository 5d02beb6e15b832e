import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createGrid, loadScene } from '../../src/node/index.ts';
import { drawOverlay } from '../../src/render/overlay.ts';
import { Lens } from '../../src/scene/overlay/lens.ts';
import { overlaySvg } from '../../src/scene/overlay/svg.ts';
import { folderWith } from '../support/folder.ts';
import { BLUE, colorAt, GREEN, levelsApart, RED } from '../support/pictures.ts';
import { ABOVE, ASLANT, sceneOf, useRenderer } from '../support/rendering.ts';
import { ball, blob, cubeGrid, square } from '../support/shapes.ts';
import { marks, placeOf, texts } from './reading.ts';

const { draw } = useRenderer();

const size = [400, 300];
const RAMP = [
  [0, ...RED],
  [10, ...BLUE],
];
const painted = (color = RAMP) => ({
  source: square(0, { half: 0.2, fields: { speed: [0, 10, 10, 0] } }),
  field: 'speed',
  transfer: { color },
});
const figureOf = (overlay, keys = {}) => sceneOf({ size, layers: [painted()], overlay, ...keys });

/** The overlay alone, over nothing. */
async function pixelsOf(scene, top = 0, rows = scene.size[1]) {
  const pixels = new Uint8ClampedArray(4 * scene.size[0] * rows);
  await drawOverlay(scene, pixels, top);
  return { width: scene.size[0], height: rows, pixels };
}

async function warningsOf(description) {
  const warnings: string[] = [];
  await sceneOf(description, { warn: (text) => warnings.push(text) });
  return warnings;
}

describe('the overlay', () => {
  test('is absent from a scene that names nothing, whose SVG is blank', async () => {
    const scene = await figureOf({ unit: 'mm' });
    expect(scene.overlay).toBeUndefined();
    expect(texts(scene)).toEqual([]);
  });

  test('is in the pixels, in an ink that suits the background', async () => {
    for (const [background, ink] of [
      ['black', 240],
      ['white', 26],
    ]) {
      const { pixels } = await draw({ size: [160, 160], background, overlay: { title: '█', fontSize: 20 } });
      expect(pixels[4 * (32 * 160 + 80)]).toBe(ink);
    }
  });

  test.each(['</text><image href="x"/>', 'a & b &amp; "c" \'d\'', '$(rm x) `y` ]]> <!--', 'ρ ≤ 5 µm², Привет'])(
    'keeps %s as text',
    async (text) => {
      const colorBars = [{ title: text }];
      const scene = await figureOf(
        { title: text, colorBars, legend: [{ label: 'x', color: RED }] },
        { size: [900, 300] },
      );
      expect(texts(scene).filter((other) => other === text)).toHaveLength(2);
      expect((await pixelsOf(scene)).pixels.some(Boolean)).toBe(true);
    },
  );

  test('survives characters that XML cannot hold, and warns of those that the font lacks', async () => {
    expect(texts(await figureOf({ title: 'a\0b\ud800c\uffffd\ne' }))).toEqual(['a b c d', 'e']);
    expect(await warningsOf({ overlay: { title: 'Tokyo 東京' } })).toEqual([expect.stringContaining('"東京"')]);
  });

  test('measures text as it is drawn', async () => {
    const scene = await figureOf({ subtitle: 'HMHiHmH 0123 HH', fontSize: 30 }, { background: 'transparent' });
    const { pixels } = await pixelsOf(scene);
    const columns = Array.from({ length: pixels.length / 4 }, (_, at) => at)
      .filter((at) => pixels[4 * at + 3])
      .map((at) => at % 400);
    const width = Math.max(...columns) - Math.min(...columns);
    // An H stands a tenth of an em clear at each side.
    expect(Math.abs(width - 30 * (scene.overlay.font.widthOf('HMHiHmH 0123 HH') - 0.2))).toBeLessThan(2);
  });

  test('keeps a long title in the image', async () => {
    const scene = await figureOf({ title: 'A very long title. '.repeat(20) });
    const [{ text, attributes }] = marks(scene, 'text');
    expect(text).toMatch(/^A very long title.*…$/);
    expect(scene.overlay.font.widthOf(text) * Number(attributes['font-size'])).toBeLessThan(400);
  });

  test('is the same figure at any size, unless its font has a size in points', async () => {
    const scene = await figureOf({ title: 'T', colorBars: true, axes: true });
    const poster = { ...scene, size: [16_000, 12_000] };
    expect(texts(poster)).toEqual(texts(scene));
    expect(placeOf(poster, 'speed').map((at) => at / 40)).toEqual(
      placeOf(scene, 'speed').map((at) => expect.closeTo(at, 1)),
    );
    const printed = await figureOf({ subtitle: 'T', fontSize: 9 }, { dpi: 288 });
    expect(marks(printed, 'text')[0].attributes['font-size']).toBe('36');
  });

  test('gives any band of a wide image the pixels of the whole', async () => {
    // Strips are 256 rows at this width, and the title lies across the seam.
    const scene = await figureOf({ title: 'On the\nSeam', fontSize: 70 }, { size: [16_384, 600] });
    const whole = Buffer.from((await pixelsOf(scene)).pixels.buffer);
    const band = Buffer.from((await pixelsOf(scene, 200, 101)).pixels.buffer);
    expect(band.some(Boolean)).toBe(true);
    expect(band.equals(whole.subarray(4 * 16_384 * 200, 4 * 16_384 * 301))).toBe(true);
    const rowOf = (row: number) => whole.subarray(4 * (16_384 * row + 7800), 4 * (16_384 * row + 8600));
    const steps = rowOf(255).filter((byte, at) => Math.abs(byte - rowOf(256)[at]) > 100);
    expect(steps.length).toBeLessThan(100);
  });

  test('can carry its font', async () => {
    const scene = await figureOf({ title: 'T' });
    const [, base64] = /base64,([^)]*)/.exec(overlaySvg(scene, { embedFont: true }));
    expect(Buffer.from(base64, 'base64').equals(scene.overlay.font.bytes)).toBe(true);
  });

  test('draws in one pixel, with a huge font, and from inside the box', async () => {
    const all = { title: 'T', colorBars: true, axes: true, scaleBar: true, orientation: true };
    const inside = { position: [0.2, 0.01, 1e-9], target: [0, 0, 0], fov: 170 };
    for (const scene of [
      await figureOf(all, { size: [1, 1] }),
      await figureOf({ ...all, fontSize: 1e4 }),
      await figureOf(all, { camera: inside }),
    ]) {
      expect(overlaySvg(scene)).not.toMatch(/NaN|Infinity/);
      await pixelsOf(scene);
    }
  });
});

describe('a colour bar', () => {
  test('has the colour of the curve above each number, steps and reversed ranges too', async () => {
    const stepped = [...RAMP, [10, ...GREEN], [20, ...GREEN]];
    for (const range of [undefined, [20, -5]]) {
      const scene = await figureOf({ colorBars: [{ range }], fontSize: 12 }, { layers: [painted(stepped)] });
      const image = await pixelsOf(scene);
      const { y, height } = marks(scene, 'rect')[0].attributes;
      const [zero, ten] = ['0', '10'].map((text) => placeOf(scene, text)[0]);
      const colorOf = (value) =>
        colorAt(image, Math.floor(zero + ((ten - zero) * value) / 10), Math.floor(+y + height / 2));
      expect(levelsApart(colorOf(2.5), [0.75, 0, 0.25])).toBeLessThan(2.5);
      expect(levelsApart(colorOf(9.7), [0.03, 0, 0.97])).toBeLessThan(2.5);
      expect(colorOf(10.3)).toEqual(GREEN);
    }
  });

  test('stands once for each curve, with its unit', async () => {
    const { source, ...keys } = painted();
    const measured = { ...keys, source: { ...source, fields: [{ ...source.fields[0], unit: 'm/s' }] } };
    const layers = [
      measured,
      measured,
      { source: cubeGrid(3, blob), transfer: { color: 'magma', range: [1e-6, 5e-6] } },
    ];
    const scene = await figureOf({ colorBars: true }, { layers, size: [900, 400] });
    expect(scene.overlay.colorBars.map(({ title }) => title)).toEqual(['speed (m/s)', 'layer 2']);
    expect(texts(scene)).toContain('3e−6');
    expect(texts(await figureOf({ colorBars: [{ title: 'Wind', unit: 'kn' }] }))).toContain('Wind (kn)');
  });

  test('is refused for a layer that has no curve, or is warned of', async () => {
    const layers = [{ source: square() }];
    await expect(figureOf({ colorBars: [{}] }, { layers })).rejects.toThrow(
      'colorBars.0.layer: layer 0 is not coloured',
    );
    await expect(figureOf({ colorBars: [{ layer: 3 }] })).rejects.toThrow('layer 3 does not exist');
    const hidden = [{ ...layers[0], visible: false }, ...layers];
    await expect(figureOf({ colorBars: [{ layer: 0 }, { layer: 1 }] }, { layers: hidden })).rejects.toThrow(
      'colorBars.1.layer: layer 1 is not coloured',
    );
    const empty = [{ type: 'isosurface', source: cubeGrid(2, () => 0), iso: 1 }];
    await expect(figureOf({ colorBars: [{}] }, { layers: empty })).rejects.toThrow('layer 0 has nothing to draw');
    expect(await warningsOf({ layers, overlay: { colorBars: true } })).toEqual([
      expect.stringMatching(/^overlay.colorBars/),
    ]);
  });
});

describe('a legend', () => {
  const labels = (count: number) =>
    createGrid({ values: Uint16Array.from({ length: count }, (_, at) => at + 1), dims: [count, 1, 1] });

  test('lists the objects that are drawn and have voxels, and layers of one colour', async () => {
    const folder = folderWith({
      'names.txt': '1 liver\n2 spleen\n9 absent\n',
      'skin.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n',
    });
    const objects = { liver: { color: RED }, spleen: { visible: false }, 3: { color: GREEN }, absent: {} };
    const layers = [
      { source: labels(3), labels: { names: join(folder, 'names.txt'), objects } },
      { source: join(folder, 'skin.obj'), color: BLUE },
      painted(),
    ];
    const scene = await figureOf({ legend: true }, { layers });
    expect(texts(scene)).toEqual(['liver', '3', 'skin']);
    expect(marks(scene, 'rect').map(({ attributes }) => attributes.fill)).toEqual(['#ff0000', '#00ff00', '#0000ff']);
  });

  test('counts the entries that do not fit', async () => {
    const shown = texts(await figureOf({ legend: true }, { layers: [{ source: labels(900), labels: {} }] }));
    expect(shown.at(-1)).toBe(`+ ${901 - shown.length} more`);
  });

  test('and a title are left room by an automatic camera', async () => {
    const source = ball(1);
    const overlay = { title: 'One\nTwo\nThree', legend: [{ label: 'A rather long name', color: RED }], fontSize: 12 };
    const scene = await loadScene({ size: [300, 300], layers: [{ source }], overlay });
    const lens = new Lens(scene.camera, scene.size);
    for (let at = 0; at < source.positions.length; at += 3) {
      const [x, y] = lens.spotOf([...source.positions.subarray(at, at + 3)]);
      expect(
        Math.min(x, marks(scene, 'rect')[0].attributes.x - x, y - placeOf(scene, 'Three')[1] - 8, 300 - y),
      ).toBeGreaterThan(0);
    }
  });
});

describe('size and direction', () => {
  const barOf = (scene) => marks(scene, 'line').map(({ attributes: { x1, x2 } }) => Math.round(x2 - x1));

  test('a scale bar is as long as it says, and says so less firmly in perspective', async () => {
    const flat = await figureOf({ scaleBar: true, unit: 'µm' });
    expect([texts(flat), barOf(flat)]).toEqual([['0.2 µm'], [60]]);
    const deep = await figureOf({ scaleBar: { length: 2 } }, { camera: { ...ABOVE, height: undefined, fov: 90 } });
    expect([texts(deep), barOf(deep)]).toEqual([['≈ 2 units'], [75]]);
    const long = await figureOf({ scaleBar: { length: 5 } });
    expect([texts(long), barOf(long)]).toEqual([['5 units is wider than the view'], []]);
  });

  test.each([
    ['the front', [0, 5, 0], 'R L S I'],
    ['the left', [-5, 0, 0], 'A P S I'],
    ['above', [0, 0, 5], 'L R A P'],
    ['the front left', [-3, 4, 0], 'RA LP S I'],
  ])('the letters from %s are, left, right, top and bottom, right for RAS', async (_, position, letters) => {
    const scene = await figureOf({ orientation: true }, { camera: { position, target: [0, 0, 0] } });
    const [left, right, top, bottom] = letters.split(' ').map((text) => placeOf(scene, text));
    expect([left[0] < 50, right[0] > 350, top[1] < 50, bottom[1] > 250]).toEqual([true, true, true, true]);
  });

  test('a triad points along the axes, and leaves out one that is seen end on', async () => {
    const scene = await figureOf({ axes: 'triad' });
    const [x, y] = ['x', 'y'].map((text) => placeOf(scene, text));
    expect(texts(scene).sort()).toEqual(['x', 'y']);
    expect(x[0] - y[0]).toBeCloseTo(x[1] - y[1], 1);
    expect(x[0]).toBeGreaterThan(y[0]);
  });

  test('axes are numbered where the renderer draws those coordinates', async () => {
    const description = {
      size,
      camera: ASLANT,
      layers: [{ source: square(0, { half: 0.4 }), color: RED, shading: 'none' }],
    };
    const image = await draw(description);
    const scene = await sceneOf({ ...description, overlay: { axes: true, unit: 'm' } });
    expect(texts(scene)).toEqual(expect.arrayContaining(['x (m)', 'y (m)', '−0.2', '0.4']));
    const [middleX, middleY] = new Lens(scene.camera, size).spotOf([0, 0, 0]);
    // The first line is an edge of the square, so the picture changes across its middle.
    const { x1, y1, x2, y2 } = marks(scene, 'line')[0].attributes;
    const [x, y] = [(+x1 + +x2) / 2, (+y1 + +y2) / 2];
    const redAt = (share) =>
      colorAt(image, Math.floor(middleX + share * (x - middleX)), Math.floor(middleY + share * (y - middleY)))[0];
    expect([redAt(0.96), redAt(1.04)]).toEqual([1, 0]);
  });
});
