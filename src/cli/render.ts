import type { Command } from 'commander';
import { checkWritable, writeWhole } from '../node/output.ts';
import { writePng } from '../node/png.ts';
import { forEachFrame } from './frames.ts';
import type { SceneOptions } from './options.ts';

interface RenderFlags extends SceneOptions {
  readonly output: string;
  readonly stats?: string;
}

const FRAME_NUMBER = /%(0\d)?d/g;

export async function render(inputs: string[], flags: RenderFlags, command: Command): Promise<void> {
  const { output, stats, orbit } = flags;
  const pathOf = (frame: number): string =>
    orbit ? output.replace(FRAME_NUMBER, (_, digits = '0') => String(frame).padStart(Number(digits), '0')) : output;
  if (orbit && orbit > 1 && pathOf(0) === pathOf(1)) {
    command.error('error: with --orbit, the output needs %d or %04d in its name, for the frame');
  }
  // This also keeps a slip of the hand from writing over an input.
  if (/\.(?!png$)[a-z]\w*$/i.test(output)) command.error('error: the output is a PNG, so its name must end in .png');
  for (const path of [pathOf(0), stats]) if (path) await checkWritable(path);

  const frames = await forEachFrame(inputs, flags, async (renderer, scene, options, frame) => {
    const drawn = await renderer.render(scene, options);
    await writePng(pathOf(frame), drawn);
    return drawn.stats;
  });
  if (stats) await writeWhole(stats, `${JSON.stringify({ frames }, null, 2)}\n`);
}
