import { checkLimit } from '../../data/limits.ts';
import type { Box } from '../../math/box.ts';
import { WIDEST_MAP } from '../schema/figure.ts';

/** In degrees. Longitudes run on past ±180. */
export type Extent = readonly [west: number, east: number, south: number, north: number];

/** Of the data's longer side, on each side of it. */
const MARGIN = 0.08;
const LEAST_MARGIN = 0.25;
/** A map is at least this wide and this deep, as shares of its longer side, so that a straight path has a setting. */
const LEAST_SHARES = [0.9, 0.5];
const STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 90, 180, 360, 720, 1800, 3600];
const MOST_STEPS = 12;

/** The data's surroundings. They end at the poles, and show no meridian twice unless the data does. */
export function extentAround({ min, max }: Box): Extent {
  const spans = [max[0] - min[0], max[1] - min[1]];
  checkLimit('geography', 'degrees of longitude', Math.round(spans[0]), WIDEST_MAP);
  const longer = Math.max(...spans);
  const [across, along] = spans.map((span, axis) =>
    Math.max(MARGIN * longer, LEAST_MARGIN, (LEAST_SHARES[axis] * longer - span) / 2),
  );
  const sideways = Math.min(across, Math.max(360 - spans[0], 0) / 2);
  return [min[0] - sideways, max[0] + sideways, Math.max(min[1] - along, -90), Math.min(max[1] + along, 90)];
}

export function longerSide([west, east, south, north]: Extent): number {
  return Math.max(east - west, north - south);
}

/** A round number of degrees between the lines of a graticule. */
export function stepFor(span: number): number {
  return STEPS.find((step) => span / step <= MOST_STEPS) ?? STEPS[STEPS.length - 1];
}

export function multiplesWithin(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}
