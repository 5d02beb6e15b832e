import { fileError } from '../../data/errors.ts';
import { loadMoment } from '../animation/moment.ts';
import { withStamps } from '../animation/stamps.ts';
import { composeScene } from '../compose.ts';
import { fittingExaggeration, weatherKeys } from '../geography/setting.ts';
import type { ReloadOptions, SceneParts } from '../load.ts';
import { type LoadedLayer, withStandIns } from '../looks/loaded.ts';
import { type Overrides, withDefaults, withOverrides } from '../overrides.ts';
import { holdsDataset, type Recipe } from '../recipe.ts';
import { outlineSchema } from '../schema.ts';
import { checkOverlap } from '../segmentation.ts';
import { validated } from '../validate.ts';
import { once } from '../warnings.ts';
import type { SceneFiles } from './files.ts';

/** Reads a recipe's layers at its time, and composes the scene. */
export async function loadParts(recipe: Recipe, files: SceneFiles, options: ReloadOptions): Promise<SceneParts> {
  const { set = {}, field = recipe.field, turning, variants, camera } = options;
  const warn = options.warn && once(options.warn);
  const stated = withOverrides(recipe.scene, set);
  const { looks, time } = validated(outlineSchema, stated);
  const automatic = Boolean(recipe.automatic) || looks === 'automatic';

  const tables = recipe.automatic?.tables ?? [];
  const named = (await Promise.all(tables.map((table) => files.sources(warn).table(table)))).flat();
  const request = { open: files.open, continuity: files.continuity, field, named, automatic, warn, variants };
  const { loaded, standIns, sources, times, defaults } = await loadMoment(stated, request);
  if (recipe.automatic) checkSegmentations(loaded, tables);

  const chart = recipe.automatic && asWeatherChart(recipe.scene, set, withStandIns(loaded, standIns));
  const description = withStamps(withDefaults(chart ?? stated, defaults), time, times) as Recipe['scene'];
  const outline = validated(outlineSchema, description);
  const scene = { ...(await composeScene(outline, loaded, { automatic, turning, standIns, camera, warn })), times };
  const again = { scene: description, field, automatic: recipe.automatic, files: files.names };
  return { scene: holdsDataset(description) ? scene : { ...scene, recipe: again }, loaded, sources };
}

/** The description with a map and its overrides. Undefined unless some layer is of weather. */
function asWeatherChart(scene: Recipe['scene'], set: Overrides, layers: readonly LoadedLayer[]): unknown {
  const weather = weatherKeys(layers);
  if (!weather) return undefined;
  const description = withOverrides({ ...weather, ...scene }, set);
  const { camera, geography } = validated(outlineSchema, description);
  // A stated camera is meant for the stated constants.
  const exaggeration =
    geography.exaggeration ?? (camera.position || camera.target ? 1 : fittingExaggeration(geography, layers));
  return withOverrides(description, { 'geography.exaggeration': exaggeration });
}

/** Files that were given together are meant to belong together. */
function checkSegmentations(layers: readonly LoadedLayer[], tables: readonly string[]): void {
  const [scan, ...otherScans] = layers.filter(({ hasScan }) => hasScan);
  for (const { key, segmentation } of layers) {
    if (segmentation && scan?.data.kind === 'volume' && !otherScans.length)
      checkOverlap(key, segmentation, scan.name, scan.data);
  }
  if (tables.length && !layers.some(({ segmentation }) => segmentation)) {
    throw fileError(tables[0], 'is a table of names and colours, but no input is a segmentation');
  }
}
