import type { NumberArray } from '../../data/arrays.ts';
import { colorChannels } from '../../data/colors.ts';
import { fileError } from '../../data/errors.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { Channel } from '../../data/pyramid.ts';
import { scaling } from '../../math/affine.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import { isGrey, lookedUp, planeReader } from '../planes.ts';
import { type Input, warnAbout } from '../reader.ts';
import { loadOnce, Recent } from '../recent.ts';
import { allDirectories, type Directory } from './directories.ts';
import { imageJStack } from './imagej.ts';
import { describePage, PALETTE, type Page, RGB, WHITE_IS_ZERO, YCBCR } from './page.ts';
import { plainStack } from './plain.ts';
import { openRows, type ReadRows } from './rows.ts';
import type { Stack } from './stack.ts';

/** TIFF and BigTIFF stacks, with what ImageJ or OME say of them. */
export async function readTiff(input: Input): Promise<GridReader> {
  const { name } = input.source;
  const stack = await stackOf(input, await allDirectories(input.content));
  const first = await stack.pageAt(0, 0, 0);
  if ((await first.directory.number('Orientation', 1)) > 1)
    warnAbout(input, 'its rows and columns are taken as stored, not turned as its Orientation asks');
  const palette = first.photometric === PALETTE && !stack.measured ? await paletteOf(first) : undefined;
  const parts = palette ? partsOf(palette) : first.samples;
  const inStep = stack.channels * parts;
  checkLimit(name, 'channels', inStep, LIMITS.channels);
  const header: GridHeader = {
    dims: [first.width, first.height, stack.slices],
    type: palette ? 'uint8' : first.type,
    volumes: inStep * stack.steps,
    channels: channelsOf(stack, parts, Boolean(palette) || [RGB, YCBCR].includes(first.photometric)),
    worldFromIndex: scaling(stack.spacing, stack.origin),
    slope: stack.slope ?? 1,
    intercept: stack.intercept ?? 0,
    unit: stack.unit,
    picture: first.photometric === WHITE_IS_ZERO && first.bits > 1 ? 'negative' : 'positive',
    facts: stack.files ? { files: stack.files } : undefined,
  };

  async function openPage(slice: number, channel: number, step: number): Promise<ReadRows> {
    const page = await stack.pageAt(slice, channel, step);
    const [found, wanted] = [page, first].map(describePage);
    if (found !== wanted) throw fileError(name, `slice ${slice} has ${found}, but the first has ${wanted}`);
    const read = await openRows(page);
    if (!palette) return read;
    const own = page.directory.has('ColorMap') ? await paletteOf(page) : palette;
    if (partsOf(own) > parts) throw fileError(name, `slice ${slice} has a palette of colours, but the first of greys`);
    return async (top, count, part) => lookedUp(await read(top, count, 0), own[part]);
  }

  const latest = new Recent<Promise<ReadRows>>(1);
  async function readRows(slice: number, top: number, count: number, volume: number): Promise<NumberArray> {
    const [channel, step] = [Math.floor((volume % inStep) / parts), Math.floor(volume / inStep)];
    const read = await loadOnce(latest, [slice, channel, step].join(), 1, () => openPage(slice, channel, step));
    return read(top, count, volume % parts);
  }
  return { ...planeReader(name, header, (slice, volume) => readRows(slice, 0, first.height, volume)), readRows };
}

async function stackOf(input: Input, directories: readonly Directory[]): Promise<Stack> {
  const description = await directories[0].text('ImageDescription');
  if (/<(\w+:)?OME[\s>]/.test(description.slice(0, 4096)) && /^\s*</.test(description)) {
    return (await import('./ome.ts')).omeStack(input, description, directories);
  }
  return (/^(ImageJ|SCIFIO)=/.test(description) ? imageJStack : plainStack)(input, description, directories);
}

/** The reds, the greens and the blues in 8 bits. */
async function paletteOf({ directory, bits, samples }: Page): Promise<number[][]> {
  const entries = await directory.numbers('ColorMap');
  if (entries.length !== 3 * 2 ** bits || samples !== 1)
    throw fileError(directory.content.name, 'its palette is damaged');
  const shift = entries.some((entry) => entry > 0xff) ? 8 : 0;
  return [0, 1, 2].map((part) => entries.slice(part << bits, (part + 1) << bits).map((entry) => entry >> shift));
}

function partsOf(palette: readonly number[][]): number {
  return isGrey(palette) ? 1 : 3;
}

function channelsOf({ channels, hints = [] }: Stack, parts: number, isColor: boolean): Channel[] | undefined {
  const colors = isColor && channels === 1 ? colorChannels(parts) : undefined;
  if (colors) return colors;
  const own = parts === 1 ? hints : [];
  if (channels * parts === 1 && !own[0]?.name && !own[0]?.color) return undefined;
  return Array.from({ length: channels * parts }, (_, channel) => ({ ...own[channel], active: true }));
}
