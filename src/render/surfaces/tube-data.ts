import type { Lines } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { Polyline } from '../../math/polyline.ts';
import { rivalsOf } from './rivals.ts';
import { originOf } from './surface.ts';

const JOINS_PREVIOUS = 1;
const JOINS_NEXT = 2;
/** Two triangles over an impostor's four corners. */
const QUAD = [0, 1, 2, 2, 1, 3];

/** The points that are drawn. A repeated point is left out, and a line of one point has it twice, as a sphere. */
export interface TubePoints {
  /** Relative to the layer's origin. */
  readonly positions: Float32Array;
  readonly offsets: Uint32Array;
  /** Which point and line of the data each one is. */
  readonly sourcePoints: Uint32Array;
  readonly sourceLines: Uint32Array;
}

/** What `tube.wesl` reads. A segment is named by its first point. */
export interface TubeData {
  /** For each point x, y and z, then the segment's flags, with the place of its rivals above them. */
  readonly points: Uint32Array;
  /** Runs of segments: the first, the end, whether another run follows, and a spare word. */
  readonly rivals: Uint32Array;
  /** Indices of the segments without rivals, which take a shorter shader, and of those with. */
  readonly plain: Uint32Array<ArrayBuffer>;
  readonly tangled: Uint32Array<ArrayBuffer>;
}

export function tubePoints(lines: Lines): TubePoints {
  const origin = originOf(lines);
  const lineCount = lines.offsets.length - 1;
  const most = lines.positions.length / 3 + lineCount;
  const positions = new Float32Array(3 * most);
  const [sourcePoints, sourceLines] = [new Uint32Array(most), new Uint32Array(most)];
  const offsets = new Uint32Array(lineCount + 1);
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
  for (let line = 0; line < lineCount; line++) {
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
  return { positions: positions.subarray(0, 3 * count), offsets, sourcePoints, sourceLines };
}

export function tubeData({ positions, offsets }: TubePoints, radius: number, key: string): TubeData {
  const count = positions.length / 3;
  // The last segment reads one point past its end.
  const points = new Uint32Array(4 * (count + 1));
  const floats = new Float32Array(points.buffer);
  for (let at = 0; at < positions.length; at++) floats[at + Math.floor(at / 3)] = positions[at];
  const rivals: number[] = [];
  const plain: number[] = [];
  const tangled: number[] = [];
  for (let line = 0; line + 1 < offsets.length; line++) {
    const first = offsets[line];
    const polyline = new Polyline(positions.subarray(3 * first, 3 * offsets[line + 1]));
    for (let segment = 0; segment < polyline.segments; segment++) {
      const { joinsPrevious, joinsNext, runs } = rivalsOf(polyline, segment, radius);
      const flags = (joinsPrevious ? JOINS_PREVIOUS : 0) | (joinsNext ? JOINS_NEXT : 0);
      points[4 * (first + segment) + 3] = ((rivals.length / 4) << 2) | flags;
      (runs.length ? tangled : plain).push(first + segment);
      let tangle = 0;
      for (let run = 0; run < runs.length; run += 2) {
        rivals.push(first + runs[run], first + runs[run + 1], run + 2 < runs.length ? 1 : 0, 0);
        tangle += runs[run + 1] - runs[run];
      }
      if (tangle) checkLimit(`${key}.radius`, "segments of one line within a tube's width", tangle, LIMITS.tangle);
    }
  }
  return { points, rivals: Uint32Array.from(rivals), plain: indicesOf(plain), tangled: indicesOf(tangled) };
}

function indicesOf(segments: readonly number[]): Uint32Array<ArrayBuffer> {
  const indices = new Uint32Array(QUAD.length * segments.length);
  for (let at = 0; at < indices.length; at++) indices[at] = 4 * segments[Math.floor(at / 6)] + QUAD[at % 6];
  return indices;
}
