import type { NumberArray } from '../../data/arrays.ts';
import { forEachStretch, type TypedCells } from '../../data/cells/typed-cells.ts';
import { CELL } from '../../data/cells/types.ts';
import type { Field } from '../../data/geometry.ts';

// The bits of VTK's array `vtkGhostType`.
export const DUPLICATE = 1;
const HIDDEN_POINT = 2;
const REFINED_CELL = 8;
const HIDDEN_CELL = 32;

export function isGhostArray({ name, components }: Field): boolean {
  return components === 1 && (name === 'vtkGhostType' || name === 'vtkGhostLevels');
}

/** Tells whether a point or cell has any of the bits. Undefined where none has. */
export function marked(fields: readonly Field[], on: Field['on'], bits: number): ((at: number) => boolean) | undefined {
  const ghosts = fields.find((field) => field.on === on && isGhostArray(field));
  if (!ghosts) return undefined;
  const { name, values } = ghosts;
  // Before VTK 6.3 the array counted layers of duplicates.
  const test = (at: number): boolean => ((name === 'vtkGhostType' ? values[at] : values[at] && DUPLICATE) & bits) !== 0;
  return values.some((_, at) => test(at)) ? test : undefined;
}

export const BLANKED = { points: HIDDEN_POINT, elements: HIDDEN_CELL | REFINED_CELL } as const;

/** Empties the cells that VTK does not draw: copies of another piece's, blanked ones, and those at a blanked point. */
export function withoutGhosts(cells: TypedCells, fields: readonly Field[]): TypedCells {
  const hidesCell = marked(fields, 'elements', BLANKED.elements | DUPLICATE);
  const hidesPoint = marked(fields, 'points', BLANKED.points);
  if (!hidesCell && !hidesPoint) return cells;
  const types = cells.types.map((type, cell) => {
    let hidden = hidesCell?.(cell);
    if (hidesPoint) {
      forEachStretch(cells, cell, (start, end) => {
        for (let at = start; at < end; at++) hidden ||= hidesPoint(cells.indices[at]);
      });
    }
    return hidden ? CELL.empty : type;
  });
  return { ...cells, types };
}

/** The ghost array that hides each point whose number is 0. */
export function blankingOf(visible: NumberArray): Field {
  const values = Uint8Array.from(visible, (shown) => (shown ? 0 : HIDDEN_POINT));
  return { name: 'vtkGhostType', on: 'points', components: 1, values };
}
