import { fileError } from '../data/errors.ts';
import { checkLimit, LIMITS } from '../data/limits.ts';
import type { ByteSource } from '../formats/source.ts';
import { withLocations } from './locations.ts';
import { isDataset } from './sources.ts';

/** All that it takes to load a scene again. A PNG carries it as JSON, in a text chunk. */
export interface Recipe {
  /** The description, with all overrides. */
  readonly scene: Readonly<Record<string, unknown>>;
  readonly field?: string;
  /** For data that came with no scene: the colour tables that were among it. */
  readonly automatic?: { readonly tables: readonly string[] };
}

/** A recipe as it was loaded. `files` gives the name by which the host knows each path that stands in it. */
export interface LoadedRecipe extends Recipe {
  readonly files: ReadonlyMap<string, string>;
}

export const RECIPE_KEYWORD = 'Interlume scene';

const PNG_SIGNATURE = '\x89PNG';
/** Text chunks come early. An image has thousands of others, which are not walked through. */
const MOST_CHUNKS = 64;

export function holdsDataset(value: unknown): boolean {
  return isDataset(value) || (typeof value === 'object' && value !== null && Object.values(value).some(holdsDataset));
}

/** The recipe with each of its paths put another way. */
export function withPaths({ scene, field, automatic, files }: LoadedRecipe, rewrite: (name: string) => string): Recipe {
  const moved = (location: string): string => (files.has(location) ? rewrite(files.get(location) as string) : location);
  const { $schema, layers = [], ...others } = scene;
  return {
    scene: { ...others, ...withLocations({ layers }, moved) },
    field,
    automatic: automatic && { tables: automatic.tables.map(moved) },
  };
}

/** The recipe that a PNG carries, with the version that wrote it. Undefined for any other file. */
export async function readRecipe(file: ByteSource): Promise<(Recipe & { readonly version?: string }) | undefined> {
  const textOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes);
  if (file.store || textOf(await file.read(0, 4)) !== PNG_SIGNATURE) return undefined;
  const start = `tEXt${RECIPE_KEYWORD}\0`;
  for (let at = 8, chunk = 0; at + 12 <= file.size && chunk < MOST_CHUNKS; chunk++) {
    const head = await file.read(at, 4 + start.length);
    const length = new DataView(head.buffer, head.byteOffset).getUint32(0);
    if (textOf(head.subarray(4)) === start) {
      checkLimit(file.name, 'bytes of scene', length, LIMITS.headerBytes);
      return parsed(file.name, await file.read(at + head.length, Math.max(length + 4 - start.length, 0)));
    }
    at += 12 + length;
  }
  return undefined;
}

function parsed(name: string, bytes: Uint8Array): Recipe {
  const damaged = fileError(name, 'carries a scene that is damaged');
  let recipe: Partial<Recipe> | null;
  try {
    recipe = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged;
  }
  const tables = recipe?.automatic ? recipe.automatic.tables : [];
  const texts = Array.isArray(tables) && [recipe?.field ?? '', ...tables].every((text) => typeof text === 'string');
  if (!recipe?.scene || typeof recipe.scene !== 'object' || !texts) throw damaged;
  return recipe as Recipe;
}
