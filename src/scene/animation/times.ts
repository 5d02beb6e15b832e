import { sceneError } from '../../data/errors.ts';
import { dateText } from '../../formats/weather/dates.ts';
import { firstIndex } from '../../math/curve.ts';

/** The times at which a scene can be shown. */
export interface Times {
  readonly start: number;
  readonly end: number;
  /** When some layer's data changes, rising. Empty where only trajectories move, which they do steadily. */
  readonly steps: readonly number[];
  /** Whether anything moves between the steps. */
  readonly continuous: boolean;
  /** Set for weather data. Other times are their files' own, or count steps. */
  readonly unit?: 'h';
  /** Of time 0, where a file states it, as in `2012-10-19T06:00:00Z`. */
  readonly date?: string;
}

/** The times of one source. */
export interface Clock {
  /** Rising. Of a continuous clock, only the two ends. */
  readonly times: readonly number[];
  /** The scene's time less the clock's. */
  readonly offset: number;
  readonly continuous?: boolean;
  readonly inHours?: boolean;
}

/** Times that were computed, or stored in float32, may fall this share of a step short of it. */
export const SLACK = 1e-4;

/** The last step that is not after the time, or else the first. */
export function stepAt(times: readonly number[], time: number): number {
  const isAhead = (step: number): boolean => times[step] - SLACK * (times[step] - times[step - 1]) > time;
  return firstIndex(times.length - 1, (before) => isAhead(before + 1));
}

/** Those from one time to the other, in either order. */
export function stepsBetween(steps: readonly number[], from: number, to: number): number[] {
  const slack = steps.length > 1 ? SLACK * shortestGap(steps) : 0;
  return steps.filter((step) => step >= Math.min(from, to) - slack && step <= Math.max(from, to) + slack);
}

/** Infinity for a single step. */
export function shortestGap(steps: readonly number[]): number {
  return steps.reduce((least, time, step) => (step ? Math.min(least, time - steps[step - 1]) : least), Infinity);
}

/** `origin` is the date of time 0, in hours. */
export function timesOf(clocks: readonly Clock[], origin?: number): Times | undefined {
  if (!clocks.length) return undefined;
  const sorted = (some: readonly Clock[]): number[] =>
    [...new Set(some.flatMap(({ times, offset }) => times.map((time) => time + offset)))].sort((a, b) => a - b);
  const all = sorted(clocks);
  return {
    start: all[0],
    end: all[all.length - 1],
    steps: sorted(clocks.filter(({ continuous }) => !continuous)),
    continuous: clocks.some(({ continuous }) => continuous),
    unit: clocks.every(({ inHours }) => inHours) ? 'h' : undefined,
    date: origin === undefined ? undefined : dateText(origin),
  };
}

export function checkTime(key: string, time: number, times: Times | undefined): asserts times is Times {
  if (!times) throw sceneError(key, 'no layer changes with time');
  const { start, end, unit } = times;
  const slack = 1e-6 * (end - start);
  if (time >= start - slack && time <= end + slack) return;
  throw sceneError(
    key,
    `is ${short(time)}, but the data's times run from ${short(start)} to ${short(end)}${unit ? ' h' : ''}`,
  );
}

function short(time: number): number {
  return Number(time.toPrecision(7));
}
