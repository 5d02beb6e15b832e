import { fileError } from '../../data/errors.ts';
import type { Lines } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { carryAttributes, gather } from './attributes.ts';
import { type CellSet, forEachCell } from './cells.ts';

/** Gives each line its own run of points. A point that is not finite breaks its line in two. */
export function linesOf(file: string, set: CellSet): Lines {
  const { positions, groups } = set;
  const most = groups.reduce((sum, { shape, indices }) => sum + (shape === 'line' ? indices.length : 0), 0);
  checkLimit(file, 'points', most, LIMITS.points);

  const kept = new Uint32Array(most);
  const offsets = new GrowingArray(Uint32Array, file);
  const cells = new GrowingArray(Uint32Array, file);
  let count = 0;
  forEachCell(groups, ['line'], ({ indices }, start, end, cell) => {
    let drawing = false;
    for (let at = start; at < end; at++) {
      const x = 3 * indices[at];
      const finite =
        Number.isFinite(positions[x]) && Number.isFinite(positions[x + 1]) && Number.isFinite(positions[x + 2]);
      if (finite && !drawing) {
        offsets.push(count);
        cells.push(cell);
      }
      if (finite) kept[count++] = indices[at];
      drawing = finite;
    }
  });
  if (count === 0) throw fileError(file, 'has no line with a finite point');
  offsets.push(count);

  const points = kept.subarray(0, count);
  return {
    kind: 'lines',
    positions: gather(positions, 3, points),
    offsets: offsets.toArray(),
    ...carryAttributes(file, set, { points, elements: cells.toArray() }),
  };
}
