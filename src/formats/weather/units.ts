type Scales = readonly (readonly [RegExp, number])[];

const HECTOPASCALS: Scales = [
  [/^(hpa|hectopascals?|mb|mbars?|millibars?)$/, 1],
  [/^(pa|pascals?)$/, 0.01],
  [/^(kpa|kilopascals?)$/, 10],
  [/^bars?$/, 1000],
  [/^atm$/, 1013.25],
];

const METRES: Scales = [
  [/^(gp)?(m|met(er|re)s?)([\s_]*(a\.?m?\.?s\.?l\.?|a\.?g\.?l\.?|msl|above.*))?$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(ft|feet|foot)$/, 0.3048],
];

const HOURS: Scales = [
  [/^(h|hrs?|hours?)$/, 1],
  [/^(mins?|minutes?)$/, 1 / 60],
  [/^(s|secs?|seconds?)$/, 1 / 3600],
  [/^(ms|milliseconds?)$/, 1 / 3.6e6],
  [/^(us|microseconds?)$/, 1 / 3.6e9],
  [/^(ns|nanoseconds?)$/, 1 / 3.6e12],
  [/^(d|days?)$/, 24],
];

function scaleIn(scales: Scales): (unit?: string) => number | undefined {
  return (unit = '') => scales.find(([spelling]) => spelling.test(unit.trim().toLowerCase()))?.[1];
}

// Each is undefined where the unit measures something else.
export const hectopascalsIn = scaleIn(HECTOPASCALS);
export const metresIn = scaleIn(METRES);
export const hoursIn = scaleIn(HOURS);

/** Air never reaches this many hPa, and the pascals of all but the upper stratosphere are above it. */
export const MOST_HECTOPASCALS = 2000;

/** −999, −999.9 and so on, −9999, and the huge numbers that stand for nothing in Fortran and NetCDF. */
export function isPlaceholder(value: number): boolean {
  if (value > -999) return value >= 1e20;
  return value === -999 || (value < -999.89 && value > -1000) || Math.trunc(value) === -9999 || value <= -1e20;
}
