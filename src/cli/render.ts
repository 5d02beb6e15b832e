import type { Command } from 'commander';
import { checkWritable, writeWhole } from '../node/output.ts';
import { writePng } from '../node/png.ts';
import { overlaySvg } from '../scene/overlay/svg.ts';
import { forEachFrame } from './frames.ts';
import type { SceneOptions } from './options.ts';

interface RenderFlags extends SceneOptions {
  readonly output: string;
  readonly stats?: string;
  readonly overlay?: string;
  readonly embed: boolean;
}

const FRAME_NUMBER = /%(0\d)?d/g;

export async function render(inputs: string[], flags: RenderFlags, command: Command): Promise<void> {
  const { output, stats, orbit, overlay, embed } = flags;
  const pathOf = (name: string, frame: number): string =>
    orbit ? name.replace(FRAME_NUMBER, (_, digits = '0') => String(frame).padStart(Number(digits), '0')) : name;
  for (const [what, name] of Object.entries({ 'the output': output, '--overlay': overlay })) {
    if (name && orbit && orbit > 1 && pathOf(name, 0) === pathOf(name, 1))
      command.error(`error: with --orbit, ${what} needs %d or %04d in its name, for the frame`);
  }
  // This also keeps a slip of the hand from writing over an input.
  if (/\.(?!png$)[a-z]\w*$/i.test(output)) command.error('error: the output is a PNG, so its name must end in .png');
  if (overlay && !/\.svg$/i.test(overlay)) command.error('error: --overlay is an SVG, so its name must end in .svg');
  for (const path of [pathOf(output, 0), overlay && pathOf(overlay, 0), stats]) if (path) await checkWritable(path);

  const frames = await forEachFrame(inputs, flags, async (renderer, scene, options, frame) => {
    const drawn = await renderer.render(scene, { ...options, overlay: !overlay });
    await writePng(pathOf(output, frame), drawn, embed ? scene : { ...scene, recipe: undefined });
    if (overlay) await writeWhole(pathOf(overlay, frame), overlaySvg(scene, { embedFont: true }));
    return drawn.stats;
  });
  if (stats) await writeWhole(stats, `${JSON.stringify({ frames }, null, 2)}\n`);
}
