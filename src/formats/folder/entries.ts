import { InterlumeError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import { MOST_PLANES } from '../planes.ts';
import type { ByteSource, Folder } from '../source.ts';
import { DICOM_NAME, SLICE_NAME } from './names.ts';

/** Discs and archives nest series by patient, study and date. A link may lead round in a circle. */
const DEEPEST = 8;
const NATURAL = new Intl.Collator('en', { numeric: true });

/** In natural order, where 2 comes before 10, and without hidden ones such as those that macOS adds. */
async function entriesOf(folder: Folder): Promise<ByteSource[]> {
  const names = (await folder.list()).filter((name) => !/^(\.|__MACOSX$)/.test(name));
  checkLimit(folder.name, 'files', names.length, MOST_PLANES);
  const entries: ByteSource[] = [];
  for (const name of names.sort().sort(NATURAL.compare)) {
    try {
      entries.push(await folder.open(name));
    } catch (error) {
      // An image that cannot be opened is a fault. Any other such entry, a dead link or a pipe, is passed over.
      if (!(error instanceof InterlumeError) || SLICE_NAME.test(name) || DICOM_NAME.test(name)) throw error;
    }
  }
  return entries;
}

export async function filesIn(folder: Folder): Promise<ByteSource[]> {
  return (await entriesOf(folder)).filter((entry) => !entry.folder && !entry.store);
}

/** Those of its folders too. */
export async function filesBelow(top: Folder): Promise<ByteSource[]> {
  const files: ByteSource[] = [];
  let seen = 0;
  async function gather(folder: Folder, depth: number): Promise<void> {
    checkLimit(top.name, 'levels of folders', depth, DEEPEST);
    for (const entry of await entriesOf(folder)) {
      checkLimit(top.name, 'files', ++seen, MOST_PLANES);
      if (entry.folder) await gather(entry.folder, depth + 1);
      else if (!entry.store) files.push(entry);
    }
  }
  await gather(top, 0);
  return files;
}
