import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import type { Cost, Job } from './first-frame.ts';

const JITI = join(dirname(createRequire(import.meta.url).resolve('jiti/package.json')), 'lib/jiti-cli.mjs');

/** Draws a first frame in a process of its own, whose peak of memory is then that frame's alone. */
export async function costAlone(job: Job): Promise<Cost> {
  const script = fileURLToPath(new URL('first-frame.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, [JITI, script, JSON.stringify(job)]);
  return JSON.parse(stdout);
}
