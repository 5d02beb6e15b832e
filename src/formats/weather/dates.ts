const MILLISECONDS_IN_HOUR = 3_600_000;

/** Which of the first two numbers is the day, in a date such as 01/02/2024. */
export type DayOrder = 'dayFirst' | 'monthFirst';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const LONGEST_DATE = 64;
const CLOCK =
  /^(\d{1,2})(?::?(\d\d?)(?::?(\d\d?(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?)?\s*(?:z|utc|gmt)?\s*(?:([+-])(\d\d?)(?::?(\d\d))?)?$/;

type Day = readonly [year: string, month: string, day: string];

/** Each spelling of a day, and the places of year, month and day among its groups. */
const SPELLINGS: readonly (readonly [RegExp, (groups: string[], order: DayOrder) => Day])[] = [
  [/^(\d{4})[-/. ](\d\d?|[a-z]{3,9})[-/. ](\d\d?)(?!\d)/, ([year, month, day]) => [year, month, day]],
  [/^(\d{4})年(\d\d?)月(\d\d?)日/, ([year, month, day]) => [year, month, day]],
  [/^(\d{4})(\d\d)(\d\d)/, ([year, month, day]) => [year, month, day]],
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)(?!\d)/, ([day, month, year]) => [year, month, day]],
  [
    /^(\d\d?)[-/](\d\d?)[-/](\d{4}|\d\d)(?!\d)/,
    ([a, b, year], order) => (order === 'dayFirst' ? [year, b, a] : [year, a, b]),
  ],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})[.,]?[-/ ]?(\d{4}|\d\d)(?!\d)/,
    ([day, month, year]) => [year, month, day],
  ],
  [/^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})/, ([month, day, year]) => [year, month, day]],
];

/** Hours since 1970 of a date with or without a time of day, in UTC unless it has an offset; NaN for other text. */
export function parseDate(text: string, order: DayOrder = 'dayFirst'): number {
  if (text.length > LONGEST_DATE) return NaN;
  const plain = text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, '');
  for (const [spelling, dayOf] of SPELLINGS) {
    const found = spelling.exec(plain);
    if (!found) continue;
    const [year, month, day] = dayOf(found.slice(1), order);
    const monthNumber = Number(month) || MONTHS.indexOf(month.slice(0, 3)) + 1;
    const clock = plain.slice(found[0].length).replace(/^[t_, ]+/, '');
    return (
      hoursOfDay(fullYear(Number(year), year.length), monthNumber, Number(day)) +
      (/^(z|utc)?$/.test(clock) ? 0 : hoursOfClock(clock))
    );
  }
  return NaN;
}

/** Years of two digits run from 1940, when reanalyses begin. */
export function fullYear(year: number, digits = year < 100 ? 2 : 4): number {
  return digits > 2 ? year : year + (year < 40 ? 2000 : 1900);
}

/** Hours since 1970 at the start of a day; NaN where there is no such day. Months count from 1. */
export function hoursOfDay(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / MILLISECONDS_IN_HOUR : NaN;
}

/** Of a time of day such as `18:30`, `6:30 PM` or `1830Z`; NaN for other text. */
export function hoursOfClock(text: string): number {
  const found = text.length <= LONGEST_DATE && CLOCK.exec(text.toLowerCase());
  if (!found) return NaN;
  const [, hour, minute = '0', second = '0', half, sign, zoneHour = '0', zoneMinute = '0'] = found;
  if (Number(hour) > 24 || Number(minute) > 59) return NaN;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (Number(zoneHour) + Number(zoneMinute) / 60);
  return hours + Number(minute) / 60 + Number(second.replace(',', '.')) / 3600 - zone;
}

/** As ISO 8601, to the second. Undefined where the hours since 1970 are no date. */
export function dateText(hours: number): string | undefined {
  const date = new Date(Math.round(hours * 3600) * 1000);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace('.000', '');
}

/**
 * Classic LAGRANTO writes an hour and a half as 1.30. Times with over 60 minutes cannot be meant so, and some
 * tools write decimal hours under the same header: they are given back as they are.
 */
export function hoursFromHoursAndMinutes(times: Float64Array): Float64Array {
  const minutesOf = (time: number): number => Math.round(100 * (time - Math.trunc(time)));
  if (times.some((time) => Math.abs(minutesOf(time)) > 60)) return times;
  const hours = times.map((time) => Math.trunc(time) + minutesOf(time) / 60);
  // 0, 0.5, 1 would be steps of 50 and 10 minutes, which no run takes.
  const isEven = ([a, b, c]: Float64Array): boolean => Math.abs(a - 2 * b + c) < 1e-3;
  return isEven(times) && !isEven(hours) ? times : hours;
}
