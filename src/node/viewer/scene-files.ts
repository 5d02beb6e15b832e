import { realpath, stat } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import type { ByteSource } from '../../formats/source.ts';
import { isUrl } from '../../formats/url-source.ts';
import { openWithSeries } from '../../scene/animation/series.ts';
import { locationsIn } from '../../scene/locations.ts';
import { type Overrides, withOverrides } from '../../scene/overrides.ts';
import { readRecipe } from '../../scene/recipe.ts';
import { isSceneFile, readSceneFile } from '../../scene/scene-file.ts';
import type { OpenSource } from '../../scene/sources.ts';
import { openFile } from '../file-source.ts';
import { followSiblings } from './siblings.ts';

/** git-annex keeps a dataset's files there, and puts links in their places. */
const ANNEX = `${sep}.git${sep}annex${sep}objects${sep}`;

/** Which files belong to a scene, and so may be given out. */
export class SceneFiles {
  /** The inputs that are scene files, whose changes the page should follow. */
  readonly scenes = new Set<string>();
  private readonly files = new Set<string>();
  /** With all that lies in them. */
  private readonly folders = new Set<string>();
  /** Of these, only the entries that are allowed by themselves. */
  private readonly listings = new Set<string>();
  private readonly named = new Set<string>();
  private searches: AsyncGenerator<void>[] = [];
  private searching: Promise<unknown> = Promise.resolve();
  /** What `--set` names. It is found as the scene's own sources are. */
  private readonly setLocations: readonly string[];

  constructor(set: Overrides = {}) {
    this.setLocations = Object.entries(set).flatMap(([path, value]) =>
      locationsIn({ scene: withOverrides({}, { [path]: value }) }),
    );
  }

  /** Allows an input and all that it names, and gives its full path. Only an input that cannot be opened is an error. */
  async add(input: string): Promise<string> {
    if (isUrl(input)) return input;
    const file = await openWithSeries(openFile, input);
    const path = resolve(file.name);
    const recipe = await readRecipe(file).catch(() => undefined);
    if (file.series || (!recipe && !(await isSceneFile(file)))) {
      await this.addData(openFile, input);
      await this.addNamed(openFile, this.setLocations);
      return path;
    }
    this.files.add(key(path));
    this.scenes.add(path);
    const scene = recipe?.scene ?? (await readSceneFile(file).catch(() => undefined));
    const open: OpenSource = (location) =>
      file.sibling(location).catch((error) => (recipe ? openFile(location) : Promise.reject(error)));
    await this.addNamed(open, [...locationsIn({ scene }), ...(recipe?.automatic?.tables ?? []), ...this.setLocations]);
    return path;
  }

  /** When each file that was named last changed, by which the page knows what to read again. */
  async stamps(): Promise<Record<string, number>> {
    const stampOf = async (path: string): Promise<[string, number]> => [
      path,
      (await stat(path).catch(() => undefined))?.mtimeMs ?? 0,
    ];
    return Object.fromEntries(await Promise.all([...this.named].map(stampOf)));
  }

  /** `path` is absolute, with no dots in it. */
  async holds(path: string): Promise<boolean> {
    if (this.knows(path)) return true;
    const search = this.searching.then(async () => {
      while (this.searches.length && !this.knows(path)) if ((await this.searches[0].next()).done) this.searches.shift();
      return this.knows(path);
    });
    this.searching = search;
    return search;
  }

  knows(path: string): boolean {
    return this.files.has(key(path)) || this.listings.has(key(path)) || this.folderOf(path) !== undefined;
  }

  /** Whether a link in a folder of the scene leads to something that is not the scene's. */
  async leadsAway(path: string): Promise<boolean> {
    const folder = this.folderOf(path);
    if (folder === undefined || this.files.has(key(path))) return false;
    const [real, root] = await Promise.all([realpath(path), realpath(folder)]);
    return real !== root && !real.startsWith(root + sep) && !real.includes(ANNEX);
  }

  private async addNamed(open: OpenSource, locations: readonly string[]): Promise<void> {
    for (const location of locations) if (!isUrl(location)) await this.addData(open, location).catch(() => undefined);
  }

  /** A file, a folder, or all steps of a series. */
  private async addData(open: OpenSource, location: string): Promise<void> {
    let listed: string | undefined;
    const allowed = (source: ByteSource): ByteSource => {
      this.allow(source);
      // A series may have its number in the name of a folder.
      for (
        let folder = dirname(resolve(source.name));
        listed && folder.startsWith(listed + sep);
        folder = dirname(folder)
      )
        this.listings.add(key(folder));
      return { ...source, sibling: async (path) => allowed(await source.sibling(path)) };
    };
    const { series } = await openWithSeries(async (wanted) => {
      const source = await open(wanted);
      // The folder in which numbered files are looked for holds other things too.
      if (wanted === location || !/[/\\]$/.test(wanted)) return allowed(source);
      listed = resolve(source.name);
      this.listings.add(key(listed));
      return source;
    }, location);
    for (const step of series?.times.keys() ?? []) await series?.open(step).catch(() => undefined);
  }

  private folderOf(path: string): string | undefined {
    if (this.folders.has(key(path))) return path;
    return dirname(path) === path ? undefined : this.folderOf(dirname(path));
  }

  private allow(source: ByteSource): void {
    const path = resolve(source.name);
    this.named.add(path);
    if (source.store || source.folder) {
      this.folders.add(key(path));
      return;
    }
    this.files.add(key(path));
    this.searches.push(
      followSiblings(source, {
        file: (other) => this.files.add(key(resolve(other))),
        listing: (other) => this.listings.add(key(resolve(other))),
      }),
    );
  }
}

/** An "é" may be one character in the scene and two on disk. */
function key(path: string): string {
  return path.normalize();
}
