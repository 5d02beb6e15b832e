import { fileError, InterlumeError } from '../../data/errors.ts';
import { checkLimit } from '../../data/limits.ts';
import { contentOf } from '../bytes/inflate.ts';
import { filesBelow, filesIn } from '../folder/entries.ts';
import { DICOM_NAME, patternOf } from '../folder/names.ts';
import type { GridReader } from '../opened.ts';
import { MOST_PLANES } from '../planes.ts';
import { type Input, warnAbout } from '../reader.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { counted } from '../text.ts';
import { type DicomFile, readDicomFile } from './file.ts';
import { framesOf, sliceCount } from './frames.ts';
import { type Stack, seriesOf, severalSeries, stacksOf } from './series.ts';
import { isDicom, SIGNATURE_BYTES } from './signature.ts';
import { volumeOf } from './volume.ts';

/** The series that a file belongs to, as far as it lies in the file's folder. */
export async function readDicom(input: Input): Promise<GridReader> {
  const { source } = input;
  const { parent } = source;
  if (parent && /^dicomdir$/i.test(baseName(source))) {
    const found = await readDicomFiles(input, await filesBelow(parent));
    if (found) return found;
  }
  const file = await readDicomFile(source);
  if (!file.pixels)
    throw fileError(source.name, 'has no pixels: it is cut short, or is DICOM of another kind than an image');
  checkLimit(source.name, 'frames', sliceCount(file), MOST_PLANES);
  const own = framesOf(file);
  // Slices with no place, or no series, have nothing to tell that they belong together.
  const alone = !parent || !own[0].position || !seriesOf(own[0]);
  const beside = alone ? [] : (await filesIn(parent)).filter((other) => baseName(other) !== baseName(source));
  const others = await imagesAmong(beside, (error) => warnAbout(input, `left out ${error.message}`), [source]);
  const mates = others.filter(
    ({ attributes }) => attributes.text('SeriesInstanceUID') === file.attributes.text('SeriesInstanceUID'),
  );
  const stacks = stacksIn(input, [file, ...mates]).filter((stack) => stack.some((frame) => frame.file === file));
  return volumeOf(input, largest(input, stacks));
}

/** Undefined where there is no DICOM image among a folder's files. */
export async function readDicomFiles(input: Input, files: readonly ByteSource[]): Promise<GridReader | undefined> {
  const images = await imagesAmong(files, (error) => {
    throw error;
  });
  const stacks = stacksIn(input, images);
  if (stacks.length === 0) return undefined;
  // Many scanners put an overview of the slices' places into the series itself.
  const oneSeries = stacks.every(([frame]) => seriesOf(frame) === seriesOf(stacks[0][0]));
  const volumes = stacks.filter((stack) => stack.length > 1).length;
  if (stacks.length > 1 && !(oneSeries && volumes === 1)) throw severalSeries(input.source.name, stacks);
  return volumeOf(input, largest(input, stacks));
}

function stacksIn({ source }: Input, files: readonly DicomFile[]): Stack[] {
  const frames = files.reduce((sum, file) => sum + sliceCount(file), 0);
  checkLimit(source.name, 'frames', frames, MOST_PLANES);
  return stacksOf(files.flatMap(framesOf));
}

function largest(input: Input, stacks: readonly Stack[]): Stack {
  const [stack, ...rest] = stacks.toSorted((a, b) => b.length - a.length);
  if (rest.length) warnAbout(input, `left out ${counted(rest.flat().length, 'image')} of another size or orientation`);
  return stack;
}

/** A file that is not DICOM is passed over, unless it is named as the images are. `known` has been read already. */
async function imagesAmong(
  files: readonly ByteSource[],
  onDamage: (error: Error) => void,
  known: readonly ByteSource[] = [],
): Promise<DicomFile[]> {
  const images: DicomFile[] = [];
  const others: ByteSource[] = [];
  for (const source of files) {
    try {
      // Archives beside the images are none of this reader's business, sound or not.
      const bytes = await (await contentOf(source)).read(0, SIGNATURE_BYTES).catch(() => new Uint8Array());
      if (isDicom(bytes)) images.push(...(await imageIn(source)));
      else others.push(source);
    } catch (error) {
      if (!(error instanceof InterlumeError)) throw error;
      onDamage(error);
    }
  }
  const patterns = new Set([...known, ...images.map(({ source }) => source)].map(patternOf));
  for (const source of others) {
    if (DICOM_NAME.test(source.name) || patterns.has(patternOf(source)))
      onDamage(fileError(source.name, source.size ? 'does not begin as DICOM does' : 'is empty'));
  }
  return images;
}

async function imageIn(source: ByteSource): Promise<DicomFile[]> {
  const file = await readDicomFile(source);
  if (file.pixels) return [file];
  if (file.attributes.number('BitsAllocated')) throw fileError(source.name, 'is cut short: it ends before its pixels');
  return [];
}
