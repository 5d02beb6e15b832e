import type { NumberType, Range } from '../../../data/arrays.ts';
import { hasColors } from '../../../data/colors.ts';
import type { VolumeData } from '../../../data/dataset.ts';
import type { GridLayout } from '../../../data/grid.ts';
import { type Statistics, statisticsOf } from '../../../data/statistics.ts';
import type { Table } from '../../transfer/table.ts';

/** How a grid's stored values are held on the device: as `(stored − offset) · gain`, in the fewest bits that suffice. */
export interface Encoding {
  /** The shader module that reads them. */
  readonly decoder: 'narrow' | 'wide' | 'floats' | 'colors';
  readonly bytes: 1 | 2 | 4;
  readonly offset: number;
  readonly gain: number;
}

const TYPE_RANGES: Partial<Record<NumberType, Range>> = {
  uint8: [0, 2 ** 8 - 1],
  int8: [-(2 ** 7), 2 ** 7 - 1],
  uint16: [0, 2 ** 16 - 1],
  int16: [-(2 ** 15), 2 ** 15 - 1],
  uint32: [0, 2 ** 32 - 1],
  int32: [-(2 ** 31), 2 ** 31 - 1],
};
const ANY_FLOAT: Range = [-1e300, 1e300];

/** What is known of a volume's stored values. Of a pyramid, that is only what their type allows. */
export function profileOf(data: VolumeData): Omit<Statistics, 'hasInfinity'> {
  if (hasColors(data)) return { range: [0, 2 ** 32 - 1], wholeNumbers: true, hasNaN: false };
  if ('values' in data) {
    const statistics = statisticsOf(data.values);
    return statistics.hasInfinity ? { ...statistics, range: ANY_FLOAT } : statistics;
  }
  const range = TYPE_RANGES[data.type];
  return { range: range ?? ANY_FLOAT, wholeNumbers: Boolean(range), hasNaN: !range };
}

export function encodingOf(grid: VolumeData, table: Table): Encoding {
  if (hasColors(grid)) return { decoder: 'colors', bytes: 4, offset: 0, gain: 1 };
  const whole = wholeEncodingOf(grid);
  if (whole) return whole;
  // Doubles are moved and scaled only where float32 would lose them, since that ties the upload to the table.
  const { pivot, scale } = positionFromStored(grid, table);
  const doubles = 'values' in grid ? grid.values instanceof Float64Array : grid.type === 'float64';
  const narrowWindow = doubles && Math.abs(pivot * scale) > 1e4;
  const extreme = Math.abs(Math.log10(Math.abs(scale))) > 25;
  return { decoder: 'floats', bytes: 4, offset: narrowWindow ? pivot : 0, gain: extreme ? Math.abs(scale) : 1 };
}

/** Ids are whole numbers, also where a pyramid's type is a float. */
export function labelEncodingOf(labels: VolumeData): Encoding {
  return wholeEncodingOf(labels) ?? { decoder: 'wide', bytes: 4, offset: 0, gain: 1 };
}

function wholeEncodingOf(grid: VolumeData): Encoding | undefined {
  const { range, wholeNumbers } = profileOf(grid);
  const span = range[1] - range[0];
  if (!wholeNumbers || span >= 2 ** 32) return undefined;
  const bytes = span < 2 ** 8 ? 1 : span < 2 ** 16 ? 2 : 4;
  return { decoder: bytes < 4 ? 'narrow' : 'wide', bytes, offset: range[0], gain: 1 };
}

/** An encoded value lies at position `(value − whole − fraction) · scale` of the table. */
export function positionFromEncoded(
  grid: GridLayout,
  table: Table,
  { decoder, offset, gain }: Encoding,
): { whole: number; fraction: number; scale: number } {
  const { pivot, scale } = positionFromStored(grid, table);
  const encoded = (pivot - offset) * gain;
  const whole = decoder === 'floats' ? 0 : Math.min(Math.max(Math.round(encoded), 0), 2 ** 32 - 1);
  return { whole, fraction: encoded - whole, scale: scale / gain };
}

function positionFromStored({ slope, intercept }: GridLayout, table: Table): { pivot: number; scale: number } {
  return { pivot: (table.pivot - intercept) / slope, scale: table.scale * slope };
}
