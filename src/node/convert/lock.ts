import { readFile, truncate, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { fileError } from '../../data/errors.ts';

const heldHere = new Set<string>();

/** Keeps two conversions on one machine from writing the same output. The lock of a killed one is taken over. */
export async function lock(path: string, output: string): Promise<void> {
  const [pid, host] = (await readFile(path, 'utf8').catch(() => '')).split(' ');
  const heldElsewhere = host === hostname() && Number(pid) !== process.pid && (await isRunning(Number(pid)));
  if (heldElsewhere || heldHere.has(path)) {
    throw fileError(output, `is being written by another conversion; if there is none, empty the file ${path}`);
  }
  heldHere.add(path);
  await writeFile(path, `${process.pid} ${hostname()}`).catch((error) => {
    heldHere.delete(path);
    throw error;
  });
}

/** The file stays, if it is still there. */
export async function unlock(path: string): Promise<void> {
  await truncate(path).catch(() => undefined);
  heldHere.delete(path);
}

async function isRunning(pid: number): Promise<boolean> {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  // In a container with nothing to reap it, a killed process stays as a zombie.
  return !/\) Z /.test(await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => ''));
}
