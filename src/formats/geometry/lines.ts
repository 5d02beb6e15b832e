import { fileError } from '../../data/errors.ts';
import type { Lines } from '../../data/geometry.ts';
import { GrowingArray } from '../../data/growing-array.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { carryAttributes, gather } from './attributes.ts';
import { type CellSet, cellCount, forEachCell, vertexCells } from './cells.ts';

/** Gives each line its own run of points. A point that is not finite breaks its line in two. */
export function linesOf(file: string, set: CellSet): Lines {
  return runsOf(file, set, 'line');
}

/** The points of the vertex cells, or with none all points. Each is a line of its own, whose tube is a sphere. */
export function pointsOf(file: string, set: CellSet): Lines {
  if (cellCount(set.groups.filter(({ shape }) => shape === 'vertex')) > 0) return runsOf(file, set, 'vertex');
  const groups = [vertexCells(set.positions.length / 3)];
  const colors = set.colors?.on === 'points' ? set.colors : undefined;
  return runsOf(file, { ...set, groups, colors, fields: set.fields?.filter(({ on }) => on === 'points') }, 'vertex');
}

function runsOf(file: string, set: CellSet, drawn: 'line' | 'vertex'): Lines {
  const { positions, groups } = set;
  const most = groups.reduce((sum, { shape, indices }) => sum + (shape === drawn ? indices.length : 0), 0);
  checkLimit(file, 'points', most, LIMITS.points);

  const kept = new Uint32Array(most);
  const offsets = new GrowingArray(Uint32Array, file);
  const cells = new GrowingArray(Uint32Array, file);
  let count = 0;
  forEachCell(groups, [drawn], ({ indices }, start, end, cell) => {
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
      drawing = finite && drawn === 'line';
    }
  });
  if (count === 0) throw fileError(file, drawn === 'line' ? 'has no line with a finite point' : 'has no finite point');
  offsets.push(count);

  const points = kept.subarray(0, count);
  return {
    kind: 'lines',
    positions: gather(positions, 3, points),
    offsets: offsets.toArray(),
    ...carryAttributes(file, set, { points, elements: cells.toArray() }),
  };
}
