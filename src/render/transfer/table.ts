import type { Range } from '../../data/arrays.ts';
import { Uniforms } from '../../gpu/uniforms.ts';
import { evaluate, type Rows, sameChannels } from '../../math/curve.ts';

// A curve as `table.wesl` reads it: its running integral, over even bins that span the values where it varies.
// The steeper the curve, the more bins. A feature narrower than a bin is spread over that bin, and counts in full.

/** Few enough that the tables of a frame stay in a CPU's cache. */
const FEWEST_BINS = 2 ** 11;
const MOST_BINS = 2 ** 20;
/** Bins across a swing of a channel from nothing to full. */
const BINS_PER_SWING = 256;
const BINS_WITH_STEP = 2 ** 16;
const LARGEST_INTEGRAL = 2 ** 31 - 2;
const GAUSS_POINTS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

/** Turns red, green, blue and opacity, in place, into what a table integrates. */
export type Conversion = (channels: number[]) => void;

export interface Table {
  /** Four for each edge of a bin. */
  readonly words: Uint32Array;
  /** A value lies `(value − pivot) · scale` bins from the first edge. */
  readonly pivot: number;
  readonly scale: number;
  readonly quantum: number;
  /** The curve before the first edge, and past the last. */
  readonly ends: readonly number[];
}

/** `rows` have the channels red, green, blue and opacity. `data` is the range of the values that will be looked up. */
export function buildTable(rows: Rows, data: Range, convert: Conversion = () => undefined): Table {
  const [low, high] = domainOf(rows, data);
  const bins = rows.every((row) => sameChannels(row, rows[0])) ? 2 : binsFor(rows, low, high);
  const scale = bins / (high - low);
  const inBins = rows.map(([value, ...channels]) => [(value - low) * scale, ...channels]);
  const integrals = integrate(inBins, bins, convert);
  const quantum = (Math.max(...integrals.subarray(-4)) || 1) / LARGEST_INTEGRAL;
  const words = new Uint32Array(integrals.length);
  for (let at = 0; at < words.length; at++) words[at] = Math.round(integrals[at] / quantum);
  const ends = [evaluate(rows, low, low > data[0] ? 'below' : 'above'), evaluate(rows, high)];
  ends.forEach(convert);
  return { words, pivot: low, scale, quantum, ends: ends.flat() };
}

/** The `Table` struct, for a table that starts at texel `start`. */
export function tableUniforms(table: Table | undefined, start: number): Uniforms {
  const { words = [], quantum = 0, ends = new Array(8).fill(0) } = table ?? {};
  return new Uniforms()
    .floats(...ends)
    .floats(words.length / 4 - 1, quantum)
    .integers(start);
}

/** The values that the data has and over which the curve varies. */
function domainOf(rows: Rows, data: Range): Range {
  const firstChange = rows.findIndex((row) => !sameChannels(row, rows[0]));
  const lastChange = rows.findLastIndex((row) => !sameChannels(row, rows[rows.length - 1]));
  // A constant curve still sets the scale on which samples are compared.
  if (firstChange < 0) return data[1] > data[0] && data[1] - data[0] < 1e300 ? data : [0, 1];
  const low = Math.min(Math.max(rows[firstChange - 1][0], data[0]), data[1]);
  const high = Math.min(rows[lastChange + 1][0], data[1]);
  return high > low ? [low, high] : [low, low + (Math.min(data[1] - data[0], Math.abs(low) || 1) || 1) * 2 ** -10];
}

function binsFor(rows: Rows, low: number, high: number): number {
  let bins = FEWEST_BINS;
  for (let at = 1; at < rows.length; at++) {
    const [before, after] = [rows[at - 1], rows[at]];
    if (after[0] <= low || before[0] >= high) continue;
    const opacitySwing = Math.abs(after[4] - before[4]) / (Math.max(after[4], before[4]) || 1);
    const swing = Math.max(opacitySwing, ...[1, 2, 3].map((channel) => Math.abs(after[channel] - before[channel])));
    const share = (after[0] - before[0]) / (high - low);
    bins = Math.max(bins, share > 0 ? (BINS_PER_SWING * swing) / share : BINS_WITH_STEP);
  }
  return Math.min(Math.ceil(bins), MOST_BINS);
}

/** By Gauss's two-point rule, on each stretch between the rows and the bins' edges. */
function integrate(rows: Rows, bins: number, convert: Conversion): Float64Array {
  const integrals = new Float64Array(4 * (bins + 1));
  const sample = [0, 0, 0, 0];
  let next = 0;
  for (let bin = 0; bin < bins; bin++) {
    const sum = 4 * (bin + 1);
    integrals.copyWithin(sum, sum - 4, sum);
    for (let from = bin; from < bin + 1; ) {
      while (next < rows.length && rows[next][0] <= from) next++;
      const [before, after] = [rows[Math.max(next - 1, 0)], rows[Math.min(next, rows.length - 1)]];
      const to = next < rows.length ? Math.min(after[0], bin + 1) : bin + 1;
      for (const point of GAUSS_POINTS) {
        const share = before === after ? 0 : (from + point * (to - from) - before[0]) / (after[0] - before[0]);
        for (let at = 1; at <= 4; at++) sample[at - 1] = before[at] + share * (after[at] - before[at]);
        convert(sample);
        for (let channel = 0; channel < 4; channel++) integrals[sum + channel] += (sample[channel] * (to - from)) / 2;
      }
      from = to;
    }
  }
  return integrals;
}
