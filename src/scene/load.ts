import type { LayerData } from '../data/dataset.ts';
import { InterlumeError, within } from '../data/errors.ts';
import type { Dataset } from '../data/handle.ts';
import type { Continuity, MomentRequest } from './animation/moment.ts';
import { withSeries } from './animation/series.ts';
import type { Composition } from './compose.ts';
import { SceneFiles } from './load/files.ts';
import { identify } from './load/input.ts';
import { loadParts } from './load/parts.ts';
import type { LoadedLayer } from './looks/loaded.ts';
import type { Overrides } from './overrides.ts';
import type { Recipe } from './recipe.ts';
import type { Scene } from './scene.ts';
import type { SceneDescription } from './schema.ts';
import type { OpenSource, Sources } from './sources.ts';

// The ways to load a scene. load/input.ts makes a recipe of any input, and load/parts.ts a scene of a recipe.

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

/** A scene with what it was made from, for a program that edits it. */
export interface SceneParts {
  readonly scene: Scene;
  readonly loaded: readonly LoadedLayer[];
  readonly sources: Sources;
}

export interface ReloadOptions extends LoadOptions, Pick<MomentRequest, 'variants'>, Pick<Composition, 'camera'> {}

export async function openScene(open: OpenSource, input: SceneInput, options: LoadOptions): Promise<OpenedScene> {
  const { recipe, files, file } = await identify(open, input, options.warn);
  return {
    recipe,
    file,
    open: files.open,
    locations: () => [...files.names.keys()],
    load: (again) => loadParts(recipe, files, again),
    naming: (work) =>
      work().catch((error) => {
        throw file && error instanceof InterlumeError && error.kind === 'scene' ? within(file, error) : error;
      }),
  };
}

/** A `continuity` must be a new one once any file has changed. */
export function loadPartsWith(
  open: OpenSource,
  scene: Recipe['scene'],
  options: LoadOptions & { readonly continuity?: Continuity },
): Promise<SceneParts> {
  return loadParts({ scene }, new SceneFiles(withSeries(open), options.continuity), options);
}

export interface DataOptions extends Pick<LoadOptions, 'warn'> {
  /** Of a volume: the channel by name or number, or the volume by number. */
  readonly field?: string;
  /** The step of a volume or of a series of files, from 0. */
  readonly time?: number;
}

export async function loadDataWith(open: OpenSource, location: string, options: DataOptions = {}): Promise<LayerData> {
  const sources = new SceneFiles(withSeries(open)).sources(options.warn);
  return (await sources.get(location, undefined, undefined, options.field)).read(options.field, options.time);
}
