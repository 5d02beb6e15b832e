import { fileError } from '../../data/errors.ts';
import { type Input, warnAbout } from '../reader.ts';
import { baseName } from '../siblings.ts';
import type { ByteSource } from '../source.ts';
import { counted, quote } from '../text.ts';

export const SLICE_NAME = /\.(tiff?|png)(\.gz)?$/i;
export const DICOM_NAME = /\.(dcm|dicom|ima)(\.gz)?$/i;
const MOST_LISTED = 6;

/** A file's name, with # for each number. */
export function patternOf(file: ByteSource): string {
  return baseName(file).toLowerCase().replace(/\d+/g, '#');
}

/** The files that are one stack, by their names: alike but for one number. With no two alike, all of them. */
export function sequenceAmong(input: Input, files: readonly ByteSource[]): readonly ByteSource[] {
  const groups = new Map<string, ByteSource[]>();
  for (const file of files) {
    const pattern = patternOf(file);
    const group = groups.get(pattern) ?? [];
    groups.set(pattern, group);
    group.push(file);
  }
  const sequences = [...groups].filter(([, group]) => group.length > 1);
  if (sequences.length === 0) return files;
  if (sequences.length > 1) {
    const listed = sequences.slice(0, MOST_LISTED).map(([pattern, group]) => `${quote(pattern)} (${group.length})`);
    throw fileError(input.source.name, `holds several stacks, which each need a folder: ${listed.join(', ')}`);
  }
  const [[pattern, sequence]] = sequences;
  const rest = files.length - sequence.length;
  if (rest) warnAbout(input, `left out ${counted(rest, 'image')} not named like ${quote(pattern)}`);
  checkNumbers(input, sequence);
  return sequence;
}

function checkNumbers(input: Input, files: readonly ByteSource[]): void {
  const numbers = files.map((file) => baseName(file).match(/\d+/g)?.map(Number) ?? []);
  const changing = numbers[0]
    .map((_, at) => numbers.map((row) => row[at]))
    .filter((column) => new Set(column).size > 1);
  // A running number may have a time of day beside it. Numbers that all repeat count two things, such as depth and channel.
  const running = changing.find((column) => new Set(column).size === files.length);
  if (!running) {
    const [first, last] = [files[0], files[files.length - 1]].map((file) => quote(baseName(file)));
    throw fileError(
      input.source.name,
      `its names, from ${first} to ${last}, count more than slices; give each stack a folder`,
    );
  }
  const steps = running.slice(1).map((number, at) => number - running[at]);
  const least = steps.reduce((a, b) => Math.min(a, b));
  const gap = steps.findIndex((step) => step !== least);
  if (gap < 0) return;
  const [before, after] = [gap, gap + 1].map((at) => quote(baseName(files[at])));
  warnAbout(input, `slices may be missing between ${before} and ${after}; those that are there are stacked evenly`);
}
