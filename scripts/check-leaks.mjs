// Checks that the process does not grow while it draws 1,000 frames, loads and drops 120 scenes, or replaces its renderer.
// Usage, after `npm run build`: node scripts/check-leaks.mjs
// On a software driver the device's memory is the process's, so it is watched too.
import { spawnSync } from 'node:child_process';
import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { convert, createRenderer, loadScene, orbit } from 'interlume';

/** Between the second quarter of a run and its last. `held` is the heap with its arrays: 3 kB a frame would show. */
const MOST_GROWTH_MB = { resident: 25, held: 1.5 };
/** The scenes come first, while code is still being optimised, which takes 2 MB. */
const MOST_AT_FIRST_MB = { ...MOST_GROWTH_MB, held: 4 };
/** Every kind of layer, with lights, shadows, text and a streamed volume. */
const SCENES = ['volumes', 'labels', 'cells', 'derived', 'trajectories', 'molecule'];
const SIDE = 128;

// Left to itself, glibc holds on to tens of megabytes that were freed, by chance.
if (!globalThis.gc) {
  const env = { ...process.env, MALLOC_MMAP_THRESHOLD_: '65536', MALLOC_TRIM_THRESHOLD_: '65536' };
  process.exit(spawnSync(process.execPath, ['--expose-gc', process.argv[1]], { env, stdio: 'inherit' }).status ?? 1);
}

/** Native objects are freed by finalisers, which run after a collection. */
async function memoryMb() {
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await setTimeout(20);
  }
  const { rss, heapUsed, external } = process.memoryUsage();
  return { resident: rss / 1e6, held: (heapUsed + external) / 1e6 };
}

/** Does the work `count` times, in 20 parts, and gives each kind of memory early and late. The first quarter warms up. */
async function memoryOver(count, work) {
  const samples = [];
  for (let done = 0; done < count; ) {
    await work(done++);
    if (done % (count / 20) === 0) samples.push(await memoryMb());
  }
  const earlyAndLate = (kind) =>
    [5, 15].map((from) => Math.min(...samples.slice(from, from + 5).map((each) => each[kind])));
  return { resident: earlyAndLate('resident'), held: earlyAndLate('held') };
}

function report(passes, what, [early, late]) {
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${what} ${early.toFixed(1)} MB, then ${late.toFixed(1)} MB`);
  if (!passes) process.exitCode = 1;
}

async function watch(what, count, most, work) {
  for (const [kind, [early, late]] of Object.entries(await memoryOver(count, work)))
    report(late - early <= most[kind], `${what}: ${kind}`, [early, late]);
}

/** Megabytes of voxels, in memory and in a pyramid, so that a scene that is kept by mistake shows. */
async function enlargeVolumes(folder) {
  const radius = (at) =>
    Math.hypot(...[1, SIDE, SIDE ** 2].map((stride) => (Math.floor(at / stride) % SIDE) / SIDE - 0.5));
  const voxels = Uint8Array.from({ length: SIDE ** 3 }, (_, at) => 250 * Math.exp(-9 * radius(at) ** 2));
  const header = `NRRD0004\ntype: uint8\ndimension: 3\nsizes: ${SIDE} ${SIDE} ${SIDE}\nspacings: ${`${1 / SIDE} `.repeat(3)}\nencoding: raw\n\n`;
  await writeFile(join(folder, 'head.nrrd'), [header, voxels]);
  await convert(join(folder, 'head.nrrd'), join(folder, 'head.ome.zarr'), { overwrite: true });
}

const folder = await mkdtemp(join(tmpdir(), 'interlume-leaks-'));
const load = (name, set) => loadScene(join(folder, `${name}.json`), { set });
let renderer = await createRenderer();
try {
  await cp(new URL('../test/fixtures/released/0.1', import.meta.url), folder, { recursive: true });
  await enlargeVolumes(folder);

  await watch('120 scenes', 120, MOST_AT_FIRST_MB, async (at) => {
    const scene = await load(SCENES[at % SCENES.length], { 'layers.0.shading': { ambient: at / 200 } });
    await renderer.render(scene);
    await renderer.pick(scene, 20, 20);
  });

  // The bricks outgrow their budget, and a light that turns with the view casts its shadows for every frame.
  const others = [
    { source: 'block.vtk', transfer: { unit: 3 } },
    {
      type: 'streamlines',
      source: 'flow.vtk',
      field: 'velocity',
      seeds: { count: 20 },
      opacity: 0.5,
      importance: {},
      occlusion: {},
    },
  ];
  const mixed = await load('volumes', {
    'layers.2': others[0],
    'layers.3': others[1],
    render: { brickSize: 16, memory: { bricks: 2 } },
    lighting: { shadows: true, resolution: 64 },
    overlay: { axes: true },
  });
  await watch('1,000 frames', 1000, MOST_GROWTH_MB, (at) =>
    renderer.render({ ...mixed, camera: orbit(mixed.camera, 7 * at) }),
  );

  await watch('20 renderers', 20, MOST_GROWTH_MB, async () => {
    renderer.destroy();
    renderer = await createRenderer();
    await renderer.render(await load('molecule'));
  });

  const kept = [];
  const { held } = await memoryOver(40, async (at) => kept.push(await load(SCENES[at % SCENES.length])));
  report(held[1] - held[0] > MOST_AT_FIRST_MB.held, 'a leak on purpose shows, of 40 scenes: held', held);
} finally {
  renderer.destroy();
  await rm(folder, { recursive: true });
}
