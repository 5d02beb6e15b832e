import { cone, type Piece, type Polygon, placed, prism, rectified, stacked } from './pieces.ts';

/** VTK's numbers for the types of cell. */
export const CELL = {
  empty: 0,
  vertex: 1,
  polyVertex: 2,
  line: 3,
  polyLine: 4,
  triangle: 5,
  strip: 6,
  polygon: 7,
  pixel: 8,
  quad: 9,
  tetrahedron: 10,
  voxel: 11,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  pentagonalPrism: 15,
  hexagonalPrism: 16,
  quadraticLine: 21,
  quadraticTriangle: 22,
  quadraticQuad: 23,
  quadraticTetrahedron: 24,
  quadraticHexahedron: 25,
  quadraticWedge: 26,
  quadraticPyramid: 27,
  biquadraticQuad: 28,
  triquadraticHexahedron: 29,
  quadraticLinearQuad: 30,
  quadraticLinearWedge: 31,
  biquadraticQuadraticWedge: 32,
  biquadraticQuadraticHexahedron: 33,
  biquadraticTriangle: 34,
  cubicLine: 35,
  triquadraticPyramid: 37,
  polyhedron: 42,
  lagrangeCurve: 68,
  lagrangeTriangle: 69,
  lagrangeQuad: 70,
  lagrangeTetrahedron: 71,
  lagrangeHexahedron: 72,
  lagrangeWedge: 73,
} as const;

/** How a cell is drawn. A vertex, line, strip or polygon without `parts` is one part, through all its nodes. */
export type Form =
  | { readonly shape: 'solid'; readonly pieces: readonly Piece[] }
  | { readonly shape: 'vertex' | 'line' | 'strip' | 'polygon'; readonly parts?: readonly Polygon[] };

const rows = (text: string): Polygon[] => text.split(', ').map((row) => row.split(' ').map(Number));
const solid = (...pieces: Piece[]): Form => ({ shape: 'solid', pieces });
const face = (parts?: Polygon[]): Form => ({ shape: 'polygon', parts });
const curve = (nodes?: string): Form => ({ shape: 'line', parts: nodes ? rows(nodes) : undefined });

const TRIANGLE_6 = rows('0 3 5, 3 1 4, 5 4 2, 3 4 5');
const TRIANGLE_7 = rows('0 3 6, 3 1 6, 1 4 6, 4 2 6, 2 5 6, 5 0 6');
const QUAD_8 = rows('0 4 7, 4 1 5, 5 2 6, 6 3 7, 4 5 6 7');
const QUAD_9 = rows('0 4 8 7, 4 1 5 8, 8 5 2 6, 7 8 6 3');

const TETRAHEDRON = cone([0, 1, 2], 3);
const PYRAMID = cone([0, 1, 2, 3], 4);
const WEDGE = prism([0, 1, 2], [3, 4, 5]);
const HEXAHEDRON = prism([0, 1, 2, 3], [4, 5, 6, 7]);

const TETRAHEDRON_10 = solid(...rectified(TETRAHEDRON, '01 12 20 03 13 23'));
const WEDGE_18 = solid(...stacked(TRIANGLE_6, ...rows('0 1 2 6 7 8, 12 13 14 15 16 17, 3 4 5 9 10 11')));
const HEXAHEDRON_LAYERS = rows('0 1 2 3 8 9 10 11 24, 16 17 18 19 22 21 23 20 26, 4 5 6 7 12 13 14 15 25');
const HEXAHEDRON_27 = solid(...stacked(QUAD_9, ...HEXAHEDRON_LAYERS));
const PYRAMID_BASE = placed(QUAD_9, [0, 1, 2, 3, 5, 6, 7, 8, 13]);
const PYRAMID_SIDES = rows('0 1 4 5 10 9 14, 1 2 4 6 11 10 15, 2 3 4 7 12 11 16, 3 0 4 8 9 12 17');
const PYRAMID_14 = solid(
  ...PYRAMID_BASE.map((quad, at) => cone(quad, 9 + at)),
  ...[4, 13].map((apex) => cone([9, 10, 11, 12], apex)),
  ...rows('5 9 10, 6 10 11, 7 11 12, 8 12 9').map((base) => cone(base, 13)),
);
const PYRAMID_19 = solid(
  ...[...PYRAMID_BASE, ...PYRAMID_SIDES.flatMap((side) => placed(TRIANGLE_7, side))].map((base) => cone(base, 18)),
);

/** By type, and then by the number of nodes. */
const FORMS: Readonly<Record<number, Readonly<Partial<Record<number | 'any', Form>>>>> = {
  [CELL.vertex]: { any: { shape: 'vertex' } },
  [CELL.polyVertex]: { any: { shape: 'vertex' } },
  [CELL.line]: { 2: curve() },
  [CELL.polyLine]: { any: curve() },
  [CELL.triangle]: { 3: face() },
  [CELL.strip]: { any: { shape: 'strip' } },
  [CELL.polygon]: { any: face() },
  [CELL.pixel]: { 4: face([[0, 1, 3, 2]]) },
  [CELL.quad]: { 4: face() },
  [CELL.tetrahedron]: { 4: solid(TETRAHEDRON) },
  [CELL.voxel]: { 8: solid(prism([0, 1, 3, 2], [4, 5, 7, 6])) },
  [CELL.hexahedron]: { 8: solid(HEXAHEDRON) },
  [CELL.wedge]: { 6: solid(WEDGE) },
  [CELL.pyramid]: { 5: solid(PYRAMID) },
  [CELL.pentagonalPrism]: { 10: solid(prism([0, 1, 2, 3, 4], [5, 6, 7, 8, 9])) },
  [CELL.hexagonalPrism]: { 12: solid(prism([0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11])) },
  [CELL.quadraticLine]: { 3: curve('0 2 1') },
  [CELL.quadraticTriangle]: { 6: face(TRIANGLE_6) },
  [CELL.quadraticQuad]: { 8: face(QUAD_8) },
  [CELL.quadraticTetrahedron]: { 10: TETRAHEDRON_10 },
  [CELL.quadraticHexahedron]: { 20: solid(...rectified(HEXAHEDRON, '01 12 23 30 45 56 67 74 04 15 26 37')) },
  [CELL.quadraticWedge]: { 15: solid(...rectified(WEDGE, '01 12 20 34 45 53 03 14 25')) },
  // Gmsh's pyramid of 14 nodes has no type of its own.
  [CELL.quadraticPyramid]: { 13: solid(...rectified(PYRAMID, '01 12 23 30 04 14 24 34')), 14: PYRAMID_14 },
  [CELL.biquadraticQuad]: { 9: face(QUAD_9) },
  [CELL.triquadraticHexahedron]: { 27: HEXAHEDRON_27 },
  [CELL.quadraticLinearQuad]: { 6: face(rows('0 4 5 3, 4 1 2 5')) },
  [CELL.quadraticLinearWedge]: { 12: solid(...stacked(TRIANGLE_6, ...rows('0 1 2 6 7 8, 3 4 5 9 10 11'))) },
  [CELL.biquadraticQuadraticWedge]: { 18: WEDGE_18 },
  [CELL.biquadraticQuadraticHexahedron]: { 24: solid(...stacked(QUAD_8, ...HEXAHEDRON_LAYERS)) },
  [CELL.biquadraticTriangle]: { 7: face(TRIANGLE_7) },
  [CELL.cubicLine]: { 4: curve('0 2 3 1') },
  [CELL.triquadraticPyramid]: { 19: PYRAMID_19 },
  // A polyhedron lists its own faces.
  [CELL.polyhedron]: { any: solid() },
  // Of these, only the first two orders are drawn.
  [CELL.lagrangeCurve]: { 2: curve(), 3: curve('0 2 1') },
  [CELL.lagrangeTriangle]: { 3: face(), 6: face(TRIANGLE_6), 7: face(TRIANGLE_7) },
  [CELL.lagrangeQuad]: { 4: face(), 9: face(QUAD_9) },
  [CELL.lagrangeTetrahedron]: { 4: solid(TETRAHEDRON), 10: TETRAHEDRON_10 },
  [CELL.lagrangeHexahedron]: { 8: solid(HEXAHEDRON), 27: HEXAHEDRON_27 },
  [CELL.lagrangeWedge]: { 6: solid(WEDGE), 18: WEDGE_18 },
};

/** Undefined for a cell that cannot be drawn. */
export function formOf(type: number, nodes: number): Form | undefined {
  const forms = FORMS[type];
  return forms && (forms[nodes] ?? forms.any);
}

/** How many nodes a cell of the type has, where that is fixed. Lagrange cells may have any order. */
export function nodesOf(type: number): number | undefined {
  return (type < CELL.lagrangeCurve && Number(Object.keys(FORMS[type] ?? {})[0])) || undefined;
}
