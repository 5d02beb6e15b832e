import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const STANDARD_ERROR = 2;

/**
 * Dawn and Mesa write warnings straight to the standard error descriptor as they start, and have no switch for it.
 * This runs `work` with the descriptor led to a file, and gives what was written there. Node cannot duplicate a
 * descriptor by itself, hence the call into the C library; where that fails, the warnings show.
 */
export async function quietly<Result>(work: () => Promise<Result>): Promise<{ result: Result; said: string }> {
  const restore = await divert().catch(() => (): string => '');
  const [outcome] = await Promise.allSettled([work()]);
  const said = restore();
  if (outcome.status === 'rejected') throw outcome.reason;
  return { result: outcome.value, said };
}

async function divert(): Promise<() => string> {
  const { default: koffi } = await import('koffi');
  const libc = koffi.load(process.platform === 'darwin' ? 'libSystem.B.dylib' : 'libc.so.6');
  const [dup, dup2] = [libc.func('int dup(int)'), libc.func('int dup2(int, int)')];
  const path = join(tmpdir(), `interlume-${randomUUID()}.log`);
  const log = openSync(path, 'wx');
  const original: number = dup(STANDARD_ERROR);
  if (original >= 0) dup2(log, STANDARD_ERROR);
  closeSync(log);
  return () => {
    if (original >= 0) {
      dup2(original, STANDARD_ERROR);
      closeSync(original);
    }
    const said = readFileSync(path, 'utf8');
    rmSync(path);
    return said;
  };
}
