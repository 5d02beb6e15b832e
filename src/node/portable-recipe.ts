import { basename, dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import { isUrl, publicUrl } from '../formats/url-source.ts';
import { type Recipe, withPaths } from '../scene/recipe.ts';
import type { Scene } from '../scene/scene.ts';

/** What the PNG at `path` carries. Undefined where some of the scene's data came from memory. */
export function portableRecipe({ recipe, size, camera }: Scene, path: string): Recipe | undefined {
  if (!recipe) return undefined;
  const portable = withPaths(recipe, (name) => (isUrl(name) ? publicUrl(name) : portablePath(name, dirname(path))));
  // In one order, so that a figure that is drawn again is the same file.
  const keys = Object.entries({ version: 1, ...portable.scene, size, camera, film: undefined }).sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return { ...portable, scene: Object.fromEntries(keys) };
}

/** From the figure's folder, or else from the working one. A way that leads through the root would give a path away. */
function portablePath(name: string, folder: string): string {
  const file = resolve(name);
  const ways = [resolve(folder), resolve()].flatMap((start) => {
    const way = relative(start, file);
    const [climb] = /^(\.\.[/\\])*/.exec(way) ?? [''];
    return isAbsolute(way) || resolve(start, climb) === parse(file).root ? [] : [way || '.'];
  });
  return (ways[0] ?? basename(file)).split(sep).join('/');
}
