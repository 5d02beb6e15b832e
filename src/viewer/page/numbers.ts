import type { Range } from '../../data/arrays.ts';

// Numbers as the page rounds, places and writes them.

/** With as many digits as tell values apart at this scale, which by default is the value's own. */
export function rounded(value: number, scale = Math.abs(value)): number {
  if (!value || !scale) return value;
  const digits = 3 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(scale));
  return digits < 1 ? 0 : Number(value.toPrecision(Math.min(digits, 17)));
}

export function clamped(value: number, [low, high]: Range): number {
  return Math.min(Math.max(value, low), high);
}

export function shareOf(value: number, [low, high]: Range): number {
  return (value - low) / (high - low);
}

/** From the least of the values to the greatest, and never a single one. */
export function extentOf(values: readonly number[]): Range {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return low < high ? [low, high] : [low - 0.5, low + 0.5];
}

export function numberText(value: number, digits = 5): string {
  const short =
    Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e10 ? Math.round(value) : Number(value.toPrecision(digits));
  return short && (Math.abs(short) < 1e-4 || Math.abs(short) >= 1e10) ? short.toExponential() : String(short);
}

/** For a style. */
export function percent(share: number): string {
  return `${(100 * share).toFixed(3)}%`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toLocaleString('en', { maximumFractionDigits: bytes < 1e7 ? 1 : 0 })} MB`;
}
