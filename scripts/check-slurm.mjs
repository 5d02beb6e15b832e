// Draws a film as a job array under a real Slurm, kills one task, sees the assembly name its share, runs it again, and
// compares the frames with those of one run. Then the printed script makes a video, and converts a volume.
// Usage, after `npm run build` and `apt-get install slurm-wlm munge ffmpeg`: node scripts/check-slurm.mjs [--cli dist/cli.js]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const FRAMES = 90;
const SIDE = 40;
const TITLE = `It's "$(touch run)" <b> 100%`;
const NODE_SCRIPT = fileURLToPath(new URL('slurm-node.sh', import.meta.url));

const cli = resolve(parseArgs({ options: { cli: { type: 'string', default: 'dist/cli.js' } } }).values.cli);
const root = mkdtempSync(join(tmpdir(), 'interlume-slurm-'));
const cluster = join(root, 'cluster');
const cwd = join(root, `a folder's %j $(touch run)`);
const env = { ...process.env, SLURM_CONF: join(cluster, 'slurm.conf') };

const run = (program, words, input) =>
  execFileSync(program, words, { cwd, env, input, encoding: 'utf8', timeout: 600_000 });
const interlume = (...words) => run(process.execPath, [cli, ...words]);
const filmTo = (output) => [
  'render',
  'ball.nrrd',
  '--size=161x121',
  `--orbit=${FRAMES}`,
  `--set=overlay.title=${TITLE}`,
  '-o',
  output,
];
const framesOf = (share) =>
  readdirSync(join(cwd, 'shared')).filter((name) => Math.floor((3 * Number.parseInt(name, 10)) / FRAMES) === share);

async function until(what, holds, pause = 300) {
  for (const end = Date.now() + 300_000; !holds(); await sleep(pause))
    assert(Date.now() < end, `waited in vain for ${what}`);
}

const allEnded = () => until('the queue to empty', () => !run('squeue', ['--noheader']).trim());

function submit(...options) {
  const said = interlume('slurm', '--shards=3', '--sbatch=time=10', ...options, '--', ...filmTo('shared/%03d.png'));
  const [shares, assembly] = said.match(/(?<=job )\d+/g);
  const log = join(cwd, /slurm-\w+/.exec(said)[0], `assembly-${assembly}.log`);
  const state = () => /JobState=(\w+)/.exec(run('scontrol', ['show', 'job', assembly]))[1];
  return { shares, log, outcome: () => [state(), readFileSync(log, 'utf8')] };
}

function assertSameFiles(one, other) {
  const [ours, theirs] = [one, other].map((folder) => {
    const names = readdirSync(join(cwd, folder), { recursive: true }).sort();
    return names.map((name) => [
      name,
      statSync(join(cwd, folder, name)).isFile() && readFileSync(join(cwd, folder, name)),
    ]);
  });
  assert.deepEqual(ours, theirs);
}

async function check() {
  const { shares, log, outcome } = submit();
  const hasEnded = () => existsSync(log);
  await until('share 1 to begin', () => framesOf(1).length > 0 || hasEnded(), 5);
  run('scancel', ['--full', '--signal=KILL', `${shares}_1`]);
  await allEnded();
  const kept = framesOf(1).map((name) => [name, statSync(join(cwd, 'shared', name)).mtimeMs]);
  assert(kept.length < FRAMES / 3, 'the task ended before it was killed');
  const [state, said] = outcome();
  assert.equal(state, 'FAILED');
  assert.match(said, /share 1 of 3 is missing/);
  console.log(`Killed share 1 after ${kept.length} of its ${FRAMES / 3} frames. The assembly said: ${said.trim()}`);

  const again = submit('--sbatch=array=1');
  await allEnded();
  assert.deepEqual(again.outcome(), ['COMPLETED', '']);
  for (const [name, time] of kept) assert.equal(statSync(join(cwd, 'shared', name)).mtimeMs, time);
  interlume(...filmTo('alone/%03d.png'));
  assertSameFiles('shared', 'alone');
  console.log('Run again, it kept those frames, and the film is byte for byte that of one run.');

  const video = `${TITLE}.mp4`;
  const conversion = ['convert', 'ball.nrrd', '--chunk-size=16'];
  for (const command of [
    [...filmTo(video), '--orbit=6'],
    [...conversion, 'shared.zarr'],
  ])
    run('bash', [], interlume('slurm', '--shards=2', `--sbatch=comment=${TITLE} # \\`, '--print', '--', ...command));
  assert.equal(run('squeue', ['--noheader', '--format=%k']).split('\n')[0], `${TITLE} # \\`);
  await allEnded();
  const probed = JSON.parse(
    run('ffprobe', ['-v', 'error', '-of', 'json', '-show_format', '-show_streams', `file:${video}`]),
  );
  assert.deepEqual([probed.format.tags.title, probed.streams[0].nb_frames], [TITLE, '6']);
  interlume(...conversion, 'alone.zarr');
  assertSameFiles('shared.zarr', 'alone.zarr');
  assert(
    !readdirSync(root, { recursive: true }).some((name) => /(^|\/)run$/.test(name)) &&
      !existsSync(join(cwd, `${video}.parts`)),
  );
  console.log('The printed scripts made a video and a pyramid, and all text stayed text.');
}

for (const folder of ['shared', 'alone']) mkdirSync(join(cwd, folder), { recursive: true });
const ball = Uint8Array.from({ length: SIDE ** 3 }, (_, at) =>
  Math.max(
    0,
    250 - 15 * Math.hypot((at % SIDE) - 12, (Math.floor(at / SIDE) % SIDE) - 20, at / SIDE ** 2 - 20) - (at % 7),
  ),
);
const header = `NRRD0004\ntype: uint8\ndimension: 3\nsizes: ${SIDE} ${SIDE} ${SIDE}\nencoding: raw\n\n`;
writeFileSync(join(cwd, 'ball.nrrd'), Buffer.concat([Buffer.from(header), ball]));
run(NODE_SCRIPT, ['start', cluster]);
try {
  await check();
} catch (error) {
  console.error(`The logs are in ${root}.`);
  throw error;
} finally {
  run(NODE_SCRIPT, ['stop', cluster]);
}
rmSync(root, { recursive: true });
