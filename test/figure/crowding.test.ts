import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScene } from '../../src/node/index.ts';
import { RED } from '../support/pictures.ts';
import { blob, cubeGrid } from '../support/shapes.ts';
import { marks, texts } from './reading.ts';

const layers = [1, 1e-6, 1234567, 40].map((high) => ({
  source: cubeGrid(3, blob),
  transfer: { color: 'magma', range: [-high, high] },
}));
const everything = (axes, fontSize?: number) => ({
  title: 'A title\nof two lines',
  subtitle: 'And a subtitle',
  colorBars: true,
  legend: Array.from({ length: 30 }, (_, at) => ({ label: `object number ${at}`, color: RED })),
  scaleBar: true,
  orientation: true,
  axes,
  fontSize,
});

/** Points all over each text's capitals, and a test for lying within them. */
function inksOf(scene) {
  return marks(scene, 'text').map(({ text, attributes }) => {
    const [x, y, size] = ['x', 'y', 'font-size'].map((name) => Number(attributes[name]));
    const width = scene.overlay.font.widthOf(text) * size;
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[attributes['text-anchor']];
    const [degrees = 0, cx = 0, cy = 0] = attributes.transform?.match(/-?[\d.]+/g).map(Number) ?? [];
    const turned = ([px, py], sign) => {
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), sign * Math.sin((degrees * Math.PI) / 180)];
      return [cx + (px - cx) * cos - (py - cy) * sin, cy + (px - cx) * sin + (py - cy) * cos];
    };
    const points = Array.from({ length: 18 }, (_, at) => [left + (width * (at >> 1)) / 8, y - 0.73 * size * (at & 1)]);
    const holds = ([px, py]) => px > left && px < left + width && py < y && py > y - 0.73 * size;
    return { text, points: points.map((point) => turned(point, 1)), holds: (point) => holds(turned(point, -1)) };
  });
}

test('no text lies over another or off the image, at any size and from any side', async () => {
  const side = fc.integer({ min: 120, max: 1500 });
  const place = fc.integer({ min: 3, max: 40 }).chain((far) => fc.constantFrom(far / 10, -far / 10));
  const axes = fc.constantFrom('box', 'triad');
  const font = fc.option(fc.integer({ min: 6, max: 60 }), { nil: undefined });
  const property = fc.asyncProperty(
    fc.tuple(side, side),
    fc.tuple(place, place, place),
    axes,
    font,
    async (size, position, ...keys) => {
      const camera = { position, target: [0, 0, 0] };
      const inks = inksOf(await loadScene({ size, camera, layers, overlay: everything(...keys) }));
      const isOff = (point) => point.some((at, axis) => at < 0 || at > size[axis]);
      const covers = (ink) => inks.some((other) => other !== ink && ink.points.some(other.holds));
      expect(inks.filter((ink) => ink.points.some(isOff) || covers(ink)).map(({ text }) => text)).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a long scale bar makes way for the letters, and nothing is left out for it', async () => {
  const camera = { position: [0, 5, 0], target: [0, 0, 0], height: 3 };
  const overlay = { ...everything('triad'), scaleBar: { length: 2.4 } };
  const scene = await loadScene({ size: [900, 600], camera, layers, overlay });
  expect(texts(scene)).toEqual(expect.arrayContaining(['2.4 units', 'I', 'L', 'object number 29', 'And a subtitle']));
});
