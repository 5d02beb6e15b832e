// Data never changes, so what follows from it is kept beside it, for as long as it lives. A scene that is loaded again
// then costs no pass over its data, and gets the same objects, by which a renderer knows what it has uploaded.

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a `Map` or a `WeakMap` has for a key, which is made if it is not there yet. */
export function cached<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  const value = store.get(key) ?? make();
  store.set(key, value);
  return value;
}

const identities = new WeakMap<object, number>();
let identified = 0;

/** A number that stands for this very object in a key made of text. */
export function identityOf(data: object): number {
  return cached(identities, data, () => identified++);
}

const shelves = new WeakMap<object, Map<string, { readonly stated: string; readonly value: unknown }>>();

/** For what also depends on `keys`, by value. A `slot` holds only its latest, so dragging a value piles up nothing. */
export function latest<Value>(data: object, slot: string, keys: unknown, make: () => Value): Value {
  const shelf = cached(shelves, data, () => new Map());
  const stated = JSON.stringify([keys]);
  if (shelf.get(slot)?.stated !== stated) shelf.set(slot, { stated, value: make() });
  return shelf.get(slot)?.value as Value;
}
