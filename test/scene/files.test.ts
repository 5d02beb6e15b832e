import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { gridBounds } from '../../src/data/grid.ts';
import { loadScene } from '../../src/node/index.ts';
import { faultOf } from '../support/faults.ts';
import { fileWith, folderWith } from '../support/folder.ts';
import { nifti, nrrd, vtk } from '../support/writers.ts';

const MARKER = 'v 10 20 30\nv 0 0 0\nv 1 0 0\nf 1 2 3\n';
const SCENE = JSON.stringify({ background: 'red', layers: [{ source: '../données/a.obj' }] }, null, 2);

function loadFile(name, content) {
  return loadScene(join(folderWith({ [`scenes/${name}`]: content, 'données/a.obj': MARKER }), 'scenes', name));
}

/** Layers whose sources are these files. */
async function layersOf(files, keys, options?) {
  const folder = folderWith(files);
  const layers = Object.keys(files).map((name) => ({ source: join(folder, name), ...keys }));
  return (await loadScene({ layers }, options)).layers;
}

describe('a scene file', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8', SCENE],
    ['a byte-order mark', `\ufeff${SCENE}`],
    ['CRLF', SCENE.replaceAll('\n', '\r\n')],
    ['UTF-16LE', utf16(`\ufeff${SCENE.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE', utf16(`\ufeff${SCENE}`).swap16()],
    ['UTF-16 and no mark', utf16(SCENE)],
  ])('with %s finds its data beside it, under any name', async (_, content) => {
    for (const name of ['scene.json', 'scene']) {
      const { background, layers } = await loadFile(name, content);
      expect([background, [...layers[0].data.positions.slice(0, 3)]]).toEqual([
        [1, 0, 0],
        [10, 20, 30],
      ]);
    }
  });

  test.each([
    ['', /scene\.json: is empty$/],
    ['{\r\n  "size": [1, 1],\r\n}', /scene\.json: is not valid JSON: .*at line 3, column 1/],
    [SCENE.slice(0, 20), /scene\.json: is not valid JSON/],
    ['{ "layers": [{ "source": "file:///a%2Fb.obj" }] }', /^file:.*: is no URL of a file on this machine$/],
    ['[]', /scene\.json: the scene: must be an object$/],
    ['{ "layer": [] }', /scene\.json: layer: unknown key; did you mean "layers"\?$/],
    ['{ "layers": [{ "source": "b.obj" }] }', /scenes.b\.obj: no such file$/],
  ])('%j is refused with its name and the cause', async (content, message) => {
    expect(await faultOf(() => loadFile('scene.json', content))).toMatch(message);
  });

  test('must be the only input', async () => {
    const folder = folderWith({ 'a.obj': MARKER, 'scene.json': '{}' });
    const inputs = ['a.obj', 'scene.json'].map((name) => join(folder, name));
    expect(await faultOf(() => loadScene(inputs))).toMatch(
      /scene\.json: is a scene file, and so must be the only input/,
    );
  });

  test('may name its data by an absolute path or a file URL', async () => {
    const path = fileWith('a b.obj', MARKER);
    const layers = [path, pathToFileURL(path).href].map((source) => ({ source }));
    expect((await loadFile('scene.json', JSON.stringify({ layers }))).layers).toMatchObject([
      { type: 'mesh' },
      { type: 'mesh' },
    ]);
  });
});

test('layers that name one file share its data', async () => {
  const source = fileWith('a.nii', nifti());
  const { layers } = await loadScene({ layers: [{ source }, { source }] });
  expect(layers[0].data).toBe(layers[1].data);
});

test('a layer that is declared LPS is turned into RAS, once', async () => {
  const voxel = { sizes: '1 1 1', 'space directions': '(1,0,0) (0,1,0) (0,0,1)', 'space origin': '(10,20,30)' };
  const files = {
    'plain.obj': MARKER,
    'marked.obj': `# SPACE=LPS\n${MARKER}`,
    'plain.nrrd': nrrd({ ...voxel, 'space dimension': '3' }, 'a'),
    'marked.nrrd': nrrd({ ...voxel, space: 'LPS' }, 'a'),
  };
  const layers = await layersOf(files, { space: 'LPS' });
  const places = layers.map(({ data }) => (data.positions ? [...data.positions.slice(0, 3)] : gridBounds(data).min));
  expect(places).toEqual(Array(4).fill([-10, -20, 30]));
});

describe('the field option', () => {
  const triangle = ['POINTS 3 float', '0 0 0 1 0 0 0 1 0', 'POLYGONS 1 4', '3 0 1 2'];
  const files = {
    'time.nii': nifti({ dims: [1, 1, 1, 2], values: [5, 6] }),
    'heat.vtk': vtk('ASCII', [...triangle, 'POINT_DATA 3', 'SCALARS heat float', 'LOOKUP_TABLE default', '1 2 3']),
  };
  const chosen = async (field) => {
    const [volume, mesh] = await layersOf(files, {}, { field });
    return [volume.data.values[0], mesh.color.field?.name];
  };

  test('goes to the layers that have it', async () => {
    expect([await chosen('1'), await chosen('heat')]).toEqual([
      [6, undefined],
      [5, 'heat'],
    ]);
  });

  test('is a fault where none has', async () => {
    expect(await faultOf(() => chosen('cold'))).toMatch(/time\.nii: .*cold/);
  });
});
