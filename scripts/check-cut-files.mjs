// Cuts each sample in half, and empties it. The command line must refuse it within seconds, in one line that names it.
// A text format that states no counts may instead read as a shorter file.
// Usage, after `npm run build`: node scripts/check-cut-files.mjs DATA [PATH PREFIX]...
// DATA has a manifest.json, which lists each sample's `path`, `kind` and `companions`.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, relative } from 'node:path';

const MOST_SECONDS = 10;
const WITHOUT_COUNTS = /\.(obj|pdb|pqr|cif|csv|tdump|nhdr|mhd)$/;
/** Companions that a reader needs. Others are lists of names. */
const HOLDS_DATA = /\.(img|z?raw|ele)(\.gz)?$/;
const CUTS = { halved: (bytes) => bytes.subarray(0, bytes.length >> 1), emptied: () => '' };

const [data, ...prefixes] = process.argv.slice(2);
const samples = JSON.parse(readFileSync(join(data, 'manifest.json'), 'utf8')).filter(
  ({ kind, path }) => kind !== 'preset' && (!prefixes.length || prefixes.some((prefix) => path.startsWith(prefix))),
);

/** Of a folder, its first file: a slice, or a chunk of the first volume at the finest level. */
function victimIn(path) {
  if (!statSync(path).isDirectory()) return path;
  const files = readdirSync(path, { recursive: true })
    .filter((name) => !/(^|\/)(labels\/|\.z|zarr\.json)/.test(name))
    .map((name) => join(path, name))
    .filter((file) => statSync(file).isFile())
    .sort();
  return files[0];
}

function faultOf(input, victim, mayPass) {
  const options = { encoding: 'utf8', timeout: 1000 * MOST_SECONDS };
  const { status, stderr, error } = spawnSync(process.execPath, ['dist/cli.js', 'info', input, '--scan'], options);
  if (error) return `no answer within ${MOST_SECONDS} s`;
  if (status === 0) return mayPass ? undefined : 'accepted';
  const isNamed = [input, victim].some((file) => stderr.includes(basename(file)));
  return status === 1 && isNamed && /^.*\n$/.test(stderr) ? undefined : `status ${status}: ${stderr.trim()}`;
}

let [checked, failed] = [0, 0];
for (const { path, companions = [] } of samples) {
  const folder = mkdtempSync(join(tmpdir(), 'interlume-cut-'));
  const parts = [path, ...companions.filter((name) => HOLDS_DATA.test(name))];
  for (const part of parts) cpSync(join(data, part), join(folder, part), { recursive: true, dereference: true });
  for (const victim of parts.map((part) => victimIn(join(folder, part)))) {
    const whole = readFileSync(victim);
    for (const [how, cut] of Object.entries(CUTS)) {
      rmSync(victim);
      writeFileSync(victim, cut(whole));
      const mayPass = how === 'halved' && WITHOUT_COUNTS.test(victim);
      const fault = faultOf(join(folder, path), victim, mayPass);
      checked++;
      if (fault) failed++;
      if (fault) console.log(`FAIL ${relative(folder, victim)}, ${how}: ${fault}`);
    }
    writeFileSync(victim, whole);
  }
  rmSync(folder, { recursive: true });
}
console.log(`cut files: ${checked - failed} passed, ${failed} failed`);
process.exitCode = failed || !checked ? 1 : 0;
