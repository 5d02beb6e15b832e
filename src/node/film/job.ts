import { dirname, extname, relative, resolve, sep } from 'node:path';
import { openData } from '../../formats/open.ts';
import { isUrl } from '../../formats/url-source.ts';
import type { Series, SeriesSource } from '../../scene/animation/series.ts';
import type { LoadOptions, OpenedScene } from '../../scene/load.ts';
import { withOverrides } from '../../scene/overrides.ts';
import { digestOf, filesBelow, mapped, type Stamp, Watcher } from '../stamps.ts';

/**
 * Changes with anything that changes a pixel: the scene, its data and Interlume. `watcher` has seen the scene being
 * loaded. `flags` is whatever else bears on the files.
 */
export async function jobOf(
  opened: OpenedScene,
  options: LoadOptions,
  watcher: Watcher,
  flags: unknown,
): Promise<Stamp> {
  const { scene, automatic, field } = opened.recipe;
  for (const location of opened.locations()) {
    const { series }: SeriesSource = await opened.open(location);
    if (!series) continue;
    const names = await mapped(series.times, async (_, step) => (await series.open(step)).name);
    for (const companion of await companionsOf(series, names)) watcher.seen.set(companion, isUrl(companion));
  }
  // What the scene file says counts, and not how it is spaced.
  if (opened.file) watcher.seen.delete(opened.file);
  const { digest, blind } = await watcher.stamp();
  const description = withOverrides(scene, options.set ?? {});
  return { digest: digestOf([description, automatic, options.field ?? field, flags, digest]), blind };
}

/**
 * The files that steps name in turn, such as the pieces of a `.pvtu`. Only to read every step would tell exactly which,
 * so all files count that end like those of the first step, and lie no deeper.
 */
async function companionsOf(series: Series, steps: readonly string[]): Promise<string[]> {
  const probe = new Watcher();
  const first = probe.watch(await series.open(0));
  await openData(first, { fields: [] });
  const named = [...probe.seen.keys()].filter((name) => name !== first.name);
  if (!named.length) return [];
  // A server lists nothing, so its other steps' files cannot be watched. Their folder counts as a store.
  if (named.some(isUrl)) return [new URL('.', named[0]).href];
  const root = [...named, ...steps].reduce(
    (common, name) => {
      let folder = common;
      while (relative(folder, resolve(name)).split(sep)[0] === '..') folder = dirname(folder);
      return folder;
    },
    dirname(resolve(named[0])),
  );
  const depth = named.reduce((most, name) => Math.max(most, relative(root, resolve(name)).split(sep).length - 1), 0);
  const endings = new Set(named.map(extname));
  return (await filesBelow(root, depth)).filter((name) => endings.has(extname(name)));
}
