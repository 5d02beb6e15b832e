import type { Lines } from '../../data/geometry.ts';
import { cached } from '../../data/memo.ts';
import { Shapes } from './shapes.ts';

// A line hierarchy for the density control of Kanzler and others 2016 (the thesis, section 1.3.4). They merge the
// most similar of all pairs. This divides from the top instead: each next line stands for the place that is farthest
// from all chosen so far (Gonzalez 1985), so every separate bundle gets one before any gets a second. After a
// bounded number, each chosen line's cluster is divided by itself, which keeps the work proportional to the lines.

const TOP_BRANCHES = 256;
const BRANCHES = 32;
/** Lines that are all about equally far apart divide badly. Below this level they are taken as they come. */
const DEEPEST = 6;
/** A new representative is the most central of the lines within a third of the gap that it closes; squared. */
const NEIGHBOURHOOD = 1 / 9;

/** The line that stands for a cluster, and the others. */
interface Cluster {
  readonly head: number;
  readonly members: number[];
}

/** A line, and the squared gap that it closes. */
type Choice = readonly [line: number, gap: number];

const known = new WeakMap<object, Uint32Array>();

/**
 * The numbers of the lines, or of those with a 1 in `selection`, the most representative first. The first so many are
 * the hierarchy's cut with that many clusters.
 */
export function hierarchyOrder(lines: Lines, selection?: Uint8Array): Uint32Array {
  return cached(known, selection ?? lines, () => buildOrder(lines, selection));
}

function buildOrder(lines: Lines, selection: Uint8Array | undefined): Uint32Array {
  const shapes = new Shapes(lines);
  const all = Array.from({ length: shapes.mean }, (_, line) => line);
  const drawable = all.filter((line) => lines.offsets[line + 1] > lines.offsets[line] && selection?.[line] !== 0);
  if (!drawable.length) return new Uint32Array();
  const head = mostCentral(shapes, drawable);
  const choices: Choice[] = [[head, Number.MAX_VALUE]];
  divide(shapes, { head, members: drawable.filter((line) => line !== head) }, Number.MAX_VALUE, 0, choices);
  return Uint32Array.from(
    choices.sort((a, b) => b[1] - a[1]),
    ([line]) => line,
  );
}

/** No line gets a greater gap than `ceiling`, so none comes before the head of its cluster. */
function divide(shapes: Shapes, { head, members }: Cluster, ceiling: number, level: number, choices: Choice[]): void {
  /** From each member to its nearest head; -1 once it is a head itself. */
  const gaps = Float64Array.from(members, (line) => shapes.apart(line, head));
  const owners = new Uint16Array(members.length);
  const heads = [head];
  let widest = ceiling;
  while (heads.length <= Math.min(level ? BRANCHES : TOP_BRANCHES, members.length)) {
    let farthest = 0;
    for (let at = 1; at < gaps.length; at++) if (gaps[at] > gaps[farthest]) farthest = at;
    const reach = NEIGHBOURHOOD * gaps[farthest];
    if (!(reach > 0) || level > DEEPEST) break;
    widest = Math.min(widest, gaps[farthest]);
    const near = members.filter((line, at) => gaps[at] > reach && shapes.apart(line, members[farthest], reach) < reach);
    const chosen = mostCentral(shapes, near);
    for (let at = 0; at < members.length; at++) {
      const gap = members[at] === chosen ? -1 : shapes.apart(members[at], chosen, gaps[at]);
      if (gap < gaps[at]) [gaps[at], owners[at]] = [gap, heads.length];
    }
    heads.push(chosen);
    choices.push([chosen, widest]);
  }
  const clusters = heads.map((line): Cluster => ({ head: line, members: [] }));
  for (const [at, line] of members.entries()) {
    if (heads.length === 1) choices.push([line, Math.min(gaps[at], widest)]);
    else if (gaps[at] >= 0) clusters[owners[at]].members.push(line);
  }
  for (const cluster of clusters) if (cluster.members.length) divide(shapes, cluster, widest, level + 1, choices);
}

function mostCentral(shapes: Shapes, lines: readonly number[]): number {
  if (lines.length < 3) return lines[0];
  shapes.setMean(lines);
  let [best, least] = [lines[0], Infinity];
  for (const line of lines) {
    const gap = shapes.apart(line, shapes.mean, least);
    if (gap < least) [best, least] = [line, gap];
  }
  return best;
}
