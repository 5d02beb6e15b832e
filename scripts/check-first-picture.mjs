// Times the command line from its start to one PNG, beside the fastest of VTK's methods, on the scenes of the race.
// Usage, after `npm run build`: node scripts/check-first-picture.mjs BENCH [SCENE...]
// BENCH is the conformance suite's folder of that name. Each draws twice with a cache of shaders of its own: first
// with that empty, then filled. The exit status is 3 if VTK is ever the sooner.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const RUNS = 3;

const [bench, ...named] = process.argv.slice(2);
const targets = JSON.parse(readFileSync(join(bench, 'targets.json'), 'utf8'));

/** With an empty cache, and then with a filled one. */
function secondsOf([program, ...words], scene, variables) {
  const folder = mkdtempSync(join(tmpdir(), 'interlume-first-'));
  const env = { ...process.env, ...variables, MESA_SHADER_CACHE_DIR: folder };
  const output = ['--orbit', '1', '-o', join(folder, '%d.png'), '--stats', join(folder, 'stats.json')];
  const once = () => {
    const start = performance.now();
    execFileSync(program, [...words, 'render', join(bench, 'scenes', `${scene}.json`), ...output], { env });
    return (performance.now() - start) / 1000;
  };
  try {
    return [once(), once()];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function mediansOf(runs) {
  return [0, 1].map((cache) => runs.map((run) => run[cache]).sort((a, b) => a - b)[RUNS >> 1]);
}

console.log('| Scene | Interlume | VTK | Interlume, cold | VTK, cold |\n| - | -: | -: | -: | -: |');
for (const scene of named.length ? named : Object.keys(targets)) {
  const contenders = [
    () => secondsOf([process.execPath, 'dist/cli.js'], scene),
    ...targets[scene].peers.map(
      (method) => () => secondsOf(['xvfb-run', '-a', join(bench, 'vtk-peer')], scene, { VTK_PEER: method }),
    ),
  ];
  const runs = Array.from({ length: RUNS }, () => contenders.map((time) => time()));
  const [[cold, warm], ...peers] = contenders.map((_, at) => mediansOf(runs.map((run) => run[at])));
  const [peerCold, peerWarm] = [0, 1].map((cache) => Math.min(...peers.map((peer) => peer[cache])));
  const cells = [warm, peerWarm, cold, peerCold].map((seconds) => `${seconds.toFixed(2)} s`);
  console.log(`| \`${scene}\` | ${cells.join(' | ')} |`);
  if (warm > peerWarm || cold > peerCold) process.exitCode = 3;
}
