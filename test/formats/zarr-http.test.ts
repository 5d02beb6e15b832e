import { expect, test } from 'vitest';
import { openData } from '../../src/formats/open.ts';
import { openUrl } from '../../src/formats/url-source.ts';
import { openSource } from '../../src/node/open-source.ts';
import { json, omeZarr, under } from '../support/zarr.ts';
import { expectVolume, openVolume, readVoxels, VOLUME } from '../support/zarr-reading.ts';
import { type Fault, serveFiles } from '../support/zarr-server.ts';
import { failure } from './reading.ts';

const PLAIN = under('a.zarr', await omeZarr({ levels: [VOLUME] }));
const SHARDED = under(
  'a.zarr',
  await omeZarr({ version: 3, levels: [{ ...VOLUME, shards: [4, 4, 8], codec: 'zstd' }] }),
);
const CHUNK = 'a.zarr/0/2.1.0';
const PASSING: Fault[] = [500, 503, 429, 'silent', 'stalls', 'drops'];

const openImpatiently = async (url: string) => openData(await openUrl(url, { timeout: 800 }));

test.each(['a.zarr', 'a.zarr/', 'a.zarr/.zattrs', 'a.zarr/0', 'a.zarr/0/.zarray'])(
  '%s opens, also beside a scene file, and 404 is the fill value',
  async (name) => {
    const { url } = await serveFiles({ ...PLAIN, 'scene.json': json({}) });
    await expectVolume(openVolume(`${url}/${name}`));
    await expectVolume(openData(await (await openSource(`${url}/scene.json`)).sibling(name)));
  },
);

test.each<Fault>([403, 500, 'page'])('a store of any name opens where its folder answers with %s', async (fault) => {
  const { url } = await serveFiles(
    under('my data', await omeZarr({ levels: [VOLUME] })),
    (key) => key === 'my data' && fault,
  );
  await expectVolume(openVolume(`${url}/my%20data`));
});

test('a query goes with every key', async () => {
  const { url, log } = await serveFiles(SHARDED);
  await expectVolume(openVolume(`${url}/a.zarr/zarr.json?token=a/b`));
  expect([...log.queries]).toEqual(['?token=a/b']);
});

test('a URL with nothing behind it is named', async () => {
  const { url } = await serveFiles({});
  expect(await failure(`${url}/a.zarr`, openVolume(`${url}/a.zarr`))).toBe('the server answers 404 Not Found');
});

test.each(PASSING)('%s is tried again', async (fault) => {
  const { url } = await serveFiles(
    PLAIN,
    (key, earlier) => [CHUNK, 'a.zarr/.zattrs'].includes(key) && earlier < 1 && fault,
  );
  await expectVolume(openImpatiently(`${url}/a.zarr`));
});

test.each(PASSING)('a lasting %s is named after four tries', async (fault) => {
  const { url, log } = await serveFiles(PLAIN, (key) => key === CHUNK && fault);
  const cause = await failure(`${url}/a.zarr`, readVoxels(openImpatiently(`${url}/a.zarr`)));
  expect(cause).toMatch(
    /^0\/2.1.0: (the server answers \d+|the server was silent|cannot be fetched).*, after 4 tries$/,
  );
  expect(log.requests.filter((key) => key === CHUNK).length).toBeLessThanOrEqual(4);
});

test('403 may mean that metadata is missing, but is never the fill value', async () => {
  const { url } = await serveFiles(PLAIN, (key) => !(key in PLAIN) && 403);
  const reader = await openVolume(`${url}/a.zarr`);
  expect(await failure(`${url}/a.zarr`, readVoxels(reader))).toMatch(/^0\/\d.\d.0: the server answers 403 Forbidden$/);
});

test('a shard is read by ranges', async () => {
  const { url, log } = await serveFiles(SHARDED);
  const pyramid = (await openVolume(`${url}/a.zarr`)).pyramid(0);
  log.bytes = 0;
  const chunks = await Promise.all([0, 1].map((y) => pyramid.readChunk(0, [1, y, 0])));
  expect(log.bytes).toBe(8 * 16 + 4 + chunks[0].bytesRead + chunks[1].bytesRead);
});

test('a server that ignores Range sends each shard once', async () => {
  const { url, log } = await serveFiles(SHARDED, () => 'ignores range');
  await expectVolume(openVolume(`${url}/a.zarr`));
  expect(log.requests.filter((key) => key.includes('/c/'))).toHaveLength(4);
});

test('reads overlap within a bound, and do not each wait out a dead server', async () => {
  let dead = false;
  const files = under('a.zarr', await omeZarr({ levels: [{ ...VOLUME, chunks: [1, 1, 1] }] }));
  const { url, log } = await serveFiles(files, () => dead && 503);
  const pyramid = (await openVolume(`${url}/a.zarr`)).pyramid(0);
  const readMany = () =>
    Promise.allSettled(Array.from({ length: 200 }, (_, at) => pyramid.readChunk(0, [at % 7, 4, at % 6])));
  await readMany();
  expect(log.mostAtOnce).toBeGreaterThan(1);
  expect(log.mostAtOnce).toBeLessThanOrEqual(16);

  [dead, log.requests.length] = [true, 0];
  expect((await readMany()).filter(({ status }) => status === 'fulfilled')).toEqual([]);
  expect(log.requests.length).toBeLessThanOrEqual(16 * 4);
});
