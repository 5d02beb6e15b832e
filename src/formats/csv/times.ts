import { finiteRange } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { quote } from '../text.ts';
import { dateText, fullYear, hoursOfClock, hoursOfDay, parseDate } from '../weather/dates.ts';
import { hoursIn } from '../weather/units.ts';
import { type DecimalMark, numberIn } from './numbers.ts';
import type { Rows } from './rows.ts';

/** Where a table has its times; −1 for a column that it lacks. */
export interface TimeColumns {
  readonly time: number;
  readonly date: number;
  /** Year, month, day, hour, minute and second. */
  readonly parts: readonly number[];
  /** Whether numbers in `time` are hours of the day in `date`, and not a time of their own. */
  readonly hourOfDay: boolean;
  /** Whether `parts` end at the day, so that a clock in `time` belongs to that day. */
  readonly dayInParts: boolean;
  /** Of `time`. */
  readonly unit?: string;
}

export interface Times {
  readonly hours: Float64Array;
  readonly referenceTime?: string;
  /** Why plain numbers may not be the hours that they are taken for. */
  readonly doubt?: string;
}

/** Hours since 1970, if the day comes first and if the month does. */
type Dated = readonly [number, number];

const DURATION = /^([+-]?)(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?$/;
const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d\d){0,3}$/;
/** Spreadsheets count days from here. */
const SERIAL_ORIGIN = hoursOfDay(1899, 12, 30);
/** In hours. Trajectories count from their own start. */
const LATEST_START = 10_000;
const MOST_REMEMBERED = 100_000;

/** Gathers the time of each row. A date such as 01/02/2024 is read both ways until some row rules one out. */
export class TimeReader {
  private readonly file: string;
  private readonly columns: TimeColumns;
  private readonly mark: DecimalMark;
  private readonly readings: readonly [GrowingArray, GrowingArray];
  private readonly possible = [true, true];
  /** Trajectories share their dates, and parsing one is slow. */
  private readonly known = new Map<string, Dated>();
  private dated?: boolean;
  private doubt?: string;

  constructor(file: string, columns: TimeColumns, mark: DecimalMark) {
    this.file = file;
    this.columns = columns;
    this.mark = mark;
    this.readings = [new GrowingArray(Float64Array, file), new GrowingArray(Float64Array, file)];
  }

  add(rows: Rows): void {
    const reading = this.read(rows);
    const dated = typeof reading !== 'number';
    if (!Number.isNaN(reading)) {
      this.dated ??= dated;
      if (this.dated !== dated) throw rows.error('dates and plain numbers are mixed among the times');
    }
    this.readings[0].push(dated ? reading[0] : reading);
    this.readings[1].push(dated ? reading[1] : reading);
  }

  finish(): Times {
    const [first, second] = this.readings.map((list) => list.toArray());
    const hours = this.possible[0] ? first : second;
    const start = finiteRange(hours)?.[0] ?? 0;
    if (!this.dated) return this.fromNumbers(hours, start);
    const undecided = this.doubt && this.possible[0] && this.possible[1];
    const otherStart = finiteRange(second)?.[0] ?? 0;
    if (undecided && first.some((value, at) => Math.abs(value - start - (second[at] - otherStart)) > 1e-6)) {
      throw fileError(this.file, `${this.doubt} may have its day or its month first; write dates as 2024-02-01`);
    }
    return { hours: since(hours, start), referenceTime: undecided ? undefined : dateText(start) };
  }

  private read(rows: Rows): number | Dated {
    const { time, date, hourOfDay } = this.columns;
    if (time < 0 && date < 0) return surely(this.fromParts(rows));
    const column = time < 0 ? date : time;
    const number = numberIn(rows, column, this.mark);
    if (Number.isNaN(number)) return NaN;
    const text = number === undefined || number > 1e7 ? rows.text(column) : '';
    if (number === undefined || COMPACT_DATE.test(text)) return this.fromText(rows, text);
    if (time < 0) return surely(number > 1e8 ? fromEpoch(number) : SERIAL_ORIGIN + 24 * number);
    return hourOfDay ? this.fromDate(rows, rows.text(date), this.clockOfParts(rows)) : number;
  }

  /** A duration, a date, or a time of the day that other columns give. */
  private fromText(rows: Rows, text: string): number | Dated {
    const { time, date, dayInParts } = this.columns;
    const clock = time >= 0 && (date >= 0 || dayInParts) ? hoursOfClock(text) : NaN;
    if (!Number.isNaN(clock))
      return dayInParts ? surely(this.fromParts(rows) + clock) : this.fromDate(rows, rows.text(date), clock);
    const [, sign, hour, minute, second = 0] = (date < 0 && DURATION.exec(text)) || [];
    if (hour) return Number(`${sign}1`) * (Number(hour) + Number(minute) / 60 + Number(second) / 3600);
    return this.fromDate(rows, text, 0);
  }

  private fromNumbers(numbers: Float64Array, start: number): Times {
    const { unit = '' } = this.columns;
    const [step, origin] = unit.split(/\s+since\s+/i);
    const scale = hoursIn(step);
    if (!scale && start > 1e8)
      return { hours: since(numbers.map(fromEpoch), fromEpoch(start)), referenceTime: dateText(fromEpoch(start)) };
    return {
      hours: numbers.map((number) => number * (scale ?? 1)),
      referenceTime: origin && dateText(parseDate(origin)),
      doubt: scale ? undefined : doubtAbout(step, start),
    };
  }

  private fromParts(rows: Rows): number {
    const [year, month, day] = this.numbersIn(rows, this.columns.parts.slice(0, 3));
    return hoursOfDay(fullYear(year), month, day) + this.clockOfParts(rows);
  }

  private clockOfParts(rows: Rows): number {
    const [hour, minute, second] = this.numbersIn(rows, this.columns.parts.slice(3));
    return hour + minute / 60 + second / 3600;
  }

  /** 0 for a column that the table lacks. */
  private numbersIn(rows: Rows, columns: readonly number[]): number[] {
    return columns.map((column) => (column < 0 ? 0 : (numberIn(rows, column, this.mark) ?? NaN)));
  }

  private fromDate(rows: Rows, text: string, later: number): Dated {
    const both = this.known.get(text) ?? [parseDate(text, 'dayFirst'), parseDate(text, 'monthFirst')];
    if (this.known.size < MOST_REMEMBERED) this.known.set(text, both);
    if (both.every(Number.isNaN)) throw rows.error(`${quote(text)} is neither a number nor a date`);
    for (const way of [0, 1]) this.possible[way] &&= !Number.isNaN(both[way]);
    if (!this.possible.includes(true))
      throw rows.error(`${quote(text)} has day and month in another order than the dates above it`);
    if (both[0] !== both[1]) this.doubt ??= `line ${rows.line}: ${quote(text)}`;
    return [both[0] + later, both[1] + later];
  }
}

function doubtAbout(unit: string, start: number): string | undefined {
  if (unit && !/^(utc|gmt|z)$/i.test(unit)) return `are in ${quote(unit)}`;
  return start > LATEST_START ? `begin at ${start}, as a spreadsheet's dates or seconds may` : undefined;
}

function surely(hours: number): Dated {
  return [hours, hours];
}

/** Hours from Unix time, in seconds or milliseconds. */
function fromEpoch(count: number): number {
  return count / (count > 1e11 ? 3.6e6 : 3600);
}

/** To the millisecond, which hides the rounding of hours since 1970. */
function since(hours: Float64Array, start: number): Float64Array {
  return hours.map((value) => Math.round((value - start) * 3.6e6) / 3.6e6);
}
