import { basename, dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import { version } from '../../package.json';
import { isUrl } from '../formats/url-source.ts';
import { withPaths } from '../scene/recipe.ts';
import type { Scene } from '../scene/scene.ts';

/** The JSON that the PNG at `path` carries, in ASCII. Undefined where some of the scene's data came from memory. */
export function recipeText({ recipe, size, camera }: Scene, path: string): string | undefined {
  if (!recipe) return undefined;
  const portable = withPaths(recipe, (name) => (isUrl(name) ? publicUrl(name) : portablePath(name, dirname(path))));
  // In one order, so that a figure that is drawn again is the same file.
  const keys = Object.entries({ version: 1, ...portable.scene, size, camera, film: undefined }).sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  const json = JSON.stringify({ version, ...portable, scene: Object.fromEntries(keys) });
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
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

/** A password or a signed query must not be published with a figure. */
function publicUrl(name: string): string {
  const { origin, pathname } = new URL(name);
  return origin + pathname;
}
