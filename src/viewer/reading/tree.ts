import { fileError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import { type ByteSource, type Folder, folderSource } from '../../formats/source.ts';
import { holdsZarr, METADATA_FILE, type Store, storeSource } from '../../formats/store.ts';
import { beside, folderOf } from '../places.ts';

/** Files in folders, by their places. */
export interface Tree {
  /** Why a file is not there. */
  readonly lack: string;
  /** A file's size. */
  stat(place: string): Promise<number | 'folder' | undefined>;
  list(place: string): Promise<readonly string[]>;
  /** As a store reads. */
  read: Store['read'];
}

/** A file, a folder or a Zarr store. `open` finds the files that it names. */
export async function openInTree(
  tree: Tree,
  place: string,
  open: (place: string) => Promise<ByteSource>,
): Promise<ByteSource> {
  const size = await tree.stat(place);
  if (size === undefined) throw fileError(place, tree.lack);
  const sibling = (path: string): Promise<ByteSource> => open(beside(place, path));
  const folderAt = (name: string): Folder => ({
    name,
    list: () => tree.list(name),
    open: (entry) => open(`${name}/${entry}`),
  });
  if (size === 'folder' || METADATA_FILE.test(place)) {
    const name = size === 'folder' ? place : folderOf(place);
    const store: Store = { name, read: (key, extent) => tree.read(`${name}/${key}`, extent) };
    if (await holdsZarr(store)) return storeSource(store, sibling);
  }
  if (size === 'folder') return folderSource(folderAt(place), sibling);
  const read: ByteSource['read'] = async (offset, wanted) => {
    const length = Math.min(wanted, size - offset);
    const bytes = length > 0 ? await tree.read(place, { offset, length }) : new Uint8Array();
    if (!bytes) throw fileError(place, tree.lack);
    return bytes;
  };
  return { name: place, size, read, sibling, parent: folderAt(folderOf(place)) };
}

/** The files that were dropped on the page, or picked. */
export function droppedTree(files: ReadonlyMap<string, Blob>): Tree {
  const folders = new Map<string, Set<string>>();
  for (let place of files.keys()) {
    for (; place.includes('/'); place = folderOf(place)) {
      const folder = folderOf(place);
      folders.set(folder, (folders.get(folder) ?? new Set()).add(place.slice(folder.length + 1)));
    }
  }
  return {
    lack: 'is not among the files that were opened; drop or pick it together with the file that names it',
    stat: async (place) => files.get(place)?.size ?? (folders.has(place) ? 'folder' : undefined),
    list: async (place) => [...(folders.get(place) ?? [])],
    async read(place, extent) {
      const file = files.get(place);
      if (!file) return undefined;
      if (typeof extent === 'number') checkLimit(place, 'bytes', file.size, extent);
      const part = typeof extent === 'number' ? file : file.slice(extent.offset).slice(0, extent.length);
      const bytes = await part.arrayBuffer().catch(() => {
        throw fileError(place, 'can no longer be read; it may have changed since it was opened');
      });
      return new Uint8Array(bytes);
    },
  };
}
