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
  polyhedron: 42,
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
  15: { 10: solid(prism([0, 1, 2, 3, 4], [5, 6, 7, 8, 9])) },
  16: { 12: solid(prism([0, 1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11])) },
  // Quadratic cells. Gmsh's pyramid of 14 nodes has no type of its own.
  21: { 3: curve('0 2 1') },
  22: { 6: face(TRIANGLE_6) },
  23: { 8: face(QUAD_8) },
  24: { 10: TETRAHEDRON_10 },
  25: { 20: solid(...rectified(HEXAHEDRON, '01 12 23 30 45 56 67 74 04 15 26 37')) },
  26: { 15: solid(...rectified(WEDGE, '01 12 20 34 45 53 03 14 25')) },
  27: { 13: solid(...rectified(PYRAMID, '01 12 23 30 04 14 24 34')), 14: PYRAMID_14 },
  28: { 9: face(QUAD_9) },
  29: { 27: HEXAHEDRON_27 },
  30: { 6: face(rows('0 4 5 3, 4 1 2 5')) },
  31: { 12: solid(...stacked(TRIANGLE_6, ...rows('0 1 2 6 7 8, 3 4 5 9 10 11'))) },
  32: { 18: WEDGE_18 },
  33: { 24: solid(...stacked(QUAD_8, ...HEXAHEDRON_LAYERS)) },
  34: { 7: face(TRIANGLE_7) },
  35: { 4: curve('0 2 3 1') },
  37: { 19: PYRAMID_19 },
  // A polyhedron lists its own faces.
  [CELL.polyhedron]: { any: solid() },
  // Lagrange cells of the first two orders.
  68: { 2: curve(), 3: curve('0 2 1') },
  69: { 3: face(), 6: face(TRIANGLE_6), 7: face(TRIANGLE_7) },
  70: { 4: face(), 9: face(QUAD_9) },
  71: { 4: solid(TETRAHEDRON), 10: TETRAHEDRON_10 },
  72: { 8: solid(HEXAHEDRON), 27: HEXAHEDRON_27 },
  73: { 6: solid(WEDGE), 18: WEDGE_18 },
};
const FIRST_OF_ANY_ORDER = 68;

/** Undefined for a cell that cannot be drawn. */
export function formOf(type: number, nodes: number): Form | undefined {
  const forms = FORMS[type];
  return forms && (forms[nodes] ?? forms.any);
}

/** How many nodes a cell of the type has, where that is fixed. */
export function nodesOf(type: number): number | undefined {
  return (type < FIRST_OF_ANY_ORDER && Number(Object.keys(FORMS[type] ?? {})[0])) || undefined;
}
