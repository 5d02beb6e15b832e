import { type Command, InvalidArgumentError, Option } from 'commander';
import { LIMITS } from '../data/limits.ts';
import type { Share } from '../node/shares.ts';

/** What the commands that draw have in common. */
export interface SceneOptions {
  readonly size?: [number, number];
  readonly field?: string;
  readonly set?: Readonly<Record<string, unknown>>;
  readonly orbit?: number;
}

export interface ShareOptions {
  readonly shard?: Share;
  /** The number of shares. */
  readonly assemble?: number;
}

export function addSceneOptions(command: Command): Command {
  return command
    .argument(
      '<input...>',
      'a scene file, a PNG that Interlume drew, or data files: volumes, meshes, cells, lines or molecules',
    )
    .option('--size <WxH>', 'the size of the image in pixels, such as 1920x1080', parseSize)
    .option('--field <name>', "the geometry's field to colour by, or the time step or channel from 0")
    .option(
      '--set <path=value>',
      'override one key of the scene, such as layers.0.opacity=0.5; may be repeated',
      addSetting,
    )
    .option('--orbit <frames>', 'draw this many frames, turning once about the scene', countUpTo(LIMITS.frames));
}

/** `work` is what is divided. */
export function addShareOptions(command: Command, work: string): Command {
  return command
    .addOption(
      new Option('--shard <I/N>', `do only share I of N, from 0, of ${work}`)
        .argParser(parseShare)
        .conflicts('assemble'),
    )
    .option('--assemble <N>', 'check that all N shares are done, and join them', countUpTo(LIMITS.shares));
}

export function addSlurmOptions(command: Command): Command {
  return command
    .argument('<command...>', 'after --, a render or convert command')
    .requiredOption('--shards <N>', 'the tasks of the job array', countUpTo(LIMITS.shares))
    .option('--sbatch <option>', 'an option of sbatch, such as time=2:00:00; may be repeated', addSbatchOption)
    .option('--print', 'submit nothing, and print the scripts within one that submits them');
}

function parseSize(text: string): [number, number] {
  const [, width, height] = (/^(\d+)\s*[x×]\s*(\d+)$/i.exec(text.trim()) ?? []).map(Number);
  if (!width || !height) throw new InvalidArgumentError('It must be a width and a height, such as 800x600.');
  return [width, height];
}

function countUpTo(most: number): (text: string) => number {
  return (text) => {
    const count = /^\d+$/.test(text) ? Number(text) : 0;
    if (count < 1 || count > most) throw new InvalidArgumentError(`It must be a count from 1 to ${most}.`);
    return count;
  };
}

function parseShare(text: string): Share {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).map(Number);
  if (index < count && count <= LIMITS.shares) return { index, count };
  throw new InvalidArgumentError(`It must be I/N, such as 0/4, with I from 0 to N - 1, and N up to ${LIMITS.shares}.`);
}

function addSbatchOption(text: string, earlier: readonly string[] = []): string[] {
  const [, option] = /^(?:--)?([a-z][a-z-]+(=\P{Cc}*)?)$/u.exec(text) ?? [];
  if (!option) throw new InvalidArgumentError('It must be a long option on one line, such as partition=gpu.');
  return [...earlier, `--${option}`];
}

/** The value is JSON if it can be, and otherwise text. */
export function addSetting(text: string, earlier: Readonly<Record<string, unknown>> = {}): Record<string, unknown> {
  const [, path, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!path) throw new InvalidArgumentError('It must be a path and a value, such as render.step=0.5.');
  const { [path.trim()]: _, ...others } = earlier;
  try {
    return { ...others, [path.trim()]: JSON.parse(value) };
  } catch {
    return { ...others, [path.trim()]: value };
  }
}
