import { execFile } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import type { Command } from 'commander';
import { fileError, InterlumeError, messageOf } from '../data/errors.ts';
import { cannotWrite, writeWhole } from '../node/output.ts';
import type { ConvertFlags } from './convert.ts';
import type { RenderFlags } from './render/usage.ts';
import { afterShares, assemblyScript, type Batch, sharesScript, submittingScript } from './slurm/scripts.ts';
import { printTable } from './terminal.ts';

interface SlurmFlags {
  readonly shards: number;
  readonly sbatch?: readonly string[];
  readonly print?: boolean;
}

export async function slurm(
  words: string[],
  { shards, sbatch = [], print }: SlurmFlags,
  command: Command,
): Promise<void> {
  await checkCommand(words, command);
  const batch: Batch = {
    command: [process.execPath, realpathSync(process.argv[1]), ...words],
    folder: process.cwd(),
    logs: process.cwd(),
    name: `interlume-${words[0]}`,
    shards,
    sbatch,
  };
  if (print) {
    process.stdout.write(submittingScript(batch));
    return;
  }
  const folder = await mkdtemp('slurm-').catch((error) => Promise.reject(cannotWrite(process.cwd(), error)));
  const submitted = { ...batch, logs: resolve(folder) };
  await writeWhole(join(folder, 'shares.sh'), sharesScript(submitted));
  await writeWhole(join(folder, 'assembly.sh'), assemblyScript(submitted));
  const shares = await submit(folder, 'shares.sh').catch(async (error) => {
    await rm(folder, { recursive: true });
    throw error;
  });
  const assembly = await submit(folder, afterShares(shares), 'assembly.sh').catch((error) => {
    throw fileError(
      join(folder, 'assembly.sh'),
      `the shares are job ${shares}, but this was refused: ${messageOf(error)}`,
    );
  });
  printTable([
    ['shares', `job ${shares}`],
    ['assembly', `job ${assembly}`],
    ['scripts and logs', folder],
  ]);
}

/** What would make every task fail is found here, and not after a wait in the queue. No data is read. */
async function checkCommand([name, ...words]: readonly string[], command: Command): Promise<void> {
  const inner = command.parent?.commands.find((own) => own.name() === name);
  if (!inner || !['render', 'convert'].includes(name))
    command.error('error: the command to divide must be render or convert, as in "-- render scene.json -o film.mp4"');
  await inner.action(() => undefined).parseAsync(words, { from: 'user' });
  const { shard, assemble, stats } = inner.opts();
  if (shard || assemble) command.error('error: slurm adds --shard and --assemble by itself');
  if (stats) command.error('error: every share would write the same --stats file');
  if (name === 'convert') {
    const [input, output] = inner.processedArgs;
    return (await import('./convert.ts')).checkConversion(input, output, inner.opts<ConvertFlags>(), inner);
  }
  const [inputs, flags] = [inner.processedArgs[0], inner.opts<RenderFlags>()];
  await (await import('./render/usage.ts')).checkUsage(inputs, flags, inner);
  await (await import('./render.ts')).openInputs(inputs, flags, inner);
}

/** Gives the job's id. Its logs go to the folder in which sbatch runs. */
async function submit(folder: string, ...words: string[]): Promise<string> {
  const { stdout } = await promisify(execFile)('sbatch', ['--parsable', ...words], { cwd: folder }).catch((error) => {
    if (error.code === 'ENOENT')
      throw fileError('sbatch', 'is not on the PATH; run this where Slurm is, or add --print');
    throw new InterlumeError('file', String(error.stderr ?? '').trim() || `sbatch: ${messageOf(error)}`);
  });
  // A site's own messages may come first, and the cluster's name may follow.
  const id = /^(\d+)(;.*)?$/m.exec(stdout)?.[1];
  if (!id) throw fileError('sbatch', `gave no job id, but said: ${stdout.trim().slice(0, 200)}`);
  return id;
}
