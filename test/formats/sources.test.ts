import { chmodSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openUrl } from '../../src/formats/url-source.ts';
import { openFile } from '../../src/node/file-source.ts';
import { niftiParts, nrrd } from '../support/writers.ts';
import { failure, readData } from './reading.ts';
import { RAMP_BYTES } from './samples.ts';

describe('a file', () => {
  const folder = mkdtempSync(`${tmpdir()}/interlume-`);
  const raw = `${folder}/data/a.raw`;
  mkdirSync(`${folder}/data`);
  writeFileSync(raw, RAMP_BYTES);
  afterAll(() => rmSync(folder, { recursive: true }));

  test('gives ranges, and finds its siblings', async () => {
    expect([...(await (await openFile(raw)).read(22, 5))]).toEqual([22, 23]);
    writeFileSync(`${folder}/a.nhdr`, nrrd({ 'data file': 'data/a.raw' }));
    expect(await readData(await openFile(`${folder}/a.nhdr`))).toMatchObject({ values: RAMP_BYTES });
  });

  test.runIf(existsSync('/proc/self/fd'))('leaves no descriptor open', async () => {
    const before = readdirSync('/proc/self/fd').length;
    await (await openFile(raw)).read(0, 5);
    expect(readdirSync('/proc/self/fd').length).toBe(before);
  });

  test('is named when it is missing or a folder', async () => {
    expect(await failure(`${folder}/gone`, openFile(`${folder}/gone`))).toBe('no such file');
    expect(await failure(folder, openFile(folder).then(readData))).toMatch(/is a folder/);
  });

  test.runIf(process.getuid?.())('is named when it may not be read', async () => {
    const locked = `${folder}/locked`;
    writeFileSync(locked, 'x');
    chmodSync(locked, 0);
    expect(await failure(locked, openFile(locked))).toMatch(/no permission/);
  });
});

describe('a URL', () => {
  const [header, voxels] = niftiParts({ magic: 'ni1', dims: [100, 100, 10], type: 'int32' });
  const files: Record<string, Uint8Array> = { 'a b.hdr': header, 'a b.img': voxels, 'empty.nii': new Uint8Array() };
  let sent = 0;
  let base = '';

  // The first part of a path says how the server behaves.
  const server = createServer(({ url = '', headers }, response) => {
    const [, manner, name] = decodeURIComponent(url.split('?')[0]).split('/');
    const file = files[name];
    const range = manner !== 'whole' && /(\d+)-(\d+)/.exec(headers.range ?? '');
    if (manner === 'silent') return;
    if (manner === 'stalls') return response.write('NRRD');
    if (manner === 'drops') return response.destroy();
    if (!file) return response.writeHead(404).end();
    if (!range) return response.end(file);
    if (file.length === 0) return response.writeHead(416).end();
    const first = manner === 'wrong' ? 0 : Number(range[1]);
    const part = file.subarray(first, Number(range[2]) + 1);
    if (manner !== 'hides')
      response.setHeader('Content-Range', `bytes ${first}-${first + part.length - 1}/${file.length}`);
    sent += part.length;
    return response.writeHead(206).end(part);
  });
  beforeAll(async () => {
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  afterAll(() => server.close().closeAllConnections());

  test.each(['ranges', 'whole', 'hides'])('reads a pair from a server of the kind "%s"', async (manner) => {
    const grid = await readData(await openUrl(`${base}/${manner}/a%20b.hdr?version=2`));
    expect(grid.kind === 'volume' && grid.values.every((value, at) => value === at)).toBe(true);
  });

  test('fetches only the ranges that are read', async () => {
    sent = 0;
    const source = await openUrl(`${base}/ranges/a%20b.img`);
    expect(source.size).toBe(voxels.length);
    expect(await source.read(voxels.length - 8, 100)).toEqual(voxels.subarray(-8));
    expect(sent).toBeLessThan(voxels.length / 4);
  });

  test.each([
    ['ranges/gone.nii', /^the server answers 404 Not Found$/],
    ['ranges/empty.nii', /^is empty$/],
    ['silent/a.nii', /^the server was silent for 0.2 s$/],
    ['stalls/a.nii', /^the server was silent/],
    ['drops/a.nii', /^cannot be fetched/],
  ])('%s is named', async (path, cause) => {
    const url = `${base}/${path}`;
    const timeout = /silent/.test(cause.source) ? 200 : undefined;
    expect(await failure(url, openUrl(url, { timeout }).then(readData))).toMatch(cause);
  });

  test('a wrong range is refused', async () => {
    const source = await openUrl(`${base}/wrong/a%20b.img`);
    expect(await failure(source.name, source.read(100_000, 8))).toMatch(/other bytes than were asked for/);
  });

  test('must be complete', async () => {
    expect(await failure('a.nii', openUrl('a.nii'))).toBe('is not a complete URL');
  });
});
