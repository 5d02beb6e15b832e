import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, renameSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { type ConvertOptions, convert } from '../../src/node/index.ts';
import { fails, interlume, succeeds } from '../support/cli.ts';
import { faultOf } from '../support/faults.ts';
import { folderWith } from '../support/folder.ts';
import { gzip, textStl } from '../support/writers.ts';
import { omeZarr, under } from '../support/zarr.ts';
import { expectVolume, openVolume, VOLUME, valuesOf } from '../support/zarr-reading.ts';
import { levelOf, niftiOf, noise, SIZE } from './converting.ts';

const INPUT = { 'in.nii': gzip(niftiOf(noise)) };
const OLD_STORE = under('out.zarr', await omeZarr({ levels: [VOLUME] }));
const COMMAND = 'convert in.nii out.zarr --chunk-size 16';
/** By then, two of the three tiles of level 0 are written. */
const MIDWAY = 0.85;

function convertIn(folder: string, options: ConvertOptions = {}) {
  return convert(join(folder, 'in.nii'), join(folder, 'out.zarr'), { chunkSize: 16, ...options });
}

async function interrupt(folder: string, options: ConvertOptions = {}) {
  const onProgress = (share: number) => {
    if (share > MIDWAY) throw new Error('stop');
  };
  await expect(convertIn(folder, { ...options, onProgress })).rejects.toThrow('stop');
}

async function expectFinished(folder: string, field = noise) {
  expect(readdirSync(folder).sort()).toEqual(['in.nii', 'out.zarr']);
  expect(await levelOf(join(folder, 'out.zarr'), 0)).toEqual(valuesOf(SIZE, field));
}

test('a killed conversion leaves nothing that opens, and the same command finishes it', async () => {
  const folder = folderWith(INPUT);
  const program = `
    import { convert } from ${JSON.stringify(join(inject('built'), 'node.mjs'))};
    const onProgress = (share) => share > ${MIDWAY} && process.kill(process.pid, 'SIGKILL');
    await convert('in.nii', 'out.zarr', { chunkSize: 16, onProgress });`;
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', program], { cwd: folder }).signal).toBe('SIGKILL');
  expect(readdirSync(folder, { recursive: true }).filter((path) => /\.z(array|attrs|group)$|zarr$/.test(path))).toEqual(
    [],
  );

  expect(succeeds(folder, COMMAND)).toMatch(/kept +2 tiles from an earlier run/);
  await expectFinished(folder);
  const unbroken = folderWith(INPUT);
  await convertIn(unbroken);
  for (const read of [(store) => levelOf(store, 2), async (store) => (await openVolume(store)).keptRange(0)]) {
    expect(await read(join(folder, 'out.zarr'))).toEqual(await read(join(unbroken, 'out.zarr')));
  }
});

test('a tile that a crash damaged is made again', async () => {
  const folder = folderWith(INPUT);
  await interrupt(folder);
  truncateSync(join(folder, 'out.zarr.partial/new/0/0/1/1'), 0);
  expect((await convertIn(folder)).keptTiles).toBe(1);
  await expectFinished(folder);
});

test('nothing is kept for other options, or of an input that has changed', async () => {
  const folder = folderWith(INPUT);
  await interrupt(folder, { codec: 'zstd' });
  await interrupt(folder);
  writeFileSync(
    join(folder, 'in.nii'),
    niftiOf((x) => Number(x > 30)),
  );
  expect((await convertIn(folder)).keptTiles).toBe(0);
  await expectFinished(folder, (x) => Number(x > 30));
});

test.runIf(existsSync('/dev/full'))('a full disk is named', async () => {
  const folder = folderWith(INPUT);
  await interrupt(folder);
  mkdirSync(join(folder, 'out.zarr.partial/new/0/2/0'), { recursive: true });
  symlinkSync('/dev/full', join(folder, 'out.zarr.partial/new/0/2/0/0'));
  expect(fails(folder, COMMAND)).toBe('out.zarr: cannot be written: the disk is full');
  expect(readdirSync(folder).sort()).toEqual(['in.nii', 'out.zarr.partial']);
});

test('a store is replaced only on request, and stays whole until then', async () => {
  const folder = folderWith({ ...INPUT, ...OLD_STORE });
  expect(fails(folder, COMMAND)).toBe('out.zarr: exists already; --overwrite replaces it');
  await interrupt(folder, { overwrite: true });
  await expectVolume(openVolume(join(folder, 'out.zarr')));
  succeeds(folder, `${COMMAND} --overwrite`);
  await expectFinished(folder);
});

test('an old store that a kill left set aside lasts until the new one is in place', async () => {
  const folder = folderWith({ ...INPUT, ...OLD_STORE });
  await interrupt(folder, { overwrite: true });
  renameSync(join(folder, 'out.zarr'), join(folder, 'out.zarr.partial/old'));
  await interrupt(folder, { codec: 'none' });
  await expectVolume(openVolume(join(folder, 'out.zarr.partial/old')));
  await convertIn(folder);
  await expectFinished(folder);
});

test.each([
  ['out.zarr/notes.txt', /is a folder but no Zarr store/],
  ['out.zarr', /is or lies in a file/],
  ['out.zarr.partial/new/notes.txt', /is in the way/],
])('%s is never removed', async (path, cause) => {
  const folder = folderWith({ ...INPUT, [path]: 'precious' });
  expect(await faultOf(() => convertIn(folder, { overwrite: true }))).toMatch(cause);
  expect(existsSync(join(folder, path))).toBe(true);
});

test('two conversions do not write one output', async () => {
  const folder = folderWith(INPUT);
  let rival: string;
  const onProgress = () => {
    rival ??= fails(folder, COMMAND);
  };
  await convertIn(folder, { onProgress });
  expect(rival).toMatch(/^out.zarr: is being written by another conversion/);
  await expectFinished(folder);
});

test.each([
  ['cut.nii new.zarr', /^cut.nii: .*cut short/],
  ['a.stl new.zarr', /^a.stl: holds a mesh, not a volume$/],
  ['in.nii absent/new.zarr', /^absent\/new.zarr: cannot be written: its folder does not exist$/],
  ['out.zarr/0 out.zarr --overwrite', /^out.zarr: holds the input/],
])('convert %s fails, and leaves nothing', (args, cause) => {
  const others = { 'cut.nii': INPUT['in.nii'].subarray(0, -100), 'a.stl': textStl([[0, 0, 0, 1, 0, 0, 0, 1, 0]]) };
  const folder = folderWith({ ...INPUT, ...OLD_STORE, ...others });
  const before = readdirSync(folder);
  expect(fails(folder, `convert ${args}`)).toMatch(cause);
  expect(readdirSync(folder)).toEqual(before);
});

test.each([
  'out.nii',
  'a.zarr --chunk-size 50',
  'a.zarr --codec rar',
  'a.zarr --shape 2x3x4',
  'a.zarr --offset 8',
  'a.zarr --shape 2x3 --type uint8',
])('convert in.nii %s is wrong usage', (args) =>
  expect(interlume(folderWith(INPUT), `convert in.nii ${args}`).status).toBe(2),
);

test('the library checks its options', async () => {
  expect(await faultOf(() => convertIn(folderWith(INPUT), { chunkSize: 50 }))).toMatch(/^chunkSize: /);
});

test('the command line takes a raw file, says that it saw labels, and info then knows the range', () => {
  const folder = folderWith({ 'a.raw': Uint8Array.from(valuesOf(SIZE, (x) => (x > 9 ? 40 : 7))) });
  const said = succeeds(folder, 'convert a.raw a.zarr --shape 37x20x35 --type uint8 --spacing 1,1,2 --chunk-size 16');
  expect(said).toMatch(/ids are not averaged in channel 0, as the values look like them/);
  expect(JSON.parse(succeeds(folder, 'info a.zarr --json'))).toMatchObject({ range: [7, 40], spacing: [1, 1, 2] });
});
