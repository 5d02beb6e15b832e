import { ARRAY_TYPES, type NumberArray } from '../../data/arrays.ts';
import { colorChannels } from '../../data/colors.ts';
import { fileError } from '../../data/errors.ts';
import { ticksOf } from '../../data/ticks.ts';
import { bytesPer } from '../bytes/numbers.ts';
import type { GridHeader, GridReader } from '../opened.ts';
import { planeReader } from '../planes.ts';
import type { Input } from '../reader.ts';
import { loadOnce, Recent } from '../recent.ts';
import { isColored, layoutOf, valueType } from './layout.ts';
import { mosaicOf } from './mosaic.ts';
import { openPixels, type ReadFrame } from './pixels.ts';
import { placementOf } from './placement.ts';
import type { Stack } from './series.ts';

/** Files whose frames are read by turns. */
const OPEN_FILES = 4;

export function volumeOf(input: Input, stack: Stack): GridReader {
  const [first] = stack;
  const files = [...new Set(stack.map(({ file }) => file))];
  const [layouts, types] = [files.map(layoutOf), files.map(valueType)];
  const [layout] = layouts;
  const colored = isColored(layout);
  if (layouts.some((other) => isColored(other) !== colored)) {
    throw fileError(input.source.name, 'mixes images in grey and in colour');
  }
  const { slices, worldFromIndex, places } = placementOf(input, stack);

  // Frames that differ in type or scale have no stored values in common, so they are given as real ones.
  const alike =
    types.every((type) => type === types[0]) &&
    stack.every(({ slope, intercept }) => slope === first.slope && intercept === first.intercept);
  const realType = types.every((type) => bytesPer(type) <= 2) ? 'float32' : 'float64';
  const { width, height } = mosaicOf(first.file) ?? layout;
  const parts = colored ? 3 : 1;
  const header: GridHeader = {
    dims: [width, height, slices.length],
    type: alike ? types[0] : realType,
    volumes: parts * slices[0].length,
    channels: colorChannels(parts),
    worldFromIndex,
    ticks: places && [undefined, undefined, ticksOf(places)],
    slope: alike ? first.slope : 1,
    intercept: alike ? first.intercept : 0,
    wasLps: true,
    picture: layout.photometric === 'MONOCHROME1' ? 'negative' : 'positive',
    unit: 'millimeter',
  };

  const opened = new Recent<Promise<ReadFrame>>(OPEN_FILES);
  async function readPlane(slice: number, volume: number): Promise<NumberArray> {
    const { file, index, slope, intercept } = slices[slice][Math.floor(volume / parts)];
    const read = await loadOnce(opened, file.source.name, 1, () => openPixels(file));
    const stored = await read(index, volume % parts);
    if (alike) return stored;
    const real = new ARRAY_TYPES[realType](stored.length);
    for (let at = 0; at < real.length; at++) real[at] = slope * stored[at] + intercept;
    return real;
  }
  return planeReader(input.source.name, header, readPlane);
}
