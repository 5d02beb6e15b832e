import { expect, test } from 'vitest';
import { CLI, run } from '../support/cli.ts';
import { workspace } from './files.ts';

/** The bar waits until the work has taken a while. With this clock, a second passes at every look. */
const FAST_CLOCK = 'let now = 0; performance.now = () => (now += 1000);';
const COMMAND = `"$NODE" --import ./clock.mjs "$CLI" render scene.json --orbit 200 -o %d.png`;

function runLongWork(...shell: string[]) {
  return run(workspace({ 'clock.mjs': FAST_CLOCK }), shell, { NODE: process.execPath, CLI });
}

test('long work shows a bar on a terminal', () => {
  const inTerminal =
    process.platform === 'linux' ? ['-qec', COMMAND, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', COMMAND];
  const { status, stdout } = runLongWork('script', ...inTerminal);
  expect(status).toBe(0);
  expect(stdout).toMatch(/░+ \d+% frame 1 of 200/);
  expect(stdout).toMatch(/frame \d+ of 200, \d+ (s|min) left/);
});

test('and none elsewhere', () => {
  expect(runLongWork('sh', '-c', COMMAND)).toMatchObject({ status: 0, stdout: '', stderr: '' });
});
