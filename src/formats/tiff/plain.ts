import { isCount, product } from '../bytes/numbers.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import type { Directory } from './directories.ts';
import { describePage, type Page, pageOf } from './page.ts';
import { pixelSizeOf, planesOf, type Stack } from './stack.ts';

/** In NewSubfileType: a smaller copy of another page, or a mask for one. */
const NO_SLICE = 0b101;

/** Pages as slices, or as the axes that tifffile notes of an array. */
export async function plainStack(input: Input, description: string, directories: readonly Directory[]): Promise<Stack> {
  const pages: Page[] = [];
  for (const directory of directories) {
    if (!pages.length || !((await directory.number('NewSubfileType', 0)) & NO_SLICE))
      pages.push(await pageOf(directory));
  }
  const alike = pages.filter((page) => describePage(page) === describePage(pages[0])).map((page) => page.directory);
  const rest = pages.length - alike.length;
  if (rest) warnAbout(input, `left out ${counted(rest, 'page')} unlike the first, which has ${describePage(pages[0])}`);
  if (alike[0].has('ZeissInfo') || alike[0].has('MetaMorphPlanes')) {
    warnAbout(
      input,
      'the planes and voxel sizes that Zeiss LSM and MetaMorph note are not read; its pages are taken as slices',
    );
  }

  const noted = notedAxes(description, pages[0]);
  const axes =
    noted && product(noted.map(({ size }) => size)) >= alike.length ? noted : [{ role: 'Z', size: alike.length }];
  const sizeOf = (role: string): number => product(axes.map((axis) => (axis.role === role ? axis.size : 1)));
  const planeAt = await planesOf(alike, product(axes.map(({ size }) => size)));
  // A resolution here is one for printing, so only a pixel's shape is taken from it.
  const [x = 1, y = x] = await pixelSizeOf(alike[0]);
  return {
    slices: sizeOf('Z'),
    channels: sizeOf('C'),
    steps: sizeOf('T'),
    spacing: [1, y / x, 1],
    pageAt(Z, C, T) {
      const left: Record<string, number> = { Z, C, T };
      let [plane, stride] = [0, 1];
      for (const { role, size } of axes.toReversed()) {
        plane += (left[role] % size) * stride;
        left[role] = Math.floor(left[role] / size);
        stride *= size;
      }
      return planeAt(plane);
    },
  };
}

/** Those outside a page, the slowest first. Of axes with no names, the last is depth and the others count as time. */
function notedAxes(description: string, page: Page): { role: string; size: number }[] | undefined {
  const shape = /^\{.*?"shape": *\[([\d, ]{1,200})\]/s.exec(description)?.[1].split(',').map(Number) ?? [];
  const names = /"axes": *"(\w+)"/.exec(description)?.[1] ?? '';
  const inPage = page.width * page.height * page.samples;
  const outer = shape.findIndex((_, axis) => product(shape.slice(axis)) === inPage);
  if (outer < 0 || !shape.every((size) => isCount(size) && size > 0)) return undefined;
  const roles = shape.slice(0, outer).map((_, axis) => /[ZCT]/.exec(names[axis] ?? '')?.[0]);
  const depth = roles.includes('Z') ? -1 : roles.lastIndexOf(undefined);
  return roles.map((role, axis) => ({ role: role ?? (axis === depth ? 'Z' : 'T'), size: shape[axis] }));
}
