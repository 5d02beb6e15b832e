/** A command to divide among the tasks of a job array. */
export interface Batch {
  /** The program and its arguments, with no `--shard`. */
  readonly command: readonly string[];
  /** Where the command is run. */
  readonly folder: string;
  /** Where the logs go, which is where sbatch is run. */
  readonly logs: string;
  readonly name: string;
  readonly shards: number;
  /** The user's options of sbatch, each as `--name` or `--name=value`. */
  readonly sbatch: readonly string[];
}

/** Mesa would start a thread for every core of the node, however few the job was given. */
const THREADS = `export LP_NUM_THREADS=\${LP_NUM_THREADS:-\${SLURM_CPUS_ON_NODE:-1}}`;

const VARIABLES: Readonly<Record<string, string>> = {
  '%A': 'SLURM_ARRAY_JOB_ID',
  '%a': 'SLURM_ARRAY_TASK_ID',
  '%j': 'SLURM_JOB_ID',
};

export function sharesScript(batch: Batch): string {
  const { shards, sbatch, name } = batch;
  const { option, lines } = logTo(batch, 'share-%A-%a.log');
  const own = [`--job-name=${name}`, `--array=0-${shards - 1}`, option, '--requeue'];
  return script(batch, [...own, ...sbatch], [...lines, THREADS], `--shard="$SLURM_ARRAY_TASK_ID/${shards}"`);
}

export function assemblyScript(batch: Batch): string {
  const { shards, sbatch, name } = batch;
  const { option, lines } = logTo(batch, 'assembly-%j.log');
  // It draws nothing, and so needs no GPU.
  const theirs = sbatch.filter((own) => !/^--(array|gres|gpus[\w-]*|\w+-per-gpu|dependency)(=|$)/.test(own));
  return script(batch, [`--job-name=${name}-assembly`, option, ...theirs], lines, `--assemble=${shards}`);
}

/** Slurm reads `%` and `\` as patterns even in the name of the folder, and the job then dies. There, bash opens the log. */
function logTo({ logs, sbatch }: Batch, pattern: string): { option: string; lines: string[] } {
  const isStated = sbatch.some((option) => option.startsWith('--output='));
  if (isStated || !/[%\\]/.test(logs)) return { option: `--output=${pattern}`, lines: [] };
  const name = pattern.replace(/%\w/g, (mark) => `\${${VARIABLES[mark]}}`);
  return { option: '--output=/dev/null', lines: [`exec >>${shellWord(logs)}/"${name}" 2>&1`] };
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
