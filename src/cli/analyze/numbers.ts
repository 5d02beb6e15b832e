export function count(value: number): string {
  return value.toLocaleString('en');
}

/** To three significant digits, but whole numbers keep all of theirs. */
export function rounded(value: number): string {
  return value.toLocaleString('en', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** The pixels of a histogram whose depth complexity is from `first` to `last`. */
export function pixelsWithin(histogram: readonly number[], first: number, last = Infinity): number {
  return histogram.slice(first, last + 1).reduce((sum, pixels) => sum + pixels, 0);
}

/** The same as a percentage of all pixels. */
export function percentWithin(histogram: readonly number[], first: number, last = Infinity): number {
  return (100 * pixelsWithin(histogram, first, last)) / pixelsWithin(histogram, 0);
}

/** Of values that are not negative. There may be too many to spread into `Math.max`. */
export function greatest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
