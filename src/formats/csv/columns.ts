import { indexOfRole, type Role } from '../weather/names.ts';
import type { TimeColumns } from './times.ts';
import type { Title } from './titles.ts';

/** What each column of a table is; −1 for one that it lacks. */
export interface Columns extends Readonly<Record<Exclude<Role, 'time' | 'date'>, number>> {
  readonly times?: TimeColumns;
  /** Those that may become fields. */
  readonly others: readonly number[];
}

const DATE_PARTS = [
  /^(year|yr|yyyy)$/i,
  /^(month|mon|mo)$/i,
  /^(day|da|dd)$/i,
  /^(hour|hr|hh)$/i,
  /^(minute|min|mn)$/i,
  /^(second|sec)$/i,
];

export function columnsOf(titles: readonly Title[]): Columns {
  const stems = titles.map(({ stem }) => stem);
  const find = (role: Role): number => indexOfRole(stems, role);
  const roles = {
    id: find('id'),
    member: find('member'),
    longitude: find('longitude'),
    latitude: find('latitude'),
    pressure: find('pressure'),
    height: find('height'),
    depth: find('height') < 0 ? find('depth') : -1,
  };
  const { times, taken: ofTimes } = timeColumnsOf(titles);
  const taken = [...Object.values(roles), ...ofTimes];
  return {
    ...roles,
    times,
    others: [...titles.keys()].filter((column) => !taken.includes(column) && titles[column].name),
  };
}

/** `taken` are the columns that tell the time, and so are no fields. */
function timeColumnsOf(titles: readonly Title[]): { times?: TimeColumns; taken: number[] } {
  const stems = titles.map(({ stem }) => stem);
  const parts = DATE_PARTS.map((spelling) => stems.findIndex((stem) => spelling.test(stem)));
  const [year, month, day, hour, minute, second] = parts;
  const hasParts = year >= 0 && month >= 0 && day >= 0;
  const [date, named] = [indexOfRole(stems, 'date'), indexOfRole(stems, 'time')];
  // Beside another time, a capital T is a temperature.
  const isTemperature = stems[named] === 'T' && (date >= 0 || hasParts || hour >= 0);
  const own = isTemperature ? -1 : named;
  const time = own >= 0 || (hasParts && date < 0) ? own : hour;
  if (time < 0 && date < 0 && !hasParts) return { taken: [] };
  const hourOfDay = date >= 0 && own < 0 && hour >= 0;
  return {
    times: { time, date, parts, hourOfDay, dayInParts: hasParts && date < 0 && hour < 0, unit: titles[time]?.unit },
    taken: [time, date, ...(hasParts ? parts : []), ...(hourOfDay ? [minute, second] : [])],
  };
}
