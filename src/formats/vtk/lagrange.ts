import { forEachRun, type TypedCells } from '../../data/cells/typed-cells.ts';

const LAGRANGE_HEXAHEDRON = 72;
const QUADRATIC_NODES = 27;

/** Files from before VTK 9 list two upright edges of a Lagrange hexahedron the other way round. Mends them in place. */
export function renumberOldHexahedra(cells: TypedCells): void {
  const { types, offsets, indices } = cells;
  if (!types.includes(LAGRANGE_HEXAHEDRON)) return;
  forEachRun(cells, (_, first, end) => {
    if (types[first] !== LAGRANGE_HEXAHEDRON || offsets[first + 1] - offsets[first] !== QUADRATIC_NODES) return;
    for (const start of offsets.subarray(first, end)) indices.subarray(start + 18, start + 20).reverse();
  });
}
