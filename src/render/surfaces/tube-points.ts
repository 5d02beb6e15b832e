import type { Lines } from '../../data/geometry.ts';
import { type LineField, lineCount, samplerOf } from '../../derive/lines/line-field.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { originOf } from './surface.ts';

/** The points that are drawn. A repeated point is left out, and a line of one point has it twice, as a sphere. */
export interface TubePoints {
  /** Relative to the layer's origin. */
  readonly positions: Float32Array;
  /** For each line of the data, as there. */
  readonly offsets: Uint32Array;
  /** Which point and line of the data each one is. */
  readonly sourcePoints: Uint32Array;
  readonly sourceLines: Uint32Array;
}

export function drawnPoints({ uploads }: Gpu, lines: Lines): TubePoints {
  return uploads.get([lines, 'points'], () => tubePoints(lines));
}

/** The point of the data that a drawn segment leaves: the last of its start's repeats. */
export function departureOf({ sourcePoints, sourceLines }: TubePoints, segment: number): number {
  const goesOn = sourceLines[segment + 1] === sourceLines[segment];
  return goesOn ? Math.max(sourcePoints[segment + 1] - 1, sourcePoints[segment]) : sourcePoints[segment];
}

/** Gives a field's value at the start (0) or the end (1) of the segment that leaves a drawn point. */
export function segmentSampler(drawn: TubePoints, field: LineField): (segment: number, end: 0 | 1) => number {
  const { sourcePoints, sourceLines } = drawn;
  const sample = samplerOf(field);
  return (segment, end) => {
    const line = sourceLines[segment];
    if (!end && !field.ends) return sample(line, sourcePoints[segment], 0);
    const point = departureOf(drawn, segment);
    return sample(line, point, sourceLines[segment + 1] === line && sourcePoints[segment + 1] > point ? end : 0);
  };
}

function tubePoints(lines: Lines): TubePoints {
  const origin = originOf(lines);
  const most = lines.positions.length / 3 + lineCount(lines);
  const positions = new Float32Array(3 * most);
  const [sourcePoints, sourceLines] = [new Uint32Array(most), new Uint32Array(most)];
  const offsets = new Uint32Array(lines.offsets.length);
  let count = 0;
  const place = (point: number, line: number): void => {
    for (let axis = 0; axis < 3; axis++) positions[3 * count + axis] = lines.positions[3 * point + axis] - origin[axis];
    sourcePoints[count] = point;
    sourceLines[count] = line;
  };
  const moved = (at: number): boolean =>
    positions[at] !== positions[at - 3] ||
    positions[at + 1] !== positions[at - 2] ||
    positions[at + 2] !== positions[at - 1];
  for (let line = 0; line < lineCount(lines); line++) {
    for (let point = lines.offsets[line]; point < lines.offsets[line + 1]; point++) {
      place(point, line);
      if (count === offsets[line] || moved(3 * count)) count++;
    }
    if (count === offsets[line] + 1) {
      place(lines.offsets[line], line);
      count++;
    }
    offsets[line + 1] = count;
  }
  return {
    positions: positions.subarray(0, 3 * count),
    offsets,
    sourcePoints: sourcePoints.subarray(0, count),
    sourceLines: sourceLines.subarray(0, count),
  };
}
