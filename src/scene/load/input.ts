import { version } from '../../../package.json';
import type { LayerData } from '../../data/dataset.ts';
import { fileError, type InterlumeError, messageOf } from '../../data/errors.ts';
import { isObjectTable } from '../../formats/objects/table.ts';
import type { ByteSource } from '../../formats/source.ts';
import { printable } from '../../formats/text.ts';
import { isUrl } from '../../formats/url-source.ts';
import { withSeries } from '../animation/series.ts';
import type { SceneInput } from '../load.ts';
import { type Recipe, readRecipe } from '../recipe.ts';
import { isSceneFile, readSceneFile } from '../scene-file.ts';
import { isDataset, type OpenSource, type Sources } from '../sources.ts';
import type { Warn } from '../warnings.ts';
import { SceneFiles } from './files.ts';

/** What any kind of input comes to. */
export interface Identified {
  readonly recipe: Recipe;
  readonly files: SceneFiles;
  /** The name of the scene file, if there is one. */
  readonly file?: string;
}

/** Tells a description, a scene file, a PNG that carries a scene, and data from each other. */
export async function identify(openFile: OpenSource, input: SceneInput, warn: Warn | undefined): Promise<Identified> {
  const open = withSeries(openFile);
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input))
    return { recipe: { scene: input as Recipe['scene'] }, files: new SceneFiles(open) };

  const items = [input].flat() as (string | LayerData)[];
  const given = new Map<string, ByteSource>();
  for (const item of items) if (typeof item === 'string') given.set(item, await open(item));
  for (const file of given.values()) {
    if ('series' in file) continue;
    const carried = await readRecipe(file);
    if (!carried && !(await isSceneFile(file))) continue;
    if (items.length > 1) throw fileError(file.name, 'is a scene file, and so must be the only input');
    if (carried && carried.version !== version)
      warn?.(`${file.name}: Interlume ${printable(String(carried.version))} drew it, and this is ${version}`);
    return carried ? ofFigure(openFile, file, carried) : ofSceneFile(openFile, file);
  }
  return ofData(open, items, given, warn);
}

async function ofSceneFile(openFile: OpenSource, file: ByteSource): Promise<Identified> {
  const scene = (await readSceneFile(file)) as Recipe['scene'];
  return { recipe: { scene }, files: new SceneFiles(beside(openFile, file)), file: file.name };
}

/** A figure is often moved away from its data, so that is also looked for from the working directory. */
function ofFigure(openFile: OpenSource, figure: ByteSource, recipe: Recipe): Identified {
  const [near, here] = [beside(openFile, figure), withSeries(openFile)];
  const open: OpenSource = (location) =>
    near(location).catch((error) => here(location).catch(() => Promise.reject(lostBy(figure, error))));
  return { recipe, files: new SceneFiles(open), file: figure.name };
}

function beside(openFile: OpenSource, file: ByteSource): OpenSource {
  return withSeries((path) => (isUrl(path) ? openFile(path) : file.sibling(path)));
}

function lostBy(figure: ByteSource, error: unknown): InterlumeError {
  const cure = 'draw it from the folder of its data, or --set the source';
  return fileError(figure.name, `was drawn from data that is not at hand (${messageOf(error)}); ${cure}`);
}

/** A layer for each item that is no colour table. `given` has those that are files. */
async function ofData(
  open: OpenSource,
  items: readonly (string | LayerData)[],
  given: ReadonlyMap<string, ByteSource>,
  warn: Warn | undefined,
): Promise<Identified> {
  const files = new SceneFiles(async (location) => given.get(location) ?? open(location));
  const tables: string[] = [];
  for (const [location, file] of given) if (!('series' in file) && (await isObjectTable(file))) tables.push(location);
  const data = items.filter((item) => !tables.includes(item as string));
  const stores = data.filter((item) => typeof item === 'string' && given.get(item)?.store) as string[];
  const labelImages = await labelImagesOf(stores, files.sources(warn));
  const layers = [...data.map((source) => ({ source })), ...labelImages.map((source) => ({ source, labels: {} }))];
  return { recipe: { scene: { render: { antialias: 2 }, layers }, automatic: { tables } }, files };
}

/** The segmentations inside the OME-Zarr images among the inputs, but for those that are inputs themselves. */
async function labelImagesOf(locations: readonly string[], sources: Sources): Promise<string[]> {
  const rootOf = (location: string): string => location.replace(/[/\\](zarr\.json|\.zattrs)?$/, '');
  const found: string[] = [];
  for (const location of locations) {
    for (const path of await (await sources.get(location)).labelImages()) found.push(`${rootOf(location)}/${path}`);
  }
  return found.filter((location) => !locations.map(rootOf).includes(location));
}
