import type { Lines } from '../../data/geometry.ts';
import { evaluate, type Rows } from '../../math/curve.ts';
import { type LineField, lineCount, samplerOf } from './line-field.ts';

export interface Term {
  readonly field: LineField;
  /** From the field's values to a factor from 0 to 1. */
  readonly curve: Rows;
  readonly weight: number;
}

/** The thesis, section 3.3.1, at both ends of each segment. The weights must not sum to zero. NaN gives a factor of 0. */
export function importanceField(lines: Lines, terms: readonly Term[]): LineField {
  const [values, ends] = [0, 1].map(() => new Float32Array(lines.positions.length / 3));
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  for (const { field, curve, weight } of terms) {
    const [sample, factorOf] = [samplerOf(field), factorsBy(curve)];
    for (let line = 0; line < lineCount(lines); line++) {
      const last = lines.offsets[line + 1] - 1;
      for (let point = lines.offsets[line]; point <= last; point++) {
        values[point] += (weight / total) * factorOf(sample(line, point, 0));
        ends[point] += (weight / total) * factorOf(sample(line, point, point < last ? 1 : 0));
      }
    }
  }
  for (const sums of [values, ends]) {
    for (let at = 0; at < sums.length; at++) sums[at] = Math.min(Math.max(total < 0 ? 1 - sums[at] : sums[at], 0), 1);
  }
  return { name: 'importance', on: 'points', components: 1, values, ends };
}

/** Of a line's importance. */
export function greatestOn({ offsets }: Lines, { values, ends = values }: LineField, line: number): number {
  let greatest = 0;
  for (let point = offsets[line]; point < offsets[line + 1]; point++)
    greatest = Math.max(greatest, values[point], ends[point]);
  return greatest;
}

function factorsBy(curve: Rows): (value: number) => number {
  const [[low, atLow], [high, atHigh]] = [curve[0], curve[curve.length - 1]];
  return (value) => {
    if (Number.isNaN(value)) return 0;
    if (value >= high) return atHigh;
    if (value < low) return atLow;
    return curve.length === 2 ? atLow + ((atHigh - atLow) * (value - low)) / (high - low) : evaluate(curve, value)[0];
  };
}
