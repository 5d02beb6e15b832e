import { forEachRun, type TypedCells } from '../../data/cells/typed-cells.ts';
import { CELL } from '../../data/cells/types.ts';

const QUADRATIC_NODES = 27;

/** Files from before VTK 9 list two upright edges of a Lagrange hexahedron the other way round. Mends them in place. */
export function renumberOldHexahedra(cells: TypedCells): void {
  const { types, offsets, indices } = cells;
  if (!types.includes(CELL.lagrangeHexahedron)) return;
  forEachRun(cells, (_, first, end) => {
    if (types[first] !== CELL.lagrangeHexahedron || offsets[first + 1] - offsets[first] !== QUADRATIC_NODES) return;
    for (const start of offsets.subarray(first, end)) indices.subarray(start + 18, start + 20).reverse();
  });
}
