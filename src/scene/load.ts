import { version } from '../../package.json';
import type { LayerData } from '../data/dataset.ts';
import { fileError, InterlumeError, messageOf } from '../data/errors.ts';
import type { Dataset } from '../data/handle.ts';
import { isObjectTable } from '../formats/objects/table.ts';
import type { ByteSource } from '../formats/source.ts';
import { printable } from '../formats/text.ts';
import { isUrl } from '../formats/url-source.ts';
import { Continuity, loadMoment, type MomentRequest, withStamps } from './animation/moment.ts';
import { openWithSeries } from './animation/series.ts';
import { TimedSources } from './animation/timed-sources.ts';
import { type Composition, composeScene } from './compose.ts';
import { fittingExaggeration, weatherKeys } from './geography/setting.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import { type Overrides, withDefaults, withOverrides } from './overrides.ts';
import { holdsDataset, type Recipe, readRecipe } from './recipe.ts';
import type { Scene } from './scene.ts';
import { isSceneFile, readSceneFile } from './scene-file.ts';
import { outlineSchema, type SceneDescription } from './schema.ts';
import { checkOverlap } from './segmentation.ts';
import { isDataset, type OpenSource, type Sources } from './sources.ts';
import { validated } from './validate.ts';

/** A scene file, a PNG that carries one, a description, or data (files or datasets) that gets its look and camera by itself. */
export type SceneInput = string | Dataset | readonly (string | Dataset)[] | SceneDescription;

export interface LoadOptions {
  /** Changes to the scene before it is checked, such as `{ 'layers.0.opacity': 0.5 }`. */
  readonly set?: Overrides;
  /** The `field` of every layer whose data has it. */
  readonly field?: string;
  /** @internal Whether the camera will orbit, so that an automatic one keeps a map in view, and stays centred beside a legend. */
  readonly turning?: boolean;
  /** Hears of whatever a file holds that is not drawn. */
  readonly warn?: (message: string) => void;
}

export async function loadSceneWith(open: OpenSource, input: SceneInput, options: LoadOptions = {}): Promise<Scene> {
  const { naming, load } = await openScene(open, input, options);
  return (await naming(() => load(options))).scene;
}

/** An input that has been told from the other kinds. What one load has read, the next does not read again. */
export interface OpenedScene {
  readonly recipe: Recipe;
  /** The name of the scene file, if there is one. */
  readonly file?: string;
  /** As the scene's sources are opened. */
  readonly open: OpenSource;
  /** Those that the loads so far have opened. */
  locations(): string[];
  load(options: ReloadOptions): Promise<SceneParts>;
  /** Puts the scene file's name before a fault in a key. */
  naming<Result>(work: () => Promise<Result>): Promise<Result>;
}

export interface ReloadOptions extends LoadOptions, Pick<MomentRequest, 'variants'>, Pick<Composition, 'camera'> {}

export async function openScene(openFile: OpenSource, input: SceneInput, options: LoadOptions): Promise<OpenedScene> {
  const open: OpenSource = (location) => openWithSeries(openFile, location);
  if (typeof input === 'object' && !isDataset(input) && !Array.isArray(input))
    return opened({ scene: input as Recipe['scene'] }, new Inputs(open));
  const items = [input].flat() as (string | LayerData)[];
  const files = new Map<string, ByteSource>();
  for (const item of items) if (typeof item === 'string') files.set(item, await open(item));
  for (const file of files.values()) {
    if ('series' in file) continue;
    const carried = await readRecipe(file);
    if (!carried && !(await isSceneFile(file))) continue;
    if (items.length > 1) throw fileError(file.name, 'is a scene file, and so must be the only input');
    if (carried && carried.version !== version)
      options.warn?.(`${file.name}: Interlume ${printable(String(carried.version))} drew it, and this is ${version}`);
    const beside: OpenSource = (location) =>
      openWithSeries((path) => (isUrl(path) ? openFile(path) : file.sibling(path)), location);
    // A figure is often moved away from its data.
    const besideOrHere: OpenSource = (location) =>
      beside(location).catch((error) => open(location).catch(() => Promise.reject(lostBy(file, error))));
    const recipe = carried ?? { scene: (await readSceneFile(file)) as Recipe['scene'] };
    return opened(recipe, new Inputs(carried ? besideOrHere : beside), file.name);
  }
  const tables: string[] = [];
  for (const [location, file] of files) if (!('series' in file) && (await isObjectTable(file))) tables.push(location);
  const data = items.filter((item) => !tables.includes(item as string));
  const inputs = new Inputs(async (location) => files.get(location) ?? open(location));
  const stores = data.filter((item) => typeof item === 'string' && files.get(item)?.store) as string[];
  const labelLayers = (await labelImagesOf(stores, inputs.sources(options))).map((source) => ({ source, labels: {} }));
  const layers = [...data.map((source) => ({ source })), ...labelLayers];
  return opened({ scene: { render: { antialias: 2 }, layers }, automatic: { tables } }, inputs);
}

function opened(recipe: Recipe, inputs: Inputs, file?: string): OpenedScene {
  const naming: OpenedScene['naming'] = (work) =>
    work().catch((error) => {
      const aboutKey = file && error instanceof InterlumeError && error.kind === 'scene';
      throw aboutKey ? new InterlumeError('scene', `${file}: ${error.message}`, { cause: error }) : error;
    });
  return {
    recipe,
    file,
    open: inputs.open,
    locations: () => [...inputs.files.keys()],
    naming,
    load: (options) => loadParts(recipe, inputs, options),
  };
}

/** A scene's sources, and the name under which each was found. */
class Inputs {
  readonly open: OpenSource;
  readonly continuity: Continuity;
  readonly files = new Map<string, string>();

  constructor(open: OpenSource, continuity = new Continuity()) {
    this.continuity = continuity;
    this.open = async (location) => {
      const file = await continuity.keeper.file(location, location, () => open(location));
      this.files.set(location, file.name);
      return file;
    };
  }

  sources({ warn }: LoadOptions): Sources {
    return new TimedSources(this.open, warn, this.continuity.keeper);
  }
}

function lostBy(figure: ByteSource, error: unknown): InterlumeError {
  const cure = 'draw it from the folder of its data, or --set the source';
  return fileError(figure.name, `was drawn from data that is not at hand (${messageOf(error)}); ${cure}`);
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

/** A scene with what it was made from, for a program that edits it. */
export interface SceneParts {
  readonly scene: Scene;
  readonly loaded: readonly LoadedLayer[];
  readonly sources: Sources;
}

/** A `continuity` must be a new one once any file has changed. */
export function loadPartsWith(
  open: OpenSource,
  scene: Recipe['scene'],
  options: LoadOptions & { readonly continuity?: Continuity },
): Promise<SceneParts> {
  return loadParts({ scene }, new Inputs((location) => openWithSeries(open, location), options.continuity), options);
}

async function loadParts(recipe: Recipe, inputs: Inputs, options: ReloadOptions): Promise<SceneParts> {
  const { automatic } = recipe;
  const { open, continuity, files } = inputs;
  const { set = {}, field = recipe.field, turning, variants } = options;
  const warn = options.warn && once(options.warn);
  let description = withOverrides(recipe.scene, set);
  const { looks, time } = validated(outlineSchema, description);
  const isAutomatic = Boolean(automatic) || looks === 'automatic';
  const tables = automatic?.tables ?? [];
  const named = (await Promise.all(tables.map((table) => inputs.sources({ warn }).table(table)))).flat();
  const request = { open, continuity, field, named, automatic: isAutomatic, warn, variants };
  const { loaded, standIns, sources, times, defaults } = await loadMoment(description, request);
  if (automatic) checkSegmentations(loaded, tables);

  const reach = [...loaded.filter(({ index }) => !standIns.some((other) => other.index === index)), ...standIns];
  const weather = automatic && weatherKeys(reach);
  if (weather) {
    description = withOverrides({ ...weather, ...recipe.scene }, set);
    const { camera, geography } = validated(outlineSchema, description);
    // A stated camera is meant for the stated constants.
    const fitted =
      geography.exaggeration ?? (camera.position || camera.target ? 1 : fittingExaggeration(geography, reach));
    description = withOverrides(description, { 'geography.exaggeration': fitted });
  }
  description = withStamps(withDefaults(description, defaults), time, times);
  const composition = { automatic: isAutomatic, turning, standIns, camera: options.camera, warn };
  const scene = { ...(await composeScene(validated(outlineSchema, description), loaded, composition)), times };
  const again = { scene: description as Recipe['scene'], field, automatic, files };
  return { scene: holdsDataset(description) ? scene : { ...scene, recipe: again }, loaded, sources };
}

/** A file may be read for several moments, and says the same each time. */
export function once(warn: (message: string) => void): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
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
  /** The step of a volume or of a series of files, from 0. */
  readonly time?: number;
}

export async function loadDataWith(open: OpenSource, location: string, options: DataOptions = {}): Promise<LayerData> {
  const sources = new Inputs((path) => openWithSeries(open, path)).sources(options);
  return (await sources.get(location, undefined, undefined, options.field)).read(options.field, options.time);
}
