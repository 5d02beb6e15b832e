// Readies a fresh clone for drawing: its packages, its build and a graphics driver. It needs only Node to start.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command) {
  console.log(`> ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, { shell: true, stdio: ['ignore', 'inherit', 'inherit'], env }).status === 0;
}

/** What `interlume doctor` advises, and the Debian packages among that; undefined where it asks for none. */
function missingDriver() {
  const { stderr } = spawnSync(process.execPath, ['dist/cli.js', 'doctor'], { encoding: 'utf8' });
  const [, packages] = /"apt-get install ([\w .+-]+)"/.exec(stderr) ?? [];
  return packages && { packages, advice: stderr.trim() };
}

// npm writes this file once an install is complete.
if (!existsSync('node_modules/.package-lock.json') && !run('npm ci --include=dev')) process.exit(1);
if (!existsSync('dist/cli.js') && !run('npm run build')) process.exit(1);

let missing = missingDriver();
if (missing && process.getuid?.() === 0 && !spawnSync('apt-get', ['--version']).error) {
  run('apt-get update -qq');
  run(`apt-get install -y -qq --no-install-recommends ${missing.packages}`);
  missing = missingDriver();
}
if (missing) {
  console.error(missing.advice);
  process.exit(1);
}
