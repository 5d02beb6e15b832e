import { forEachRun, type TypedCells } from '../../data/cells/typed-cells.ts';
import type { Cells, Shape } from './cells.ts';

/** The parts of one shape among typed cells, and the cell of each, unless they are the very cells. */
export function partsOf(cells: TypedCells, shape: Shape): { group: Cells; origins?: Uint32Array } {
  let [count, size, whole] = [0, 0, 0];
  forEachRun(cells, (form, first, end) => {
    if (form?.shape !== shape) return;
    count += (end - first) * (form.parts?.length ?? 1);
    size += form.parts ? (end - first) * form.parts.flat().length : cells.offsets[end] - cells.offsets[first];
    if (!form.parts) whole += end - first;
  });
  if (whole === cells.types.length) return { group: { shape, offsets: cells.offsets, indices: cells.indices } };

  const [offsets, indices, origins] = [count + 1, size, count].map((length) => new Uint32Array(length));
  let [part, filled] = [0, 0];
  function endPart(cell: number): void {
    origins[part++] = cell;
    offsets[part] = filled;
  }
  forEachRun(cells, (form, first, end) => {
    for (let cell = first; form?.shape === shape && cell < end; cell++) {
      const start = cells.offsets[cell];
      for (const nodes of form.parts ?? []) {
        for (const node of nodes) indices[filled++] = cells.indices[start + node];
        endPart(cell);
      }
      if (form.parts) continue;
      for (let at = start; at < cells.offsets[cell + 1]; at++) indices[filled++] = cells.indices[at];
      endPart(cell);
    }
  });
  return { group: { shape, offsets, indices }, origins };
}
