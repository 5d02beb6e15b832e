/** Keeps the values that were last used, up to a total weight. The newest stays whatever it weighs. */
export class Recent<Value> {
  private readonly entries = new Map<string, { readonly value: Value; readonly weight: number }>();
  private room: number;

  constructor(capacity: number) {
    this.room = capacity;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) this.set(key, entry.value, entry.weight);
    return entry?.value;
  }

  set(key: string, value: Value, weight: number): void {
    this.delete(key);
    this.room -= weight;
    for (const oldest of this.entries.keys()) {
      if (this.room >= 0) break;
      this.delete(oldest);
    }
    this.entries.set(key, { value, weight });
  }

  delete(key: string): void {
    this.room += this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}

/** Callers share one load of a key. A load that fails is forgotten, so that it can be tried again. */
export function loadOnce<Value>(
  recent: Recent<Promise<Value>>,
  key: string,
  weight: number,
  load: () => Promise<Value>,
): Promise<Value> {
  const known = recent.get(key);
  if (known) return known;
  const loading = load();
  recent.set(key, loading, weight);
  loading.catch(() => recent.delete(key));
  return loading;
}
