import { expect, test } from 'vitest';
import { withLayerReplaced } from '../../src/viewer/description.ts';
import { beside, folderOf, publishedPath, savedPath } from '../../src/viewer/places.ts';

test.each([
  ['/a/b/s.json', '../c/./d.nii', '/a/c/d.nii'],
  ['/a/s.json', 'file:///x/y%20z.nii', '/x/y z.nii'],
  ['C:/a/s.json', 'b\\c.nii', 'C:/a/b/c.nii'],
  ['drop:2/s.json', '../../d.nii', 'drop:2/d.nii'],
  ['http://localhost/a/s.json?token', '//b/c d.nii', 'http://localhost/b/c%20d.nii'],
])('from %s, %s leads to %s', (place, path, expected) => {
  expect(beside(place, path)).toBe(expected);
  if (!place.startsWith('http')) expect(beside(place, savedPath(expected, folderOf(place), true))).toBe(expected);
});

test.each([
  ['/data/b/c.nii', '/data/a', '../b/c.nii', '../b/c.nii'],
  ['/home/someone/c.nii', '/data/a', '../../home/someone/c.nii', 'c.nii'],
  ['/home/someone/c.nii', undefined, '/home/someone/c.nii', 'c.nii'],
  ['/home/someone/c.nii', 'drop:1', '/home/someone/c.nii', 'c.nii'],
  ['D:/data/c.nii', 'C:/data', 'D:/data/c.nii', 'c.nii'],
  ['drop:1/study/c.nii', 'drop:1/study', 'c.nii', 'c.nii'],
  ['drop:2/study/c.nii', 'drop:1/study', 'study/c.nii', 'study/c.nii'],
  ['drop:2', 'drop:1', '.', '.'],
  ['http://me:word@localhost/c.nii?key', '/data', 'http://me:word@localhost/c.nii?key', 'http://localhost/c.nii'],
])('%s, beside what was opened in %s, is %s in a scene file and %s in a picture', (place, folder, saved, published) => {
  expect([savedPath(place, folder, true), publishedPath(place, folder)]).toEqual([saved, published]);
});

test('colour bars stay with their layers when one is split or removed', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((source) => ({ source }));
  const scene = { layers: [a, b, c], overlay: { colorBars: [{}, { layer: 1 }, { layer: 2, title: 'C' }] } };
  expect(withLayerReplaced(scene, 1, [b, b, b])).toEqual({
    layers: [a, b, b, b, c],
    overlay: { colorBars: [{ layer: 0 }, { layer: 1 }, { layer: 4, title: 'C' }] },
  });
  expect(withLayerReplaced(scene, 1, [])).toEqual({
    layers: [a, c],
    overlay: { colorBars: [{ layer: 0 }, { layer: 1, title: 'C' }] },
  });
});

test('so do keyframes', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((source) => ({ source }));
  const filmOf = (set) => ({ keyframes: [{ frame: 1 }, { frame: 2, set }] });
  const scene = { layers: [a, b, c], film: filmOf({ 'layers.1.opacity': 0, 'layers[2].color': 'red', time: 3 }) };
  expect(withLayerReplaced(scene, 1, [b, b]).film).toEqual(
    filmOf({ 'layers.1.opacity': 0, 'layers.2.opacity': 0, 'layers.3.color': 'red', time: 3 }),
  );
  expect(withLayerReplaced(scene, 1, []).film).toEqual(filmOf({ 'layers.1.color': 'red', time: 3 }));
});
