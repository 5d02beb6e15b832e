import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { isNumbered, videoFormatOf } from '../../node/film/names.ts';
import { checkWritable } from '../../node/output.ts';
import type { SceneOptions, ShareOptions } from '../options.ts';

export interface RenderFlags extends SceneOptions, ShareOptions {
  readonly output: string;
  readonly stats?: string;
  readonly overlay?: string;
  readonly embed: boolean;
}

/** Refuses whatever can be told wrong without opening an input. */
export async function checkUsage(inputs: readonly string[], flags: RenderFlags, command: Command): Promise<void> {
  const { output, stats, orbit = 1, overlay, assemble } = flags;
  if (orbit > 1) checkNumbered('with --orbit', flags, command);
  // This also keeps a slip of the hand from writing over an input.
  if (/\.(?!(png|mp4|webm)$)[a-z]\w*$/i.test(output))
    command.error('error: the name of the output must end in .png, or for a video in .mp4 or .webm');
  if (overlay && !/\.svg$/i.test(overlay)) command.error('error: --overlay is an SVG, so its name must end in .svg');
  if (stats && assemble) command.error('error: --assemble draws nothing, so it has no --stats');
  if (stats && [...inputs, output].some((path) => resolve(path) === resolve(stats)))
    command.error(`error: --stats would be written over ${stats}`);
  // A folder that may itself be numbered is checked once the frames are known.
  for (const path of [output, overlay]) if (path && !dirname(path).includes('%')) await checkWritable(path);
  if (stats) await checkWritable(stats);
}

export function checkNumbered(why: string, { output, overlay }: RenderFlags, command: Command): void {
  if (!videoFormatOf(output) && !isNumbered(output))
    command.error(
      `error: ${why}, the output needs %d or %04d in its name, for the frame, or must be an .mp4 or a .webm`,
    );
  if (overlay && !isNumbered(overlay))
    command.error(`error: ${why}, --overlay needs %d or %04d in its name, for the frame`);
}
