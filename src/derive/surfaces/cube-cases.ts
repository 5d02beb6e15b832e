// The cases of marching cubes, worked out as they are met. Corner c of a cube lies at (c & 1, c >> 1 & 1, c >> 2).
// Each face is cut by a rule that depends on that face alone, so neighbouring cubes agree, and the surface is closed.

/** The corners of each face, counter-clockwise as seen from outside. */
const FACES = [
  [0, 4, 6, 2],
  [1, 3, 7, 5],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 2, 3, 1],
  [4, 5, 7, 6],
];

/** Polygons that face away from the inside. Each of their corners is 8 · the corner inside + the corner outside. */
export type Loops = readonly (readonly number[])[];

const known = new Map<number, Loops>();
const saddles = Array.from({ length: 256 }, (_, inside) =>
  FACES.filter((face) => face.every((corner, at) => ((inside >> corner) ^ (inside >> face[(at + 1) % 4])) & 1)),
);

/** `inside` has a bit for each corner, and `values` are 0 on the surface. */
export function loopsOf(inside: number, values: Float64Array): Loops {
  let key = inside;
  for (const [at, [a, b, c, d]] of saddles[inside].entries()) {
    // The asymptotic decider of Nielson and Hamann 1991: which diagonal is joined through the middle of the face.
    const [first, second] = [values[a] * values[c], values[b] * values[d]];
    if ((inside >> a) & 1 ? first > second : second > first) key |= 256 << at;
  }
  if (!known.has(key)) known.set(key, traceLoops(inside, key >> 8));
  return known.get(key) as Loops;
}

function traceLoops(inside: number, joined: number): Loops {
  const next = new Map<number, number>();
  for (const face of FACES) {
    const crossings = face.flatMap((from, at) => {
      const to = face[(at + 1) % 4];
      const enters = (inside >> to) & 1;
      return enters === ((inside >> from) & 1) ? [] : [{ enters, edge: enters ? 8 * to + from : 8 * from + to }];
    });
    const step = crossings.length === 4 && (joined >> saddles[inside].indexOf(face)) & 1 ? 3 : 1;
    for (const [at, { enters, edge }] of crossings.entries()) {
      if (enters) next.set(edge, crossings[(at + step) % crossings.length].edge);
    }
  }
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop = [start];
    for (let edge = next.get(start) as number; edge !== start; edge = next.get(edge) as number) loop.push(edge);
    for (const edge of loop) next.delete(edge);
    loops.push(loop);
  }
  return loops;
}

/** Whether a loop may cross one face twice, where a fan from one of its corners would lay a triangle in that face. */
export function needsCentre(inside: number, loop: readonly number[]): boolean {
  return loop.length > 5 && saddles[inside].length > 0;
}
