import { fileError } from '../../data/errors.ts';
import type { Channel } from '../../data/pyramid.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { checkHolds, cutShort } from '../bytes/content.ts';
import { isCount } from '../bytes/numbers.ts';
import { type LengthUnit, lengthUnit } from '../length-units.ts';
import { counted, quote } from '../text.ts';
import type { Directory } from './directories.ts';
import { type Page, pageOf, rowBytes, UNCOMPRESSED } from './page.ts';

/** How a file's pages make volumes. */
export interface Stack {
  readonly slices: number;
  /** Pages for one slice. Each may have several samples. */
  readonly channels: number;
  readonly steps: number;
  readonly spacing: Vec3;
  readonly origin?: Vec3;
  readonly unit?: string;
  readonly slope?: number;
  readonly intercept?: number;
  /** By channel. */
  readonly hints?: readonly Partial<Channel>[];
  /** Whether a palette only says how to show measured values. */
  readonly measured?: boolean;
  /** Where the pages are spread over several. */
  readonly files?: number;
  pageAt(slice: number, channel: number, step: number): Promise<Page>;
}

/** Voxel sizes, all in the unit of the first. One that is not stated is as large as the first. */
export function sizesInOneUnit(
  sizes: readonly (number | undefined)[],
  units: readonly (string | undefined)[],
): Pick<Stack, 'spacing' | 'unit'> {
  const known = units.map((unit) => lengthUnit(unit));
  const first = Math.abs(sizes[0] || 1);
  const inFirst = (unit?: LengthUnit): number => (unit && known[0] ? unit.millimetres / known[0].millimetres : 1);
  const [x, y, z] = sizes.map((size, axis) => (size ? Math.abs(size) * inFirst(known[axis]) : first));
  return { spacing: [x, y, z], unit: sizes[0] ? known[0]?.name : undefined };
}

export function countIn(file: string, name: string, text: string | undefined, usual: number, least = 1): number {
  const count = Number(text ?? usual);
  if (!isCount(count) || count < least) throw fileError(file, `its ${name} of ${quote(String(text))} is not valid`);
  return count;
}

/** Past 4 GB, ImageJ and tifffile write one directory, with all the planes after each other behind it. */
export async function planesOf(
  directories: readonly Directory[],
  count: number,
): Promise<(plane: number) => Promise<Page>> {
  if (directories.length >= count) return (plane) => pageOf(directories[plane]);
  const page = await pageOf(directories[0]);
  const { content } = page.directory;
  if (directories.length > 1 || page.compression !== UNCOMPRESSED || page.tiled) {
    throw cutShort(content.name, `it has ${counted(directories.length, 'page')} of the ${count} that it states`);
  }
  const size = rowBytes(page) * page.height * (page.planar ? page.samples : 1);
  checkHolds(content, (await page.directory.number('StripOffsets', 0)) + count * size);
  return async (plane) => ({ ...page, shift: plane * size });
}

/** The width and the height of a pixel, in the unit that the resolution counts by. */
export async function pixelSizeOf(directory: Directory): Promise<(number | undefined)[]> {
  const fractions = [await directory.numbers('XResolution'), await directory.numbers('YResolution')];
  return fractions.map(([pixels, units = 1]) => (pixels > 0 && units > 0 ? units / pixels : undefined));
}
