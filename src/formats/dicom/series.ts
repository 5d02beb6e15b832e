import { fileError, type InterlumeError } from '../../data/errors.ts';
import { length, subtract } from '../../math/vec3.ts';
import { counted, printable, quote } from '../text.ts';
import type { Name } from './attributes.ts';
import { type Frame, isCine } from './frames.ts';
import { mosaicOf } from './mosaic.ts';

const ALIKE: readonly Name[] = ['Rows', 'Columns', 'SamplesPerPixel'];
/** Files round directions and spacings to a few digits. */
const ROUNDING = 1e-3;
/** A series with more orientations than this turns from image to image, and its further ones are not compared. */
const MOST_COMPARED = 64;
const MOST_LISTED = 40;

/** Frames of one series, size and orientation. */
export type Stack = readonly Frame[];

export function seriesOf({ file }: Frame): string {
  return file.attributes.text('SeriesInstanceUID') || file.attributes.text('SeriesNumber');
}

export function stacksOf(frames: readonly Frame[]): Stack[] {
  const groups = new Map<string, Frame[][]>();
  for (const frame of frames) {
    const { file } = frame;
    // Each film is a thing of its own, unless it has a place among others.
    const film = !frame.position && isCine(file) && file.source.name;
    const sizes = [mosaicOf(file)?.across, ...ALIKE.map((name) => file.attributes.number(name))];
    const key = [seriesOf(frame), film, !frame.position, sizes].join();
    const stacks = groups.get(key) ?? [];
    groups.set(key, stacks);
    const stack = stacks.slice(0, MOST_COMPARED).find(([first]) => areParallel(first, frame));
    if (stack) stack.push(frame);
    else stacks.push([frame]);
  }
  return [...groups.values()].flat();
}

function areParallel(a: Frame, b: Frame): boolean {
  return [0, 1].every(
    (axis) =>
      Math.abs(a.spacing[axis] / b.spacing[axis] - 1) < ROUNDING &&
      (!a.directions || !b.directions || length(subtract(a.directions[axis], b.directions[axis])) < ROUNDING),
  );
}

export function severalSeries(folder: string, stacks: readonly Stack[]): InterlumeError {
  const numberOf = ([{ file }]: Stack): number => file.attributes.number('SeriesNumber') || 0;
  const listed = stacks
    .toSorted((a, b) => numberOf(a) - numberOf(b))
    .slice(0, MOST_LISTED)
    .map((stack) => {
      const { source, attributes } = stack[0].file;
      const description = attributes.text('SeriesDescription');
      const title = [
        `series ${numberOf(stack)}`,
        printable(attributes.text('Modality')),
        description && quote(description),
      ];
      return `${source.name} (${title.filter(Boolean).join(' ')}, ${counted(stack.length, 'image')})`;
    });
  if (stacks.length > listed.length) listed.push('…');
  return fileError(folder, `holds ${stacks.length} DICOM series; give a file of the one to open: ${listed.join('; ')}`);
}
