import type { Range } from '../../data/arrays.ts';
import { evaluate, firstIndex, type Rows, sameChannels } from '../../math/curve.ts';

// A curve as `table.wesl` reads it. Even bins span the values over which it varies, and each bin is cut into as many
// even parts as the curve's steepness there asks for. A part holds a straight line with the curve's exact integral,
// so a feature counts in full however narrow it is.

const BINS = 256;
/** Parts across a swing of a channel from nothing to full. */
const PARTS_PER_SWING = 128;
/** Empty background often lies just at the value where opacity begins, and must stay empty. */
const PARTS_AT_ONSET = 256;
const PARTS_AT_STEP = 4096;
const MOST_PARTS_IN_BIN = 65_536;
const MOST_PARTS = 262_144;
const GAUSS_POINTS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

export interface Table {
  readonly words: Uint32Array;
  /** A value lies at position `(value − pivot) · scale`. The pivot is by the finest detail, where float32 is best. */
  readonly pivot: number;
  readonly scale: number;
  /** The first and last bins hold the curve's constant ends. */
  readonly firstBin: number;
}

/** `rows` have the channels red, green, blue and opacity; `store` turns those into what the table holds. */
export function buildTable(rows: Rows, data: Range, store: (channels: number[]) => number[]): Table {
  const [low, high] = domainOf(rows, data);
  const binWidth = (high - low) / BINS;
  const partCounts = countParts(rows, low, binWidth);
  const finest = partCounts.indexOf(Math.max(...partCounts));
  const firstBin = -finest - 1;
  const counts = [1, ...partCounts, 1];
  const texels = new Float32Array(4 * (counts.length + 3 * counts.reduce((sum, count) => sum + count)));

  const parts = counts.flatMap((count, bin) =>
    Array.from({ length: count }, (_, part) => {
      if (bin === 0) return constantPart(store(evaluate(rows, low, 'below')));
      if (bin > BINS) return constantPart(store(evaluate(rows, high)));
      const [from, to] = [part, part + 1].map((edge) => low + (bin - 1 + edge / count) * binWidth);
      return { width: 1 / count, start: store(evaluate(rows, from)), mean: meanOver(rows, from, to, store) };
    }),
  );
  const firstParts = runningSums(counts);
  const integrals = [0, 1, 2, 3].map((channel) => runningSums(parts.map(({ mean, width }) => mean[channel] * width)));
  const pivotPart = firstParts[-firstBin];

  counts.forEach((count, bin) => {
    texels.set([counts.length + 3 * firstParts[bin] + firstBin, count, 1 / count, count - 1], 4 * bin);
  });
  parts.forEach(({ width, start, mean }, part) => {
    const halfSlope = mean.map((value, channel) => (value - start[channel]) / width);
    const before = integrals.map((sums) => sums[part] - sums[pivotPart]);
    texels.set([...start, ...halfSlope, ...before], 4 * (counts.length + 3 * part));
  });
  return { words: new Uint32Array(texels.buffer), pivot: low + finest * binWidth, scale: 1 / binWidth, firstBin };
}

/** The `Table` struct, for a table that starts at texel `start`, and values that the shader scales by `scale`. */
export function tableRow({ firstBin }: Table, start: number, scale: number): number[] {
  return [start - firstBin, firstBin, firstBin + BINS + 1, scale];
}

function constantPart(value: number[]): { width: number; start: number[]; mean: number[] } {
  return { width: 1, start: value, mean: value };
}

function runningSums(values: readonly number[]): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, at) => {
    sums[at + 1] = sums[at] + value;
  });
  return sums;
}

/** The values that the data has and over which the curve varies. */
function domainOf(rows: Rows, data: Range): Range {
  const firstChange = rows.findIndex((row) => !sameChannels(row, rows[0]));
  const lastChange = rows.findLastIndex((row) => !sameChannels(row, rows[rows.length - 1]));
  const low = Math.min(Math.max(firstChange > 0 ? rows[firstChange - 1][0] : -Infinity, data[0]), data[1]);
  const high = Math.min(lastChange >= 0 ? rows[lastChange + 1][0] : Infinity, data[1]);
  return high > low ? [low, high] : [low, low + (data[1] - data[0] || Math.abs(low) || 1)];
}

function countParts(rows: Rows, low: number, binWidth: number): number[] {
  const wanted = new Array<number>(BINS).fill(1);
  const ask = (from: number, to: number, parts: number): void => {
    const last = Math.min(BINS - 1, Math.floor((to - low) / binWidth));
    for (let bin = Math.max(0, Math.floor((from - low) / binWidth)); bin <= last; bin++) {
      wanted[bin] = Math.max(wanted[bin], parts);
    }
  };
  for (let at = 1; at < rows.length; at++) {
    const [before, after] = [rows[at - 1], rows[at]];
    const opacitySwing = Math.abs(after[4] - before[4]) / (Math.max(after[4], before[4]) || 1);
    const swing = Math.max(opacitySwing, ...[1, 2, 3].map((channel) => Math.abs(after[channel] - before[channel])));
    const span = (after[0] - before[0]) / binWidth;
    const parts = span > 0 ? (PARTS_PER_SWING * swing) / span : PARTS_AT_STEP;
    if (swing > 0) ask(before[0], after[0], parts);
    if (opacitySwing === 1) {
      const onset = (before[4] ? after : before)[0];
      ask(onset, onset, PARTS_AT_ONSET);
    }
  }
  for (let most = MOST_PARTS_IN_BIN; ; most /= 2) {
    const counts = wanted.map((parts) => Math.min(2 ** Math.ceil(Math.log2(parts)), most));
    if (counts.reduce((sum, count) => sum + count) <= MOST_PARTS) return counts;
  }
}

/** By Gauss's two-point rule between the rows. */
function meanOver(rows: Rows, from: number, to: number, store: (channels: number[]) => number[]): number[] {
  const [first, end] = [from, to].map((edge) => firstIndex(rows.length, (index) => rows[index][0] > edge));
  const edges = [from, ...rows.slice(first, end).map(([value]) => value), to];
  const mean = [0, 0, 0, 0];
  for (let at = 1; at < edges.length; at++) {
    const width = edges[at] - edges[at - 1];
    const weight = to > from ? width / (to - from) / 2 : 0.5;
    for (const share of GAUSS_POINTS) {
      store(evaluate(rows, edges[at - 1] + share * width)).forEach((value, channel) => {
        mean[channel] += weight * value;
      });
    }
  }
  return mean;
}
