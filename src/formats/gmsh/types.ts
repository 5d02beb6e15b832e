import { CELL } from '../../data/cells/types.ts';

export interface ElementType {
  /** VTK's type; the empty one for an element that cannot be drawn. */
  readonly cell: number;
  /** For each of VTK's nodes, its place among Gmsh's. */
  readonly order: readonly number[];
}

const alike = (cell: number, nodes: number): ElementType => ({ cell, order: [...Array(nodes).keys()] });
const reordered = (cell: number, corners: number, others: string): ElementType => ({
  cell,
  order: [...Array(corners).keys(), ...others.split(' ').map(Number)],
});

const HEXAHEDRON_EDGES = '8 11 13 9 16 18 19 17 10 12 14 15';
const WEDGE_EDGES = '6 9 7 12 14 13 8 10 11';
const PYRAMID_EDGES = '5 8 10 6 7 9 11 12';

/** Types of the third to fifth order, each with its number of nodes, by which a binary file is read past them. */
const HIGHER =
  '20:9 21:10 22:12 23:15 24:15 25:21 26:4 27:5 28:6 29:20 30:35 31:56 36:16 37:25 38:36 90:40 91:75 92:64 93:125 94:216 106:126 118:30 119:55 120:91';

export const ELEMENT_TYPES: ReadonlyMap<number, ElementType> = new Map([
  [1, alike(CELL.line, 2)],
  [2, alike(CELL.triangle, 3)],
  [3, alike(CELL.quad, 4)],
  [4, alike(CELL.tetrahedron, 4)],
  [5, alike(CELL.hexahedron, 8)],
  [6, alike(CELL.wedge, 6)],
  [7, alike(CELL.pyramid, 5)],
  [8, alike(CELL.quadraticLine, 3)],
  [9, alike(CELL.quadraticTriangle, 6)],
  [10, alike(CELL.biquadraticQuad, 9)],
  [11, reordered(CELL.quadraticTetrahedron, 8, '9 8')],
  [12, reordered(CELL.triquadraticHexahedron, 8, `${HEXAHEDRON_EDGES} 22 23 21 24 20 25 26`)],
  [13, reordered(CELL.biquadraticQuadraticWedge, 6, `${WEDGE_EDGES} 15 17 16`)],
  [14, reordered(CELL.quadraticPyramid, 5, `${PYRAMID_EDGES} 13`)],
  [15, alike(CELL.vertex, 1)],
  [16, alike(CELL.quadraticQuad, 8)],
  [17, reordered(CELL.quadraticHexahedron, 8, HEXAHEDRON_EDGES)],
  [18, reordered(CELL.quadraticWedge, 6, WEDGE_EDGES)],
  [19, reordered(CELL.quadraticPyramid, 5, PYRAMID_EDGES)],
  ...HIGHER.split(' ').map((pair): [number, ElementType] => {
    const [type, nodes] = pair.split(':').map(Number);
    return [type, alike(CELL.empty, nodes)];
  }),
]);
