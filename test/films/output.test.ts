import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { CLI, fails, interlume, readJson, readPng, succeeds } from '../support/cli.ts';
import { filesOf, folderWith } from '../support/folder.ts';
import { ABOVE } from '../support/rendering.ts';
import { filesOf as scansIn } from '../support/scans.ts';
import { ramp } from '../support/writers.ts';
import { pvd, STEPS, square, volumeOf, vtu } from './files.ts';

const SHEET = { source: 'a.vtk', color: 'red', shading: 'none' };
const FADE = { keyframes: [{ frame: 4, set: { 'layers.0.color': 'blue' } }] };
const AWKWARD = `-it's "a": <b> $(touch run) 100%d`;

function workspace(keys = {}, files = {}): string {
  const scene = JSON.stringify({ size: [4, 4], camera: ABOVE, layers: [SHEET], film: FADE, ...keys });
  return folderWith({ 'a.vtk': square(0, 1), 'scene.json': scene, ...files });
}

/** The frames that a run writes anew. */
function drawnBy(folder: string, args: string): string[] {
  const births = () =>
    readdirSync(folder)
      .filter((name) => /^\d+\.png$/.test(name))
      .map((name) => `${name} ${statSync(join(folder, name)).ctimeMs}`);
  const before = births();
  succeeds(folder, args);
  return births()
    .filter((birth) => !before.includes(birth))
    .map((birth) => birth.split('.')[0]);
}

test('three shares give byte for byte the files of one run, and the assembly names those that are missing', () => {
  const film = {
    frames: 7,
    orbit: 90,
    time: true,
    keyframes: [{ frame: 6, zoom: 2, set: { 'layers.1.opacity': 0.2 } }],
  };
  const layers = [{ source: 'run.nii' }, { source: 'a.vtk', opacity: 0.8 }];
  const overlay = { title: 'Step {time}', colorBars: true };
  const folder = workspace({ size: [64, 48], camera: {}, layers, film, overlay }, { 'run.nii': volumeOf(...STEPS) });
  for (const name of ['one', 'all']) mkdirSync(join(folder, name));
  succeeds(folder, 'render scene.json -o one/%02d.png');
  const command = 'render scene.json -o all/%02d.png';
  succeeds(folder, `${command} --shard 1/3`);
  expect(fails(folder, `${command} --assemble 3`)).toMatch(
    /^all\/%02d\.png: shares 0,2 of 3 are missing: the frames 0-2,5-6 /,
  );
  for (const share of [2, 0]) succeeds(folder, `${command} --shard ${share}/3`);
  succeeds(folder, `${command} --assemble 3`, { INTERLUME_BACKEND: 'none' });
  expect(filesOf(join(folder, 'all'))).toEqual(filesOf(join(folder, 'one')));
  expect(new Set(Object.values(filesOf(join(folder, 'all')))).size).toBe(7);

  // A frame carries the scene of that frame.
  succeeds(folder, 'render one/04.png -o again.png');
  expect(readPng(folder, 'again.png')).toEqual(readPng(folder, 'one/04.png'));
});

describe('a film that is run again', () => {
  const COMMAND = 'render scene.json -o %d.png';

  test('after a kill draws only what is missing, and leaves nothing else behind', async () => {
    const folder = workspace({ film: { ...FADE, frames: 300 } });
    const child = spawn(process.execPath, [CLI, ...COMMAND.split(' ')], { cwd: folder });
    await vi.waitUntil(() => existsSync(join(folder, '2.png')), { timeout: 100_000, interval: 1 });
    child.kill('SIGKILL');
    await once(child, 'exit');
    const done = readdirSync(folder).filter((name) => name.endsWith('.png')).length;
    writeFileSync(join(folder, '.299.png.01234567-89ab-cdef-0123-456789abcdef.part'), 'half');
    expect(done).toBeLessThan(300);
    expect(drawnBy(folder, COMMAND)).toHaveLength(300 - done);
    expect(readdirSync(folder)).toHaveLength(302);
  });

  test('takes no damaged or misplaced frame for done, nor one of another scene or other data', () => {
    const folder = workspace();
    succeeds(folder, COMMAND);
    const path = (frame: number) => join(folder, `${frame}.png`);
    truncateSync(path(0), statSync(path(0)).size - 1);
    writeFileSync(path(1), readFileSync(path(1)).fill(0, statSync(path(1)).size - 24, statSync(path(1)).size - 16));
    writeFileSync(path(2), readFileSync(path(3)));
    writeFileSync(join(folder, 'scene.json'), JSON.stringify(readJson(folder, 'scene.json'), null, 2));
    expect(drawnBy(folder, COMMAND)).toEqual(['0', '1', '2']);
    writeFileSync(join(folder, 'a.vtk'), square(0, 2));
    expect(drawnBy(folder, COMMAND)).toHaveLength(5);
    expect(fails(folder, `${COMMAND} --set background=white --assemble 1`)).toMatch(/frames 0-4 are .*another scene/);
    expect(drawnBy(folder, `${COMMAND} --stats stats.json`)).toHaveLength(5);
    expect(readJson(folder, 'stats.json').frames.map(({ frame }) => frame)).toEqual(ramp(5));
  });

  test('is not misled by its own files among the slices that it draws', () => {
    const folder = folderWith(scansIn('series'));
    const command = 'render . --size 4x4 --orbit 2 -o %d.png';
    succeeds(folder, command);
    writeFileSync(join(folder, 'share-1-0.log'), '');
    succeeds(folder, `${command} --assemble 1`);
  });

  test('notices a change in a piece of any step of a series', () => {
    const parallel = (step: number) =>
      `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="${step}/piece.vtu"/></PUnstructuredGrid></VTKFile>`;
    const steps = ramp(9).flatMap((step) => [
      [`${step}.pvtu`, parallel(step)],
      [`${step}/piece.vtu`, vtu([0, 1, 2, 3, step])],
    ]);
    const folder = folderWith({
      ...Object.fromEntries(steps),
      'run.pvd': pvd(...ramp(9).map((step) => [step, `${step}.pvtu`])),
    });
    const command = 'render run.pvd --size 4x4 --set layers.0.mode=boundary -o %d.png';
    expect(drawnBy(folder, command)).toHaveLength(9);
    succeeds(folder, `${command} --assemble 1`);
    writeFileSync(join(folder, '3/piece.vtu'), vtu([0, 1, 2, 3, 0]));
    expect(fails(folder, `${command} --assemble 1`)).toMatch(/share 0 of 1 is missing/);
  });
});

test.each([
  ['-o out.png', 2, /has a film.*%d or %04d/],
  ['-o %d.png --overlay text.svg', 2, /--overlay needs %d/],
  ['-o %d.png --shard 3/3', 2, /--shard.*0 to N - 1/],
  ['-o %d.png --shard 0/2 --assemble 2', 2, /cannot be used with/],
  ['-o absent/%d.png', 1, /absent\/%d\.png: cannot be written/],
  ['-o %d/frame.png', 1, /1\/frame\.png: cannot be written: its folder does not exist/],
  ['-o taken%d.png', 1, /taken3\.png: cannot be written: it is a folder/],
  [
    '-o %d.png --set film.keyframes.1={"frame":2}',
    1,
    /scene\.json: film\.keyframes\.1\.frame: is 2, but must come after the 4/,
  ],
  ['-o out.mp4 --shard 0/1 --set background=transparent --set film.keyframes=[] --orbit 2', 1, /MP4 cannot hold/],
])('%s is refused before any drawing', (args, status, message) => {
  const folder = workspace({}, { '0/other': '', 'taken3.png/other': '' });
  const before = filesOf(folder);
  // With no adapter, any drawing would fail otherwise.
  const outcome = interlume(folder, `render scene.json ${args}`, { INTERLUME_BACKEND: 'none' });
  expect(outcome).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(filesOf(folder)).toEqual(before);
});

test('a missing ffmpeg is named before any drawing, and one that fails leaves the frames and the old video', () => {
  const folder = workspace({}, { 'out.mp4': 'old' });
  expect(fails(folder, 'render scene.json -o out.mp4', { PATH: folder })).toMatch(
    /^out\.mp4: .*ffmpeg, which is not on the PATH/,
  );
  const failing =
    '#!/bin/sh\n[ "$2" = -encoders ] && echo " V libx264 H.264" && exit\necho "out of memory" >&2\nexit 1\n';
  writeFileSync(join(folder, 'ffmpeg'), failing, { mode: 0o755 });
  expect(fails(folder, 'render scene.json -o out.webm', { PATH: folder })).toMatch(/none of the encoders libvpx-vp9/);
  expect(fails(folder, 'render scene.json -o out.mp4', { PATH: folder })).toMatch(/ffmpeg failed.*: out of memory$/);
  expect([readFileSync(join(folder, 'out.mp4'), 'utf8'), readdirSync(join(folder, 'out.mp4.parts')).length]).toEqual([
    'old',
    5,
  ]);
});

describe.skipIf(spawnSync('ffmpeg', ['-version']).status !== 0)('with ffmpeg', () => {
  const probe = (path: string) =>
    JSON.parse(
      spawnSync('ffprobe', ['-of', 'json', '-show_format', '-show_streams', `file:${path}`], { encoding: 'utf8' })
        .stdout,
    );
  const pixelsOf = (path: string, ...decoder: string[]) =>
    spawnSync('ffmpeg', [...decoder, '-i', `file:${path}`, '-f', 'rawvideo', '-pix_fmt', 'rgba', '-']).stdout;

  test('an MP4 of odd size has its frames, colours and pace, whatever its name and title hold', () => {
    const folder = workspace({ size: [33, 17], film: { ...FADE, fps: 10 }, overlay: { title: AWKWARD, fontSize: 1 } });
    const before = readdirSync(folder);
    succeeds(folder, ['render', 'scene.json', '-o', `${AWKWARD}.mp4`]);
    expect(readdirSync(folder).sort()).toEqual([...before, `${AWKWARD}.mp4`].sort());
    const { streams, format } = probe(join(folder, `${AWKWARD}.mp4`));
    expect(streams).toMatchObject([
      { codec_name: 'h264', pix_fmt: 'yuv420p', width: 34, height: 18, r_frame_rate: '10/1' },
    ]);
    expect(format.tags.title).toBe(AWKWARD);
    const pixels = pixelsOf(join(folder, `${AWKWARD}.mp4`));
    expect(pixels).toHaveLength(5 * 4 * 34 * 18);
    for (const frame of ramp(5)) {
      // The last pixel is one that was added.
      const [red, green, blue] = pixels.subarray((frame + 1) * 4 * 34 * 18 - 4);
      expect(Math.hypot(red - 255 * (1 - frame / 4), green, blue - (255 * frame) / 4)).toBeLessThan(8);
    }
  });

  test('shares of a WebM are assembled, and keep a transparent background', () => {
    const folder = workspace({ size: [16, 16], background: 'transparent', layers: [{ ...SHEET, opacity: 0.5 }] });
    for (const share of [0, 1]) succeeds(folder, `render scene.json -o out.webm --shard ${share}/2`);
    succeeds(folder, 'render scene.json -o out.webm --assemble 2');
    expect(existsSync(join(folder, 'out.webm.parts'))).toBe(false);
    const pixels = pixelsOf(join(folder, 'out.webm'), '-c:v', 'libvpx-vp9');
    expect(pixels).toHaveLength(5 * 4 * 16 * 16);
    expect(Math.abs(pixels[3] - 128)).toBeLessThan(3);
  });
});
