import { createHash } from 'node:crypto';
import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { version } from '../../package.json';
import { DEFAULT_TIMEOUT } from '../formats/http.ts';
import { inParallel } from '../formats/parallel.ts';
import type { ByteSource } from '../formats/source.ts';
import { isUrl } from '../formats/url-source.ts';

// Tells whether the data is still that from which earlier work was done.

/** Up to this much is told by its bytes, so that a copy counts as the same. More is told by sizes and times. */
const MOST_BYTES_READ = 64 * 2 ** 20;
const AT_ONCE = 16;
/** What a run or a Slurm job leaves, and no reader takes for a slice. */
const BY_PRODUCT = /\.(svg|mp4|webm|json|sh|log|out|parts|partial)$/i;

export interface Stamp {
  readonly digest: string;
  /** The URLs whose changes would not show in it. */
  readonly blind: readonly string[];
}

/** Notes every file and store that is reached through the sources that it watches. */
export class Watcher {
  /** Whether each is a store. */
  readonly seen = new Map<string, boolean>();
  /** Those that Interlume drew. They are the slices only where there are no others. */
  private readonly pictures: string[] = [];
  private hasOtherSlices = false;

  watch<Source extends ByteSource>(source: Source): Source {
    if (!source.folder) this.seen.set(source.name, Boolean(source.store));
    const [folder, parent] = [source.folder, source.parent].map(
      (listed) => listed && { ...listed, open: async (entry: string) => this.watchListed(await listed.open(entry)) },
    );
    return { ...source, folder, parent, sibling: async (path) => this.watch(await source.sibling(path)) };
  }

  /** A reader of slices looks at every file of their folder, where this very job may be putting its own. */
  private async watchListed(source: ByteSource): Promise<ByteSource> {
    if (source.store || BY_PRODUCT.test(source.name)) return source;
    const start = /\.png$/i.test(source.name) ? Buffer.from(await source.read(0, 96)).toString('latin1') : '';
    if (!/tEXt(Interlume frame|Software\0Interlume)/.test(start)) {
      this.hasOtherSlices ||= !source.folder;
      return this.watch(source);
    }
    this.pictures.push(source.name);
    return source;
  }

  async stamp(): Promise<Stamp> {
    const names = [...this.seen.keys(), ...(this.hasOtherSlices ? [] : this.pictures)].sort();
    const found = new Set<string>();
    for (const name of names.filter((own) => !isUrl(own)))
      for (const path of this.seen.get(name) ? await filesBelow(name) : [name]) found.add(resolve(path));
    const paths = [...found].sort();
    const stats = await mapped(paths, (path) => stat(path).catch(() => undefined));
    const isSmall = stats.reduce((sum, own) => sum + (own?.size ?? 0), 0) <= MOST_BYTES_READ;
    const local = await mapped(paths, async (path, at) => {
      // A copy can keep the time of modification, but not that of the last change.
      if (!isSmall) return [stats[at]?.size, stats[at]?.mtimeMs, stats[at]?.ctimeMs].join(' ');
      return readFile(path).then((bytes) => createHash('sha256').update(bytes).digest('hex'), String);
    });
    const urls = names.filter(isUrl);
    const remote = await mapped(urls, async (url) => (this.seen.get(url) ? undefined : validatorOf(url)));
    const digest = digestOf([paths.map((path) => basename(path)), local, remote]);
    return { digest, blind: urls.filter((_, at) => !remote[at]) };
  }
}

/** Another version may draw or write otherwise, so it is a part of every digest. */
export function digestOf(value: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify([version, value]))
    .digest('hex')
    .slice(0, 32);
}

export async function filesBelow(folder: string, depth = Infinity): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const files: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    const isFolder = entry.isSymbolicLink() ? (await stat(path).catch(() => entry)).isDirectory() : entry.isDirectory();
    // A link may lead round in a circle.
    const left = entry.isSymbolicLink() ? Math.min(depth - 1, 8) : depth - 1;
    if (!isFolder) files.push(path);
    else if (depth > 0) for (const file of await filesBelow(path, left)) files.push(file);
  }
  return files;
}

export async function mapped<Item, Result>(
  items: readonly Item[],
  map: (item: Item, at: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  function* places(): Generator<number> {
    yield* items.keys();
  }
  await inParallel(places(), AT_ONCE, async (at) => {
    results[at] = await map(items[at], at);
  });
  return results;
}

async function validatorOf(url: string): Promise<string | undefined> {
  const answer = await fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(DEFAULT_TIMEOUT) }).catch(
    () => undefined,
  );
  const validator = answer?.ok && (answer.headers.get('etag') ?? answer.headers.get('last-modified'));
  return validator ? `${validator} ${answer.headers.get('content-length')}` : undefined;
}
