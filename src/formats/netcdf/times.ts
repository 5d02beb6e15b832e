import { finiteRange } from '../../data/arrays.ts';
import { dateText, hoursOfDay, parseDate } from '../weather/dates.ts';
import { hoursIn } from '../weather/units.ts';
import { textOf, type Variable } from './model.ts';
import { unitOf } from './values.ts';

export interface Clock {
  readonly hours: Float64Array;
  readonly referenceTime?: string;
}

/** Times further than this many hours from the date in their unit count from an epoch, and not from a run's start. */
const FARTHEST_START = 31 * 24;
const GREGORIAN_REFORM = hoursOfDay(1582, 10, 15);

/** Hours from the date in the unit, or with `fromFirst` from the first time. Undefined for months and the like. */
export function clockOf(variable: Variable, values: Float64Array, fromFirst = false): Clock | undefined {
  const [step, date = ''] = (unitOf(variable) ?? 'hours').slice(0, 200).split(/\s+since\s+/i);
  const scale = hoursIn(step);
  if (!scale) return undefined;
  const [low, high] = finiteRange(values) ?? [0, 0];
  const isFar = date !== '' && Math.max(low, -high) * scale > FARTHEST_START;
  const start = fromFirst || isFar ? (values.find(Number.isFinite) ?? 0) : 0;
  const origin = parseDate(date);
  const calendar = textOf(variable, 'calendar').toLowerCase();
  const isDated =
    start === 0 ||
    calendar === 'proleptic_gregorian' ||
    (/^(|standard|gregorian)$/.test(calendar) && origin > GREGORIAN_REFORM);
  return {
    hours: values.map((value) => (value - start) / (1 / scale)),
    referenceTime: isDated ? dateText(origin + start * scale) : undefined,
  };
}
