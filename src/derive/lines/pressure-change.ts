import type { NumberArray } from '../../data/arrays.ts';
import type { Lines } from '../../data/geometry.ts';
import { lineCount } from './line-field.ts';

export const MOTIONS = ['any', 'ascent', 'descent'] as const;

export interface Span {
  readonly times: NumberArray | undefined;
  /** Hours that the change may take. */
  readonly window: number;
  readonly motion: (typeof MOTIONS)[number];
}

const WHOLE: Span = { times: undefined, window: Infinity, motion: 'any' };
/** Times that were stored in float32 may put a point just outside its window. */
const TIME_SLACK = 1 + 1e-5;

/** For each line, the greatest change of pressure between two points of its trajectory (the thesis, section 3.1.1). */
export function pressureChanges(lines: Lines, pressures: NumberArray, span: Span = WHOLE): Float32Array {
  const { times, motion } = span;
  const changes = new Float32Array(lineCount(lines));
  for (const parts of linesOfTrajectories(lines)) {
    const points: number[] = [];
    for (const line of parts) {
      for (let point = lines.offsets[line]; point < lines.offsets[line + 1]; point++)
        if (Number.isFinite(pressures[point] + (times?.[point] ?? 0))) points.push(point);
    }
    if (times) points.sort((a, b) => times[a] - times[b]);
    const ascent = motion === 'descent' ? 0 : greatestDrop(points, (point) => pressures[point], span);
    const descent = motion === 'ascent' ? 0 : greatestDrop(points, (point) => -pressures[point], span);
    for (const line of parts) changes[line] = Math.max(ascent, descent);
  }
  return changes;
}

function linesOfTrajectories(lines: Lines): Iterable<number[]> {
  const parts = new Map<number, number[]>();
  for (let line = 0; line < lineCount(lines); line++) {
    const trajectory = lines.trajectories?.ofLine[line] ?? line;
    if (!parts.get(trajectory)?.push(line)) parts.set(trajectory, [line]);
  }
  return parts.values();
}

/** A sliding maximum: `peaks` holds the points of the window that no later one tops. */
function greatestDrop(points: readonly number[], valueAt: (point: number) => number, { times, window }: Span): number {
  const peaks: number[] = [];
  let [oldest, greatest] = [0, 0];
  for (const point of points) {
    while (peaks.length > oldest && valueAt(peaks[peaks.length - 1]) <= valueAt(point)) peaks.pop();
    peaks.push(point);
    while (times && times[point] - times[peaks[oldest]] > window * TIME_SLACK) oldest++;
    greatest = Math.max(greatest, valueAt(peaks[oldest]) - valueAt(point));
  }
  return greatest;
}
