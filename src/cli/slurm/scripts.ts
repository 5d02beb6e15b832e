/** A command to divide among the tasks of a job array. */
export interface Batch {
  /** The program and its arguments, with no `--shard`. */
  readonly command: readonly string[];
  /** Where the command is run. */
  readonly folder: string;
  readonly name: string;
  readonly shards: number;
  /** The user's options of sbatch, each as `--name` or `--name=value`. */
  readonly sbatch: readonly string[];
}

/** Mesa would start a thread for every core of the node, however few the job was given. */
const THREADS = `export LP_NUM_THREADS=\${LP_NUM_THREADS:-\${SLURM_CPUS_ON_NODE:-1}}`;

export function sharesScript(batch: Batch): string {
  const { shards, sbatch, name } = batch;
  const own = [`--job-name=${name}`, `--array=0-${shards - 1}`, '--output=share-%A-%a.log', '--requeue'];
  return script(batch, [...own, ...sbatch], [THREADS], `--shard="$SLURM_ARRAY_TASK_ID/${shards}"`);
}

export function assemblyScript(batch: Batch): string {
  const { shards, sbatch, name } = batch;
  const own = [`--job-name=${name}-assembly`, '--output=assembly-%j.log'];
  // It draws nothing, and so needs no GPU.
  const theirs = sbatch.filter((option) => !/^--(array|gres|gpus[\w-]*|\w+-per-gpu|dependency)(=|$)/.test(option));
  return script(batch, [...own, ...theirs], [], `--assemble=${shards}`);
}

/** The assembly also runs after a share has failed, so that it can name it. */
export function afterShares(id: string): string {
  return `--dependency=afterany:${id}`;
}

/** Both scripts, within one that submits them. No argument breaks its line, so none can end a here-document. */
export function submittingScript(batch: Batch): string {
  return [
    '#!/bin/bash\nset -e\n\n',
    `shares=$(sbatch --parsable <<'END'\n${sharesScript(batch)}END\n)\n\n`,
    `sbatch "${afterShares(`\${shares%%;*}`)}" <<'END'\n${assemblyScript(batch)}END\n`,
  ].join('');
}

function script(
  { command, folder }: Batch,
  options: readonly string[],
  setUp: readonly string[],
  flag: string,
): string {
  // The flag follows the name of the command, since its arguments may end with `--` and the inputs.
  const [node, cli, verb, ...rest] = command.map(shellWord);
  const lines = [
    '#!/bin/bash',
    ...options.map(directive),
    `cd ${shellWord(folder)} || exit 1`,
    ...setUp,
    ['exec', node, cli, verb, flag, ...rest].join(' '),
  ];
  return `${lines.join('\n')}\n`;
}

/** sbatch has quotes and backslashes of its own, and expands nothing. */
function directive(option: string): string {
  return `#SBATCH ${option.replace(/(?<=^[^=]*=).*[^\w%@:.,/=+-].*/, (value) => `"${value.replace(/["\\]/g, '\\$&')}"`)}`;
}

/** One word of bash, on one line, that stands for exactly this text. */
function shellWord(text: string): string {
  if (/^[\w%@:.,/=+-]+$/.test(text)) return text;
  const escaped = (sign: string): string =>
    [...Buffer.from(sign)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  return `'${text.replaceAll("'", `'\\''`).replace(/\p{Cc}+/gu, (signs) => `'$'${escaped(signs)}''`)}'`;
}
