interface Destroyable {
  destroy(): void;
}

/** Hands a buffer or texture to the cache entry that is being made. */
export type Own = <Resource extends Destroyable>(resource: Resource) => Resource;

interface Entry {
  readonly inputs: readonly unknown[];
  readonly value: unknown;
  readonly owned: readonly Destroyable[];
  used: boolean;
  /** Whether the last scene that was no draft used it. */
  held?: boolean;
}

/** Keeps what was made from a scene's data for as long as the following scenes use it. */
export class Uploads {
  private readonly entries = new Map<unknown, Entry[]>();

  /** Makes the value unless it was made from identical inputs. The first input should be the most telling one. */
  get<Value>(inputs: readonly unknown[], make: (own: Own) => Value): Value {
    const siblings = this.entries.get(inputs[0]) ?? [];
    this.entries.set(inputs[0], siblings);
    const same = (other: Entry): boolean =>
      other.inputs.length === inputs.length && other.inputs.every((input, at) => Object.is(input, inputs[at]));
    const entry = siblings.find(same) ?? siblings[siblings.push(makeEntry(inputs, make)) - 1];
    entry.used = true;
    return entry.value as Value;
  }

  /** Frees all that was not asked for since the last sweep; but after a draft, nothing of the scene that it stands for. */
  sweep(afterDraft = false): void {
    for (const [first, siblings] of this.entries) {
      const kept: Entry[] = [];
      for (const entry of siblings) {
        if (!afterDraft) entry.held = entry.used;
        if (entry.used || entry.held) kept.push(entry);
        else destroyAll(entry.owned);
        entry.used = false;
      }
      if (kept.length) this.entries.set(first, kept);
      else this.entries.delete(first);
    }
  }

  destroy(): void {
    for (const entry of [...this.entries.values()].flat()) destroyAll(entry.owned);
    this.entries.clear();
  }
}

function makeEntry(inputs: readonly unknown[], make: (own: Own) => unknown): Entry {
  const owned: Destroyable[] = [];
  const own: Own = (resource) => {
    owned.push(resource);
    return resource;
  };
  try {
    return { inputs, value: make(own), owned, used: true };
  } catch (error) {
    destroyAll(owned);
    throw error;
  }
}

function destroyAll(resources: readonly Destroyable[]): void {
  for (const resource of resources) resource.destroy();
}
