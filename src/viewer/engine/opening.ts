import { type LoadOptions, loadPartsWith, openScene } from '../../scene/load.ts';
import { withLocations } from '../../scene/locations.ts';
import { withOverrides } from '../../scene/overrides.ts';
import type { LoadedRecipe } from '../../scene/recipe.ts';
import type { Scene } from '../../scene/scene.ts';
import { type Description, type Keys, withValueAt } from '../description.ts';
import { dropOf, isPlace } from '../places.ts';
import { inputsIn } from './inputs.ts';
import type { Library } from './library.ts';

export interface Opened {
  readonly description: Description;
  /** Whether the inputs were data, and not a scene file or a picture that carries one. */
  readonly isData: boolean;
  readonly inputs: readonly string[];
}

export interface DescribeOptions extends Pick<LoadOptions, 'set' | 'field'> {
  /** Of the picture, for data that comes with no scene. */
  readonly size: readonly [number, number];
  /** Files that must be read anew. */
  readonly changed?: readonly string[];
}

/** The mark of a series, once it has been made part of a URL. */
const ESCAPED_NUMBER = /%25(?=(0\d)?d)/;

/**
 * Opens inputs as `interlume render` would, and gives a description that needs nothing else to draw the same.
 * A drop, named by its folder, stands for the files in it.
 */
export async function describe(
  library: Library,
  given: readonly string[],
  { size, set, field: wanted }: DescribeOptions,
): Promise<Opened> {
  const inputs: string[] = [];
  for (const place of given) inputs.push(...(dropOf(place) === place ? await inputsIn(library, place) : [place]));
  const { recipe, file, naming, load } = await openScene(library.open, inputs, {});
  const { scene } = await naming(() => load({ set, field: wanted }));
  const { scene: completed, files, field, automatic } = scene.recipe as LoadedRecipe;
  // Weather data has been given its map. A scene file must keep its `{time}`, and what it leaves open.
  const stated = automatic ? completed : (withOverrides(recipe.scene, set ?? {}) as Keys);
  const placeOf = (location: string): string =>
    [files.get(location) ?? location].find(isPlace) ??
    library.siblingOf(inputs[0], location).replace(ESCAPED_NUMBER, '%');
  const { $schema, ...keys } = withLocations(stated, placeOf);
  let description: Description = { version: 1, ...(automatic && { looks: 'automatic', size }), layers: [], ...keys };

  description = withTables(description, scene, automatic?.tables.map(placeOf) ?? []);
  // `--field` is no key of a scene, so each layer that heeds it must state it.
  const { loaded = [] } = field === undefined ? {} : await loadPartsWith(library.open, description, { field });
  for (const { index, keys: own } of loaded)
    if (own.field === field) description = withValueAt(description, ['layers', index, 'field'], field);
  return { description, isData: file === undefined, inputs };
}

/** Colour tables that came among the data go to the segmentations in turn, and the first to any that are left. */
function withTables(description: Description, { layers }: Scene, tables: readonly string[]): Description {
  if (!tables.length) return description;
  const labelled = new Set(layers.flatMap((layer) => (layer.type === 'volume' && layer.labels ? layer.index : [])));
  return [...labelled].reduce(
    (named, index, at) => withValueAt(named, ['layers', index, 'labels', 'names'], tables[at] ?? tables[0]),
    description,
  );
}
