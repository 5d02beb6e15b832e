import { version } from '../../package.json';
import type { LayerData } from '../data/dataset.ts';
import { fileError, InterlumeError } from '../data/errors.ts';
import { isObjectTable } from '../formats/objects/table.ts';
import type { ByteSource } from '../formats/source.ts';
import { printable } from '../formats/text.ts';
import { isUrl } from '../formats/url-source.ts';
import { composeScene } from './compose.ts';
import { fittingExaggeration, weatherKeys } from './geography/setting.ts';
import { loadLayers } from './load-layers.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import { type Overrides, withOverrides } from './overrides.ts';
import { holdsDataset, type Recipe, readRecipe } from './recipe.ts';
import type { Scene } from './scene.ts';
import { isSceneFile, readSceneFile } from './scene-file.ts';
import { outlineSchema, type SceneDescription } from './schema.ts';
import { checkOverlap } from './segmentation.ts';
import { isDataset, type OpenSource, Sources } from './sources.ts';
import { validated } from './validate.ts';

/** A scene file, a PNG that carries one, a description, or data (files or datasets) that gets its look and camera by itself. */
export type SceneInput = string | LayerData | readonly (string | LayerData)[] | SceneDescription;

export interface LoadOptions {
  /** Changes to the scene before it is checked, such as `{ 'layers.0.opacity': 0.5 }`. */
  readonly set?: Overrides;
  /** The `field` of every layer whose data has it. */
  readonly field?: string;
  /** Whether the camera will orbit, so that an automatic one keeps a map in view, and stays centred beside a legend. */
  readonly turning?: boolean;
  /** Hears of whatever a file holds that is not drawn. */
  readonly warn?: (message: string) => void;
}

export async function loadSceneWith(open: OpenSource, input: SceneInput, options: LoadOptions = {}): Promise<Scene> {
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input))
    return load({ scene: input as Recipe['scene'] }, new Inputs(open, options), options);
  const items = [input].flat() as (string | LayerData)[];
  const files = new Map<string, ByteSource>();
  for (const item of items) if (typeof item === 'string') files.set(item, await open(item));
  for (const file of files.values()) {
    const carried = await readRecipe(file);
    if (!carried && !(await isSceneFile(file))) continue;
    if (items.length > 1) throw fileError(file.name, 'is a scene file, and so must be the only input');
    if (carried && carried.version !== version)
      options.warn?.(`${file.name}: Interlume ${printable(String(carried.version))} drew it, and this is ${version}`);
    const beside: OpenSource = (location) => (isUrl(location) ? open(location) : file.sibling(location));
    // A figure is often moved away from its data.
    const besideOrHere: OpenSource = (location) =>
      beside(location).catch((error) => open(location).catch(() => Promise.reject(error)));
    const recipe = carried ?? { scene: (await readSceneFile(file)) as Recipe['scene'] };
    return load(recipe, new Inputs(carried ? besideOrHere : beside, options), options).catch((error) => {
      const aboutKey = error instanceof InterlumeError && error.kind === 'scene';
      throw aboutKey ? new InterlumeError('scene', `${file.name}: ${error.message}`, { cause: error }) : error;
    });
  }
  const tables: string[] = [];
  for (const [location, file] of files) if (await isObjectTable(file)) tables.push(location);
  const data = items.filter((item) => !tables.includes(item as string));
  const inputs = new Inputs(async (location) => files.get(location) ?? open(location), options);
  const labelLayers = (await labelImagesOf(data, inputs.sources)).map((source) => ({ source, labels: {} }));
  const layers = [...data.map((source) => ({ source })), ...labelLayers];
  return load({ scene: { render: { antialias: 2 }, layers }, automatic: { tables } }, inputs, options);
}

/** A scene's sources, and the name under which each was found. */
class Inputs {
  readonly sources: Sources;
  readonly files = new Map<string, string>();

  constructor(open: OpenSource, { warn }: LoadOptions) {
    this.sources = new Sources(async (location) => {
      const file = await open(location);
      this.files.set(location, file.name);
      return file;
    }, warn);
  }
}

/** The segmentations inside the OME-Zarr images among the inputs, but for those that are inputs themselves. */
async function labelImagesOf(inputs: readonly (string | LayerData)[], sources: Sources): Promise<string[]> {
  const locations = inputs.filter((input) => typeof input === 'string');
  const rootOf = (location: string): string => location.replace(/[/\\](zarr\.json|\.zattrs)?$/, '');
  const found: string[] = [];
  for (const location of locations) {
    for (const path of await (await sources.get(location)).labelImages()) found.push(`${rootOf(location)}/${path}`);
  }
  return found.filter((location) => !locations.map(rootOf).includes(location));
}

/** A scene with what it was made from, for a program that edits it. */
export interface SceneParts {
  readonly scene: Scene;
  readonly loaded: readonly LoadedLayer[];
  readonly sources: Sources;
}

export function loadPartsWith(open: OpenSource, scene: Recipe['scene'], options: LoadOptions): Promise<SceneParts> {
  return loadParts({ scene }, new Inputs(open, options), options);
}

async function load(recipe: Recipe, inputs: Inputs, options: LoadOptions): Promise<Scene> {
  return (await loadParts(recipe, inputs, options)).scene;
}

async function loadParts(recipe: Recipe, { sources, files }: Inputs, options: LoadOptions): Promise<SceneParts> {
  const { automatic } = recipe;
  const { set = {}, field = recipe.field, turning, warn } = options;
  let description = withOverrides(recipe.scene, set);
  let outline = validated(outlineSchema, description);
  const tables = automatic?.tables ?? [];
  const named = (await Promise.all(tables.map((table) => sources.table(table)))).flat();
  const loaded = await loadLayers(outline, sources, field, named);
  if (automatic) checkSegmentations(loaded, tables);

  const weather = automatic && weatherKeys(loaded);
  if (weather) {
    description = withOverrides({ ...weather, ...recipe.scene }, set);
    const { camera, geography } = validated(outlineSchema, description);
    // A stated camera is meant for the stated constants.
    const fitted =
      geography.exaggeration ?? (camera.position || camera.target ? 1 : fittingExaggeration(geography, loaded));
    description = withOverrides(description, { 'geography.exaggeration': fitted });
    outline = validated(outlineSchema, description);
  }
  const looks = { automatic: Boolean(automatic) || outline.looks === 'automatic', turning, warn };
  const scene = await composeScene(outline, loaded, looks);
  const again = { scene: description as Recipe['scene'], field, automatic, files };
  return { scene: holdsDataset(description) ? scene : { ...scene, recipe: again }, loaded, sources };
}

/** Files that were given together are meant to belong together. */
function checkSegmentations(layers: readonly LoadedLayer[], tables: readonly string[]): void {
  const scans = layers.filter(({ hasScan }) => hasScan);
  for (const { key, segmentation } of layers) {
    const [scan] = scans;
    if (segmentation && scans.length === 1 && scan.data.kind === 'volume')
      checkOverlap(key, segmentation, scan.name, scan.data);
  }
  if (tables.length && !layers.some(({ segmentation }) => segmentation)) {
    throw fileError(tables[0], 'is a table of names and colours, but no input is a segmentation');
  }
}

export interface DataOptions extends Pick<LoadOptions, 'warn'> {
  /** Of a volume: the channel by name or number, or the volume by number. */
  readonly field?: string;
  readonly time?: number;
}

export async function loadDataWith(open: OpenSource, location: string, options: DataOptions = {}): Promise<LayerData> {
  return (await new Sources(open, options.warn).get(location)).read(options.field, options.time);
}
