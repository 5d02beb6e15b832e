import { scaleLinear } from 'd3-scale';
import type { Range } from '../../data/arrays.ts';
import type { Tick } from './overlay.ts';

/** About `count` round values within the range, all written alike. */
export function roundTicks(range: Range, count: number): Tick[] {
  if (range[0] === range[1]) return [{ value: range[0], label: written(range[0]) }];
  const scale = scaleLinear(range, [0, 1]);
  const format = scale.tickFormat(count, needsExponent(Math.max(...range.map(Math.abs))) ? '~e' : 'f');
  return scale.ticks(count).map((value) => ({ value, label: value === 0 ? '0' : tidied(format(value)) }));
}

/** Ever fewer round values, but at least two. The last resort is the two ends. */
export function tickChoices(range: Range): Tick[][] {
  const round = [7, 5, 3, 2].map((count) => roundTicks(range, count)).filter((ticks) => ticks.length > 1);
  return [...round, [...new Set(range)].map((value) => ({ value, label: written(value) }))];
}

export function written(value: number): string {
  const short = Number(value.toPrecision(6));
  return tidied(needsExponent(Math.abs(short)) ? short.toExponential() : String(short));
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `most`. */
export function roundBelow(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

export function withUnit(name: string, unit: string | undefined): string {
  return name && unit ? `${name} (${unit})` : name || (unit ?? '');
}

/** Raises the powers of a unit as NetCDF files write them: `m s-1`, `m**2`, `m^2` and `m2`. The 2 of CO2 stays. */
export function typeset(unit: string): string {
  return unit.replace(/(?:(?<=(?<!\d)[a-z])(?:\*\*|\^|(?=-))|(?<=\b[ck]?m))(-?\d)\b/gi, (_, power: string) =>
    power.replace('-', '⁻').replace(/\d/, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]),
  );
}

function needsExponent(size: number): boolean {
  return size >= 1e6 || (size > 0 && size < 1e-3);
}

function tidied(number: string): string {
  return number.replace('e+', 'e').replaceAll('-', '−');
}
