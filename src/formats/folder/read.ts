import { fileError } from '../../data/errors.ts';
import type { Opened } from '../opened.ts';
import type { Input } from '../reader.ts';
import { baseName } from '../siblings.ts';
import type { Folder } from '../source.ts';
import { filesBelow, filesIn } from './entries.ts';
import { SLICE_NAME } from './names.ts';

/** TRX, a DICOM series or a stack of images; or, with none at its top, a series in one of its folders. */
export async function readFolder(input: Input): Promise<Opened> {
  const folder = input.source.folder as Folder;
  const files = await filesIn(folder);
  if ([/^header\.json$/, /^positions\./].every((name) => files.some((file) => name.test(baseName(file)))))
    return (await import('../trx.ts')).readTrx(input);
  const { readDicomFiles } = await import('../dicom/read.ts');
  const slices = files.filter(({ name }) => SLICE_NAME.test(name));
  const others = files.filter(({ name }) => !SLICE_NAME.test(name));
  const series = await readDicomFiles(input, others);
  if (series) return series;
  // One image among other things may be a logo or a preview.
  const nested = slices.length > 1 ? undefined : await readDicomFiles(input, await filesBelow(folder));
  if (nested) return nested;
  if (slices.length) return (await import('./slices.ts')).readSlices(input, slices);
  throw fileError(folder.name, 'is a folder, with no DICOM images, TIFF or PNG slices, or Zarr store in it');
}
