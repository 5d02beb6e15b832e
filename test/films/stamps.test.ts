import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { stillToDraw } from '../../src/cli/render/work.ts';
import { openSource } from '../../src/node/open-source.ts';
import { Watcher } from '../../src/node/stamps.ts';
import { folderWith } from '../support/folder.ts';

async function stampOf(location: string) {
  const watcher = new Watcher();
  watcher.watch(await openSource(location));
  return watcher.stamp();
}

test('a chunk of a store tells by its bytes, and a large file by its times', async () => {
  const files = { 'a.zarr/.zarray': '{}', 'a.zarr/0/0': 'one', large: '' };
  const [folder, copy] = [folderWith(files), folderWith(files)];
  expect(await stampOf(join(copy, 'a.zarr'))).toEqual(await stampOf(join(folder, 'a.zarr')));
  writeFileSync(join(copy, 'a.zarr/0/0'), 'two');
  expect(await stampOf(join(copy, 'a.zarr'))).not.toEqual(await stampOf(join(folder, 'a.zarr')));

  const large = join(folder, 'large');
  truncateSync(large, 2 ** 27);
  const before = await stampOf(large);
  expect(await stampOf(large)).toEqual(before);
  await new Promise((resolve) => setTimeout(resolve, 20));
  writeFileSync(large, 'x', { flag: 'r+' });
  expect(await stampOf(large)).not.toEqual(before);
});

test('a URL tells by its ETag, and with none no frame is kept', async () => {
  let headers = { ETag: '"1"' } as object;
  const server = createServer((_, response) => response.writeHead(200, { ...headers }).end('data'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.nii`;
  const first = await stampOf(url);
  headers = { ETag: '"2"' };
  expect((await stampOf(url)).digest).not.toBe(first.digest);
  headers = {};
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => said.mockRestore());
  const toDraw = (stamp) => stillToDraw({ flags: {} } as never, stamp, [0, 1], async (frame) => frame === 0);
  expect([await toDraw(first), await toDraw(await stampOf(url))]).toEqual([[1], [0, 1]]);
  expect(said.mock.calls).toEqual([[expect.stringMatching(/a\.nii: a change in it would not show/)]]);
});
