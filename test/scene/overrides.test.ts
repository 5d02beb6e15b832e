import { expect, test } from 'vitest';
import { loadScene } from '../../src/node/index.ts';
import { withOverrides } from '../../src/scene/overrides.ts';
import { faultOf } from '../support/faults.ts';
import { square } from '../support/shapes.ts';

const described = () => ({ camera: { fov: 20 }, layers: [{ opacity: 1 }, { opacity: 0.5 }] });

test.each([
  [{ 'layers.1.opacity': 0 }, { layers: [{ opacity: 1 }, { opacity: 0 }] }],
  [{ 'layers[1].opacity': 0 }, { layers: [{ opacity: 1 }, { opacity: 0 }] }],
  [{ 'layers.0': null }, { layers: [{ opacity: 0.5 }] }],
  [{ 'layers.2.source': 'a' }, { layers: [...described().layers, { source: 'a' }] }],
  [{ 'render.memory.fragments': 8 }, { render: { memory: { fragments: 8 } } }],
  [{ 'clip.0.point': [1] }, { clip: [{ point: [1] }] }],
  [{ 'camera.fov': null, 'camera.height': 2 }, { camera: { height: 2 } }],
])('%j changes just that, in a copy', (overrides, changed) => {
  const description = described();
  expect(withOverrides(description, overrides)).toEqual({ ...described(), ...changed });
  expect(description).toEqual(described());
});

test('taking away a key that is not there switches nothing on', () => {
  const description = { layers: [{ shading: 'none' }], overlay: { scaleBar: false } };
  const absent = ['geography.map.borders', 'overlay.scaleBar.length', 'layers.0.shading.ambient', 'layers.1.color'];
  expect(withOverrides(description, Object.fromEntries(absent.map((key) => [key, null])))).toEqual(description);
});

test('overrides reach data that comes with no scene', async () => {
  const scene = await loadScene(square(), { set: { 'layers.0.color': 'red', 'render.antialias': 3 } });
  expect(scene).toMatchObject({ layers: [{ color: [1, 0, 0] }], render: { antialias: 3 } });
});

test.each([
  ['layers.3.opacity', 'layers.3.opacity: the list has 1 entries, numbered from 0'],
  ['layers.opacity', 'layers.opacity: the list has 1 entries, numbered from 0'],
  ['render.stor', 'render.stor: unknown key; did you mean "store"?'],
  ['layers.0.opacity', 'layers.0.opacity: must be at most 1'],
])('the result of setting %s is judged like a file', async (key, message) => {
  expect(await faultOf(() => loadScene(square(), { set: { [key]: 2 } }))).toBe(message);
});
