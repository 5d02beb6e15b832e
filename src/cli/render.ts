import type { Command } from 'commander';
import { frameName, isNumbered, videoFormatOf } from '../node/film/names.ts';
import { createRenderer, type Renderer } from '../node/index.ts';
import { openSource } from '../node/open-source.ts';
import { writeWhole } from '../node/output.ts';
import { Watcher } from '../node/stamps.ts';
import { type LoadOptions, type OpenedScene, openScene } from '../scene/load.ts';
import { withOverrides } from '../scene/overrides.ts';
import { type Outline, outlineSchema } from '../scene/schema.ts';
import { validated } from '../scene/validate.ts';
import { once } from '../scene/warnings.ts';
import { lossesOf } from './losses.ts';
import { Progress } from './progress.ts';
import { checkNumbered, checkUsage, type RenderFlags } from './render/usage.ts';
import type { Drawn, Work } from './render/work.ts';
import { warn } from './terminal.ts';

export async function render(inputs: string[], flags: RenderFlags, command: Command): Promise<void> {
  const { output, stats, overlay, embed, shard } = flags;
  await checkUsage(inputs, flags, command);
  const format = videoFormatOf(output);
  // A share only draws, perhaps on a machine with no ffmpeg.
  const encoder =
    format && !shard ? await (await import('../node/film/video.ts')).encoderFor(output, format) : undefined;

  const { opened, options, watcher, outline } = await openInputs(inputs, flags, command);
  const isFilm = outline.film || format || (isNumbered(output) && (await hasTimes(opened, options)));
  let renderer: Renderer | undefined;
  const work: Work = {
    flags,
    progress: new Progress(),
    async renderer() {
      renderer ??= await createRenderer();
      return renderer;
    },
    job: async () => (await import('../node/film/job.ts')).jobOf(opened, options, watcher, [Boolean(overlay), embed]),
  };
  let frames: Drawn[];
  try {
    if (!isFilm) {
      const { scene } = await opened.naming(() => opened.load(options));
      // To a name with a number in it, a still is frame 0.
      const named = { ...flags, output: frameName(output, 0), overlay: overlay && frameName(overlay, 0) };
      frames = await (await import('./render/still.ts')).renderStill(scene, { ...work, flags: named });
    } else {
      const film = await (await import('../scene/animation/film.ts')).filmOf(opened, options);
      if (film.frames > 1) checkNumbered('for a film', flags, command);
      frames = await (await import('./render/film.ts')).renderFilm(film, encoder, work);
    }
  } finally {
    work.progress.stop();
    renderer?.destroy();
  }
  for (const loss of lossesOf(outline, frames)) warn(`the picture is not exact: ${loss}`);
  if (stats) await writeWhole(stats, `${JSON.stringify({ frames }, null, 2)}\n`);
}

async function hasTimes(opened: OpenedScene, options: LoadOptions): Promise<boolean> {
  const { probe } = await import('../scene/animation/film.ts');
  return Boolean((await opened.naming(() => probe(opened, options))).scene.times);
}

/** Checks all that can be checked without reading data. */
export async function openInputs(inputs: string[], flags: RenderFlags, command: Command): Promise<OpenedInputs> {
  const { size, field, orbit } = flags;
  const set = { ...(size && { size }), ...(orbit && { 'film.frames': orbit, 'film.orbit': 360 }), ...flags.set };
  const options = { set, field, turning: orbit === 1 ? false : undefined, warn: once(warn) };
  const watcher = new Watcher();
  const opened = await openScene(async (location) => watcher.watch(await openSource(location)), inputs, options);
  const outline = await opened.naming(async () => validated(outlineSchema, withOverrides(opened.recipe.scene, set)));
  if (outline.film && outline.film.frames !== 1)
    checkNumbered('the scene has a film, which --set film=null leaves out; for that', flags, command);
  return { opened, options, watcher, outline };
}

interface OpenedInputs {
  readonly opened: OpenedScene;
  readonly options: LoadOptions;
  readonly watcher: Watcher;
  readonly outline: Outline;
}
