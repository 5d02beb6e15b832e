import { sceneError } from '../../data/errors.ts';
import { dateText } from '../../formats/weather/dates.ts';
import { firstIndex } from '../../math/curve.ts';
import { valueAt, withOverrides } from '../overrides.ts';
import { SLACK, shortestGap, stepAt, type Times } from './times.ts';

/** A description with what is shown in the place of `{time}` and `{date}` in its titles. */
export function withStamps(description: unknown, time: number | undefined, times: Times | undefined): unknown {
  const texts = ['overlay.title', 'overlay.subtitle'].flatMap((path) => {
    const text = valueAt(description, path);
    return times && typeof text === 'string' ? [[path, stamped(path, text, time, times)]] : [];
  });
  return withOverrides(description, Object.fromEntries(texts));
}

/** All times of a scene get as many decimals. */
export function stamped(key: string, text: string, time: number | undefined, times: Times): string {
  if (!/\{(time|date)\}/.test(text)) return text;
  const { start, end, steps, continuous, date } = times;
  const shown = continuous ? (time ?? end) : steps[stepAt(steps, time ?? start)];
  if (text.includes('{date}') && !date) throw sceneError(key, 'has {date}, but no file states one');
  const when = date && dateText(Date.parse(date) / 3.6e6 + Math.round(shown * 60) / 60);
  return text
    .replaceAll('{time}', shown.toFixed(decimalsOf(times)).replace(/^-(?=[0.]+$)/, ''))
    .replaceAll('{date}', `${when?.slice(0, -4).replace('T', ' ')} UTC`);
}

/** The fewest that write each step exactly, or else to a tenth of the shortest. */
function decimalsOf({ start, end, steps, continuous }: Times): number {
  const gap = continuous ? (end - start) / 10 : shortestGap(steps);
  const most = Math.min(Math.max(Math.ceil(1 - Math.log10(gap) - 1e-9), 0), 20);
  const suffices = (decimals: number): boolean =>
    !continuous && steps.every((time) => Math.abs(Number(time.toFixed(decimals)) - time) < SLACK * gap);
  return firstIndex(most, suffices);
}
