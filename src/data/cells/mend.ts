import type { Hull } from './hull.ts';

/** Where only two faces meet at a point, both may cut off the same triangle. The pair encloses nothing. */
export function dropTwins(hull: Hull): void {
  const { corners, length } = hull;
  const seen = new Map<number, number>();
  const twins = new Set<number>();
  for (let at = 0; at < length; at += 3) {
    const hash = (mixed(corners[at]) + mixed(corners[at + 1]) + mixed(corners[at + 2])) >> 2;
    const other = seen.get(hash);
    const same = other !== undefined && corners.slice(at, at + 3).every((point) => hasCorner(hull, other, point));
    if (same) twins.add(at).add(other);
    if (same) seen.delete(hash);
    else seen.set(hash, at);
  }
  if (twins.size === 0) return;
  hull.length = 0;
  for (let at = 0; at < length; at++) if (!twins.has(at - (at % 3))) corners[hull.length++] = corners[at];
}

function mixed(point: number): number {
  const spread = Math.imul(point, 0x9e3779b1);
  return Math.imul(spread ^ (spread >>> 15), 0x85ebca6b);
}

/** `triangle` is the place of its first corner. */
export function hasCorner({ corners }: Hull, triangle: number, point: number): boolean {
  return corners[triangle] === point || corners[triangle + 1] === point || corners[triangle + 2] === point;
}

/** Turns all triangles the same way. Files list the faces of a polyhedron either way round. */
export function orient({ corners, length }: Hull): void {
  const edgesOf = (triangle: number): number[][] =>
    [0, 1, 2].map((side) => [corners[triangle + side], corners[triangle + ((side + 1) % 3)]]);
  const keyOf = ([a, b]: number[]): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
  const beside = new Map<string, number[]>();
  for (let triangle = 0; triangle < length; triangle += 3) {
    for (const key of edgesOf(triangle).map(keyOf)) beside.set(key, [beside.get(key)?.[0] ?? triangle, triangle]);
  }
  const reached = new Set(length > 0 ? [0] : []);
  for (const triangle of reached) {
    for (const [from, to] of edgesOf(triangle)) {
      for (const other of beside.get(keyOf([from, to])) ?? []) {
        if (reached.has(other)) continue;
        reached.add(other);
        if (!edgesOf(other).some(([a, b]) => a === from && b === to)) continue;
        [corners[other + 1], corners[other + 2]] = [corners[other + 2], corners[other + 1]];
      }
    }
  }
}
