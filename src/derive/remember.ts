import type { Geometry } from '../data/geometry.ts';
import { cached, identityOf } from '../data/memo.ts';

/** Geometry, with what its user should know of it. */
export interface Derived<Part extends Geometry = Geometry> {
  readonly parts: readonly Part[];
  readonly notes?: readonly string[];
}

interface Shelf {
  readonly results: Map<string, WeakRef<Derived>>;
  latest?: Derived;
}

const shelves = new WeakMap<object, Shelf>();
/** Keeps a result for as long as a scene holds any of its parts. */
const owners = new WeakMap<Geometry, Derived>();

/**
 * The same result for the same `inputs` (by identity) and `keys` (by value), so that a renderer knows it again.
 * Of results that no scene holds, only the latest of the first input is kept: a value that is dragged piles up nothing.
 */
export async function remember<Result extends Derived>(
  inputs: readonly (object | undefined)[],
  keys: unknown,
  make: () => Result | Promise<Result>,
): Promise<Result> {
  const first = inputs[0] as object;
  const shelf = cached(shelves, first, (): Shelf => ({ results: new Map() }));
  const key = JSON.stringify([inputs.map((input) => input && identityOf(input)), keys]);
  const result = (shelf.results.get(key)?.deref() as Result | undefined) ?? (await make());
  for (const [other, held] of shelf.results) if (!held.deref()) shelf.results.delete(other);
  shelf.results.set(key, new WeakRef(result));
  shelf.latest = result;
  for (const part of result.parts) owners.set(part, result);
  return result;
}
