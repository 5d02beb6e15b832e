const shelves = new WeakMap<object, Map<string, { readonly stated: string; readonly value: unknown }>>();

/**
 * The same value while a key of the scene says the same of the same data. So a scene that is loaded again with another
 * time or camera costs no pass over the points, and a renderer knows it again.
 */
export function latest<Value>(data: object, key: string, keys: unknown, make: () => Value): Value {
  const shelf = shelves.get(data) ?? new Map();
  shelves.set(data, shelf);
  const stated = JSON.stringify([keys]);
  if (shelf.get(key)?.stated !== stated) shelf.set(key, { stated, value: make() });
  return shelf.get(key).value;
}
