import { heightFromPressure, METRES_PER_DEGREE } from '../../data/atmosphere.ts';
import type { Lines, Positions } from '../../data/geometry.ts';
import { latest } from '../../data/memo.ts';
import { type LineField, lineCount, pointValues } from './line-field.ts';
import { pressureChanges } from './pressure-change.ts';

// The view-independent parameters of the thesis, section 3.1. Angles and lengths are those of the lines as drawn.

type Values = Omit<LineField, 'name' | 'components'>;

interface Factor {
  readonly title: string;
  /** The point field without which it has no meaning. */
  readonly needs?: 'pressure' | 'time';
  of(lines: Lines, needed: NonNullable<ReturnType<typeof pointValues>>): Values;
}

const DEGREES = 180 / Math.PI;

export const FACTORS: Readonly<Record<string, Factor>> = {
  totalPressureDifference: {
    title: 'Total pressure difference',
    needs: 'pressure',
    of: (lines, pressures) => ({ on: 'elements', unit: 'hPa', values: pressureChanges(lines, pressures) }),
  },
  segmentPressureDifference: {
    title: 'Pressure difference per segment',
    needs: 'pressure',
    of: (lines, pressures) => bySegment(lines, 'hPa', (point) => Math.abs(pressures[point + 1] - pressures[point])),
  },
  segmentHeightDifference: { title: 'Height difference per segment', of: heightDifferences },
  curvature: { title: 'Curvature', of: (lines) => ({ on: 'points', unit: '°', values: turns(lines) }) },
  length: {
    title: 'Segment length',
    of: (lines) => bySegment(lines, undefined, (point) => lengthOf(stepFrom(lines.positions, point))),
  },
  speed: { title: 'Speed', needs: 'time', of: speeds },
  ascentAngle: {
    title: 'Angle of ascent',
    of: (lines) =>
      bySegment(lines, '°', (point) => {
        const [x, y, z] = stepFrom(lines.positions, point);
        return DEGREES * Math.atan2(Math.abs(z), Math.sqrt(x * x + y * y));
      }),
  },
};

/** Undefined where the lines lack what the factor needs. */
export function factorField(lines: Lines, name: string): LineField | undefined {
  const { needs, of } = FACTORS[name];
  const needed = needs ? pointValues(lines, needs) : lines.positions;
  if (!needed) return undefined;
  return latest(lines, name, 'factor', () => ({ name, components: 1, ...of(lines, needed) }));
}

function bySegment(lines: Lines, unit: string | undefined, valueFrom: (point: number) => number): Values {
  const values = new Float32Array(lines.positions.length / 3);
  for (let line = 0; line < lineCount(lines); line++) {
    const [first, last] = [lines.offsets[line], lines.offsets[line + 1] - 1];
    for (let point = first; point < last; point++) values[point] = valueFrom(point);
    if (last > first) values[last] = values[last - 1];
  }
  return { on: 'points', unit, values, ends: values };
}

function stepFrom(positions: Positions, point: number): [number, number, number] {
  const at = 3 * point;
  return [
    positions[at + 3] - positions[at],
    positions[at + 4] - positions[at + 1],
    positions[at + 5] - positions[at + 2],
  ];
}

function lengthOf([x, y, z]: readonly number[]): number {
  return Math.sqrt(x * x + y * y + z * z);
}

/** In metres where the lines have heights or pressures, and otherwise along z. */
function heightDifferences(lines: Lines): Values {
  const pressures = pointValues(lines, 'pressure');
  const heights = pointValues(lines, 'height') ?? (pressures && Float64Array.from(pressures, heightFromPressure));
  return heights
    ? bySegment(lines, 'm', (point) => Math.abs(heights[point + 1] - heights[point]))
    : bySegment(lines, undefined, (point) => Math.abs(stepFrom(lines.positions, point)[2]));
}

/** On the globe, the speed over the ground along a great circle. */
function speeds(lines: Lines, times: ArrayLike<number>): Values {
  const { positions, geographic } = lines;
  return bySegment(lines, geographic && 'm/s', (point) => {
    const step = stepFrom(positions, point);
    const duration = Math.abs(times[point + 1] - times[point]) || Number.NaN;
    if (!geographic) return lengthOf(step) / duration;
    const parallels = Math.cos(positions[3 * point + 1] / DEGREES) * Math.cos(positions[3 * point + 4] / DEGREES);
    const haversine = Math.sin(step[1] / DEGREES / 2) ** 2 + parallels * Math.sin(step[0] / DEGREES / 2) ** 2;
    return (2 * DEGREES * Math.asin(Math.sqrt(Math.min(haversine, 1))) * METRES_PER_DEGREE) / (3600 * duration);
  });
}

/** The angle between the segments at each point; 0 at a line's ends. Repeats of a point share its angle. */
function turns(lines: Lines): Float32Array {
  const angles = new Float32Array(lines.positions.length / 3);
  for (let line = 0; line < lineCount(lines); line++) {
    let [before, arrival]: [number[] | undefined, number] = [undefined, 0];
    for (let point = lines.offsets[line]; point + 1 < lines.offsets[line + 1]; point++) {
      const step = stepFrom(lines.positions, point);
      const size = lengthOf(step);
      if (!size) continue;
      const after = [step[0] / size, step[1] / size, step[2] / size];
      if (before) {
        const chord = lengthOf([after[0] - before[0], after[1] - before[1], after[2] - before[2]]);
        angles.fill(2 * DEGREES * Math.asin(Math.min(chord / 2, 1)), arrival, point + 1);
      }
      [before, arrival] = [after, point + 1];
    }
  }
  return angles;
}
