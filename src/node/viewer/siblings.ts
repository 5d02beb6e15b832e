import { isDicom, SIGNATURE_BYTES } from '../../formats/dicom/signature.ts';
import { openData } from '../../formats/open.ts';
import type { ByteSource, Folder } from '../../formats/source.ts';

/** What a reader turns out to need besides the file that it was given. */
export interface Needs {
  file(path: string): void;
  /** A folder that it looks through. */
  listing(path: string): void;
}

/**
 * Only a file's reader knows which others belong to it, so this runs that reader and tells what it opens. It yields
 * after each step, since the caller may by then have what it was looking for.
 */
export async function* followSiblings(file: ByteSource, needs: Needs): AsyncGenerator<void> {
  const opened = new Set<string>();
  const found = (source: ByteSource): ByteSource => {
    opened.add(source.name);
    needs.file(source.name);
    return watched(source);
  };
  const watched = (source: ByteSource): ByteSource => ({
    ...source,
    sibling: async (path) => found(await source.sibling(path)),
    parent: source.parent && searched(source.parent),
    folder: source.folder && searched(source.folder),
  });
  // A DICOM file's series lies among whatever else its folder holds, and that is no part of the scene.
  const searched = (folder: Folder): Folder => ({
    name: folder.name,
    list() {
      needs.listing(folder.name);
      return folder.list();
    },
    async open(entry) {
      const source = await folder.open(entry);
      return isDicom(await source.read(0, SIGNATURE_BYTES)) ? found(source) : watched(source);
    },
  });

  try {
    const data = await openData(watched(file));
    yield;
    if (data.kind !== 'volume' || !opened.size) return;
    // A header may list a file for each slice, and those are opened as they are read.
    const { dims, volumes } = data.header;
    const before = opened.size;
    await data.readSlab(dims[2] - 1, 1, volumes - 1);
    if (opened.size === before) return;
    for (let slice = 0; slice < dims[2] * volumes; slice++) {
      yield;
      await data.readSlab(slice % dims[2], 1, Math.floor(slice / dims[2]));
    }
  } catch {
    // The page meets the same fault, and shows it.
  }
}
