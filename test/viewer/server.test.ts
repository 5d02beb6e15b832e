import { symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveViewer } from '../../src/node/viewer/server.ts';
import { folderWith } from '../support/folder.ts';
import { filesOf } from '../support/scans.ts';
import { nrrd } from '../support/writers.ts';
import { omeZarr, under } from '../support/zarr.ts';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n';
const VIEWER = { 'index.html': '<html lang="en"></html>', 'page.js': '// the page' };

async function serving(files, inputs: string[], port = 0, set = {}) {
  const folder = folderWith({ ...files, 'private.txt': 'not for the page' });
  const server = await serveViewer(
    inputs.map((input) => join(folder, input)),
    { root: folderWith(VIEWER), port, set },
  );
  onTestFinished(server.close);
  /** The path goes as it is written, which `fetch` would tidy. */
  const get = (path: string, headers = {}, method = 'GET') =>
    new Promise((resolve, reject) => {
      const { hostname, port } = new URL(server.url);
      request({ hostname, port, path, headers, method }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: String(Buffer.concat(await response.toArray())),
        }),
      )
        .on('error', reject)
        .end();
    });
  const file = (name: string, headers?) => get(`/files${folder}/${name}`, headers);
  const statuses = async (...names: string[]) =>
    (await Promise.all(names.map((name) => file(name)))).map(({ status }) => status);
  return { folder, url: server.url, get, file, statuses };
}

const sceneOf = (...layers) => JSON.stringify({ layers });

test('listens on loopback, and answers only to its own names and only for reading', async () => {
  const { url, get } = await serving({}, []);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await get('/')).toMatchObject({ status: 200, text: '<html data-served lang="en"></html>' });
  expect((await get('/page.js', { Host: 'localhost:9' })).headers['content-type']).toMatch(/javascript/);
  for (const Host of ['example.test', 'localhost.example.test', '127.0.0.1.example.test:80'])
    expect((await get('/', { Host })).status, Host).toBe(403);
  expect((await get('/', {}, 'POST')).status).toBe(405);
});

test('names a busy port, and an input that is not there', async () => {
  const { port } = new URL((await serving({}, [])).url);
  await expect(serving({}, [], Number(port))).rejects.toThrow(`port ${port} is in use`);
  await expect(serving({}, ['absent.nii'])).rejects.toThrow(/absent\.nii: no such file/);
});

test('gives ranges', async () => {
  const { file } = await serving({ 'a.obj': TRIANGLE }, ['a.obj']);
  const part = (Range) => file('a.obj', { Range });
  expect(await part('bytes=2-6')).toMatchObject({
    status: 206,
    text: '0 0 0',
    headers: { 'content-range': 'bytes 2-6/32' },
  });
  expect(await part('bytes=-6')).toMatchObject({ status: 206, text: '1 2 3\n' });
  expect(await part('bytes=30-99')).toMatchObject({ status: 206, text: '3\n' });
  expect(await part('bytes=32-')).toMatchObject({ status: 416 });
  expect(await part('bytes=5-2')).toMatchObject({ status: 200, text: TRIANGLE });
});

describe('gives out only', () => {
  test('the viewer, the scene and the files that it names', async () => {
    const layers = [
      { source: '../data/a b.obj', transfer: { preset: 'looks.json#warm' } },
      { source: 'x', labels: { names: 'n.txt' } },
    ];
    const files = {
      'scenes/s.json': sceneOf(...layers),
      'data/a b.obj': TRIANGLE,
      'data/other.obj': TRIANGLE,
      'scenes/looks.json': '[]',
      'scenes/n.txt': '1 a',
    };
    const { statuses, get, folder } = await serving(files, ['scenes/s.json']);
    expect(await statuses('scenes/s.json', 'data/a%20b.obj', 'scenes/looks.json', 'scenes/n.txt')).toEqual([
      200, 200, 200, 200,
    ]);
    const others = [
      'private.txt',
      'data/other.obj',
      'data',
      '',
      'scenes/s.json/../../private.txt',
      'scenes/%2e%2e/private.txt',
      'a%00',
    ];
    expect(await statuses(...others)).toEqual(others.map(() => 404));
    expect((await get(`/../${folder.split('/').at(-1)}/private.txt`)).status).toBe(404);
  });

  test('what lies in a store, and not what a link in it leads to', async () => {
    const store = await omeZarr({ levels: [{ shape: [2, 2, 2], value: () => 1 }] });
    const { statuses, folder } = await serving({ ...under('a.zarr', store), 'a.zarr.txt': '' }, ['a.zarr']);
    symlinkSync(join(folder, 'private.txt'), join(folder, 'a.zarr/link'));
    expect(
      await statuses('a.zarr/0/.zarray', 'a.zarr/0/9.9.9', 'a.zarr/link', 'a.zarr/../private.txt', 'a.zarr.txt'),
    ).toEqual([200, 404, 403, 404, 404]);
  });

  test('the data files of a header', async () => {
    const slices = Object.fromEntries([0, 1, 2, 3, 4].map((z) => [`z${z}.raw`, new Uint8Array(6)]));
    const { statuses } = await serving({ 'a.nhdr': nrrd({ 'data file': 'z%d.raw 0 3 1' }), ...slices }, ['a.nhdr']);
    expect(await statuses('z0.raw', 'z2.raw', 'z3.raw', 'z4.raw', 'private.txt')).toEqual([200, 200, 200, 404, 404]);
  });

  test("the DICOM files beside a DICOM file, and not the folder's others", async () => {
    const { statuses, file } = await serving(filesOf('series'), ['IM1']);
    expect(JSON.parse((await file('')).text).sort()).toEqual(Object.keys(filesOf('series')).sort());
    expect(await statuses('IM0', 'private.txt')).toEqual([200, 404]);
  });

  test('the steps of a series', async () => {
    const files = { 's.json': sceneOf({ source: 'run_%02d.obj' }), 'run_01.obj': TRIANGLE, 'run_05.obj': TRIANGLE };
    const { statuses, file } = await serving(files, ['s.json']);
    expect(JSON.parse((await file('')).text).sort()).toEqual(['run_01.obj', 'run_05.obj', 's.json']);
    expect(await statuses('run_05.obj', 'private.txt')).toEqual([200, 404]);
  });
});

test('gives out what --set names', async () => {
  const files = {
    'in/s.json': sceneOf({ source: 'a.obj' }),
    'in/a.obj': TRIANGLE,
    'in/b.obj': TRIANGLE,
    'b.obj': TRIANGLE,
  };
  const ofScene = await serving(files, ['in/s.json'], 0, { 'layers.1.source': 'b.obj', 'overlay.title': '../b.obj' });
  expect(await ofScene.statuses('in/b.obj', 'b.obj')).toEqual([200, 404]);

  const other = join(folderWith({ 'c.obj': TRIANGLE }), 'c.obj');
  const ofData = await serving(files, ['b.obj'], 0, { 'layers.1': { source: other } });
  expect(await ofData.get(`/files${other}`)).toMatchObject({ status: 200, text: TRIANGLE });
});

test('tells of a scene file that changes, and then gives out what it has come to name', async () => {
  const { url, folder, statuses } = await serving({ 's.json': '{ "layers": [', 'a.obj': TRIANGLE }, ['s.json']);
  const events = (await fetch(`${url}session`)).body.pipeThrough(new TextDecoderStream()).getReader();
  const next = async () => JSON.parse((await events.read()).value.slice('data: '.length));
  const first = await next();
  expect([first.inputs, await statuses('a.obj')]).toEqual([[join(folder, 's.json')], [404]]);
  writeFileSync(join(folder, 's.json'), sceneOf({ source: 'a.obj' }));
  expect((await next()).revision).not.toBe(first.revision);
  expect(await statuses('a.obj')).toEqual([200]);
  await events.cancel();
});
