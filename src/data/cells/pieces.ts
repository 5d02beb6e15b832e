// The parts that cells are made of, in terms of a cell's own node numbers.

export type Polygon = readonly number[];

/** A polyhedron that is convex in the reference cell. Its faces all turn the same way, seen from outside. */
export type Piece = readonly Polygon[];

function sidesOf(polygon: Polygon): [number, number][] {
  return polygon.map((node, at) => [node, polygon[(at + 1) % polygon.length]]);
}

export function cone(base: Polygon, apex: number): Piece {
  return [base.toReversed(), ...sidesOf(base).map((side) => [...side, apex])];
}

export function prism(bottom: Polygon, top: Polygon): Piece {
  const above = sidesOf(top);
  return [bottom.toReversed(), top, ...sidesOf(bottom).map((side, at) => [...side, ...above[at].toReversed()])];
}

/** The polygons of a two-dimensional cell whose nodes are `nodes`. */
export function placed(pattern: readonly Polygon[], nodes: Polygon): Polygon[] {
  return pattern.map((polygon) => polygon.map((node) => nodes[node]));
}

/** Prisms between layers of nodes, each layer cut as `pattern`. */
export function stacked(pattern: readonly Polygon[], ...layers: Polygon[]): Piece[] {
  const cut = layers.map((nodes) => placed(pattern, nodes));
  return cut.slice(1).flatMap((tops, below) => tops.map((top, at) => prism(cut[below][at], top)));
}

/**
 * Cuts each corner off a cell at the mid nodes of its edges, which leaves one more piece.
 * `edges` names the two corners of each mid node, in the order in which those follow the corners.
 */
export function rectified(linear: Piece, edges: string): Piece[] {
  const corners = [...new Set(linear.flat())];
  const names = edges.split(' ');
  const middle = ([a, b]: [number, number]): number =>
    corners.length + Math.max(names.indexOf(`${a}${b}`), names.indexOf(`${b}${a}`));
  const inner = linear.map((face) => sidesOf(face).map(middle));
  const cuts = corners.map((corner) => {
    const next = new Map<number, number>();
    linear.forEach((face, at) => {
      const place = face.indexOf(corner);
      if (place >= 0) next.set(inner[at][place], inner[at][(place + face.length - 1) % face.length]);
    });
    const ring = [...next.keys()];
    for (let at = 1; at < ring.length; at++) ring[at] = next.get(ring[at - 1]) as number;
    return ring;
  });
  return [...cuts.map((ring, at) => cone(ring, corners[at])), [...inner, ...cuts]];
}
