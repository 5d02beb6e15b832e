import { finiteRange, type NumberArray, type Range } from './arrays.ts';
import { cached } from './memo.ts';

export interface Statistics {
  /** Of the finite values; [0, 0] where there is none. */
  readonly range: Range;
  readonly wholeNumbers: boolean;
  readonly hasNaN: boolean;
  readonly hasInfinity: boolean;
}

const known = new WeakMap<NumberArray, Statistics>();

/** Scans an array once. Data must not change after it has been handed to Interlume. */
export function statisticsOf(values: NumberArray): Statistics {
  return cached(known, values, () => ({ range: finiteRange(values) ?? [0, 0], ...kindOfNumbers(values) }));
}

function kindOfNumbers(values: NumberArray): Omit<Statistics, 'range'> {
  let wholeNumbers = true;
  let hasNaN = false;
  let hasInfinity = false;
  if (values instanceof Float32Array || values instanceof Float64Array) {
    for (let at = 0; at < values.length; at++) {
      wholeNumbers &&= Number.isInteger(values[at]);
      hasNaN ||= Number.isNaN(values[at]);
      hasInfinity ||= Math.abs(values[at]) === Infinity;
    }
  }
  return { wholeNumbers, hasNaN, hasInfinity };
}
