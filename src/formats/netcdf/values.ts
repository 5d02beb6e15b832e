import type { NumberArray } from '../../data/arrays.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { bytesPer, product, type StoredType } from '../bytes/numbers.ts';
import { advance, offsetOf, stridesOf } from '../bytes/strided.ts';
import { numbersOf, textOf, type Variable } from './model.ts';

export type Reals = Float32Array | Float64Array;

/** A stretch along one dimension. */
export interface Span {
  readonly dimension: string;
  readonly start: number;
  readonly count: number;
}

export interface Selection {
  /** The axes of the result, the slowest first. A variable that lacks one is repeated along it. */
  readonly spans: readonly Span[];
  /** The index along other dimensions, where it is not 0. */
  readonly fixed: ReadonlyMap<string, number>;
}

/** What the NetCDF library leaves where nothing was written, unless `_FillValue` says otherwise. */
const DEFAULT_FILLS: Partial<Record<StoredType, number>> = {
  int16: -32_767,
  uint16: 65_535,
  int32: -2_147_483_647,
  uint32: 4_294_967_295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

export function unitOf(variable: Variable): string | undefined {
  return textOf(variable, 'units') || textOf(variable, 'unit') || undefined;
}

export function wholeSpan({ dimensions, shape }: Variable, dimension: string): Span {
  return { dimension, start: 0, count: shape[dimensions.indexOf(dimension)] };
}

/** All of a variable's real values, as they are stored. */
export function readWhole(file: string, variable: Variable): Promise<Float64Array> {
  const spans = variable.dimensions.map((dimension) => wholeSpan(variable, dimension));
  return readValues(file, variable, { spans, fixed: new Map() }, Float64Array);
}

/** Real values, with NaN where one is missing. */
export async function readValues<Values extends Reals>(
  file: string,
  variable: Variable,
  { spans, fixed }: Selection,
  Result: { new (length: number): Values; BYTES_PER_ELEMENT: number },
): Promise<Values> {
  const counts = spans.map(({ count }) => count);
  checkLimit(file, 'bytes of one variable', product(counts) * Result.BYTES_PER_ELEMENT, LIMITS.bytes);
  if (counts.includes(0) || variable.shape.includes(0)) return new Result(product(counts)).fill(NaN) as Values;
  const own = variable.dimensions.map(
    (dimension) => spans.find((span) => span.dimension === dimension) ?? { start: fixed.get(dimension) ?? 0, count: 1 },
  );
  const count = own.map((span) => span.count);
  const stored = await variable.read({ start: own.map(({ start }) => start), count });
  const values = unpack(variable, stored, new Result(stored.length));

  const ownStrides = stridesOf(count);
  const strides = spans.map(({ dimension }) => ownStrides[variable.dimensions.indexOf(dimension)] ?? 0);
  const isInOrder = stridesOf(counts).every((stride, axis) => counts[axis] === 1 || stride === strides[axis]);
  return isInOrder ? values : rearrange(values, strides, counts, new Result(product(counts)));
}

/** Sections 2.5.1 and 8.1 of the CF conventions. */
function unpack<Values extends Reals>(variable: Variable, stored: NumberArray, values: Values): Values {
  const { type } = variable;
  const [scale = 1] = numbersOf(variable, 'scale_factor');
  const [offset = 0] = numbersOf(variable, 'add_offset');
  // Some writers give a variable in single precision attributes in double.
  const asStored = (name: string): readonly number[] =>
    numbersOf(variable, name).map((value) => (type === 'float32' ? Math.fround(value) : value));
  const [fill = DEFAULT_FILLS[type] ?? NaN] = asStored('_FillValue');
  const [missing = fill, ...more] = [...asStored('missing_value'), ...asStored('missing_data')];
  const others = more.length ? new Set(more) : undefined;
  const wrap = /^true$/i.test(textOf(variable, '_Unsigned')) && type.startsWith('int') ? 256 ** bytesPer(type) : 0;
  // Writers disagree on whether the valid range of packed values is packed too.
  const bounded = scale === 1 && offset === 0 && !wrap;
  const stated = (name: string): readonly number[] => (bounded ? asStored(name) : []);
  const [low = stated('valid_min')[0] ?? -Infinity, high = stated('valid_max')[0] ?? Infinity] = stated('valid_range');
  for (let at = 0; at < stored.length; at++) {
    const value = stored[at];
    const isMissing = value === fill || value === missing || value < low || value > high || others?.has(value);
    values[at] = isMissing ? NaN : (value < 0 ? value + wrap : value) * scale + offset;
  }
  return values;
}

function rearrange<Values extends Reals>(
  from: Reals,
  strides: readonly number[],
  count: readonly number[],
  to: Values,
): Values {
  const last = count.length - 1;
  const index = count.map(() => 0);
  const box = { start: [...index], count };
  let filled = 0;
  do {
    const first = offsetOf(index, strides);
    for (let at = 0; at < count[last]; at++) to[filled++] = from[first + at * strides[last]];
  } while (advance(index, box, last));
  return to;
}
