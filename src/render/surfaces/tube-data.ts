import { checkLimit, LIMITS } from '../../data/limits.ts';
import { Polyline } from '../../math/polyline.ts';
import { rivalsOf } from './rivals.ts';
import type { TubePoints } from './tube-points.ts';

const JOINS_PREVIOUS = 1;
const JOINS_NEXT = 2;
/** Two triangles over an impostor's four corners. */
const QUAD = [0, 1, 2, 2, 1, 3];
export const SEGMENT_INDICES = QUAD.length;

/** What `tube.wesl` reads. A segment is named by its first point. */
export interface TubeData {
  /** For each point x, y and z, then the segment's flags, with the place of its rivals above them. */
  readonly points: Uint32Array;
  /** Runs of segments: the first, the end, whether another run follows, and a spare word. */
  readonly rivals: Uint32Array;
  /** The segments without rivals, which take a shorter shader, and those with. */
  readonly plain: Segments;
  readonly tangled: Segments;
  /** Of one segment. */
  readonly mostRivals: number;
}

interface Segments {
  readonly list: Uint32Array;
  /** Each line's first place in the list, and then its length. */
  readonly starts: Uint32Array;
}

export function tubeData({ positions, offsets }: TubePoints, radius: number, key: string): TubeData {
  const count = positions.length / 3;
  // The last segment reads one point past its end.
  const points = new Uint32Array(4 * (count + 1));
  const floats = new Float32Array(points.buffer);
  for (let at = 0; at < positions.length; at++) floats[at + Math.floor(at / 3)] = positions[at];
  const rivals: number[] = [];
  let mostRivals = 0;
  const polyline = new Polyline();
  const [plain, tangled] = [0, 1].map(() => ({
    list: new Uint32Array(count),
    starts: new Uint32Array(offsets.length),
  }));
  for (let line = 0; line + 1 < offsets.length; line++) {
    for (const { starts } of [plain, tangled]) starts[line + 1] = starts[line];
    const first = offsets[line];
    polyline.through(positions.subarray(3 * first, 3 * offsets[line + 1]));
    for (let segment = 0; segment < polyline.segments; segment++) {
      const { joinsPrevious, joinsNext, runs } = rivalsOf(polyline, segment, radius);
      const flags = (joinsPrevious ? JOINS_PREVIOUS : 0) | (joinsNext ? JOINS_NEXT : 0);
      points[4 * (first + segment) + 3] = ((rivals.length / 4) << 2) | flags;
      const { list, starts } = runs.length ? tangled : plain;
      list[starts[line + 1]++] = first + segment;
      let tangle = 0;
      for (let run = 0; run < runs.length; run += 2) {
        rivals.push(first + runs[run], first + runs[run + 1], run + 2 < runs.length ? 1 : 0, 0);
        tangle += runs[run + 1] - runs[run];
      }
      mostRivals = Math.max(mostRivals, tangle);
      if (tangle) checkLimit(`${key}.radius`, "segments of one line within a tube's width", tangle, LIMITS.tangle);
    }
  }
  const [without, having] = [plain, tangled].map(({ list, starts }) => ({
    list: list.subarray(0, starts.at(-1)),
    starts,
  }));
  return { points, rivals: Uint32Array.from(rivals), plain: without, tangled: having, mostRivals };
}

export function indicesOf(segments: Uint32Array): Uint32Array<ArrayBuffer> {
  const indices = new Uint32Array(QUAD.length * segments.length);
  for (let at = 0; at < segments.length; at++)
    for (let corner = 0; corner < QUAD.length; corner++)
      indices[QUAD.length * at + corner] = 4 * segments[at] + QUAD[corner];
  return indices;
}
