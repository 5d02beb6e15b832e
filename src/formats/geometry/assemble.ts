import type { NumberArray } from '../../data/arrays.ts';
import { fileError } from '../../data/errors.ts';
import type { Lines, Mesh, Positions } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { rasFromLps } from '../../data/space.ts';
import { type Input, warnAbout } from '../reader.ts';
import { counted } from '../text.ts';
import { type CellSet, cellCount, checkIndices, type Shape } from './cells.ts';
import { linesOf } from './lines.ts';
import { FACES, meshOf } from './mesh.ts';

/** The last step of every geometry reader: checks the cells, chooses what is drawn, and places it in world space. */
export function assemble(input: Input, stated: CellSet): Mesh | Lines {
  const { name } = input.source;
  const points = stated.positions.length / 3;
  checkLimit(name, 'points', points, LIMITS.points);
  for (const { indices } of stated.groups) checkIndices(name, indices, points, 'point');

  const countOf = (...shapes: Shape[]): number =>
    cellCount(stated.groups.filter(({ shape }) => shapes.includes(shape)));
  const [faces, lines, vertices] = [countOf(...FACES), countOf('line'), countOf('vertex')];
  if (faces + lines === 0) throw fileError(name, `has ${counted(points, 'point')}, and no faces or lines to draw`);
  const asLines = faces === 0 || (lines > 0 && input.kind === 'lines');
  if (asLines && faces > 0) warnAbout(input, `left out ${counted(faces, 'face')}, which a mesh layer would draw`);
  if (!asLines && lines > 0) warnAbout(input, `left out ${counted(lines, 'line')}, which a lines layer would draw`);
  if (vertices > 0) warnAbout(input, `left out ${counted(vertices, 'vertex cell')}, since points are not drawn`);

  const geometry = asLines ? linesOf(name, stated) : meshOf(input, stated);
  return /\bSPACE\s*=\s*LPS\b/i.test(stated.comment ?? '') ? rasFromLps(geometry) : geometry;
}

/** Integers become float64, which holds them all. */
export function asPositions(values: NumberArray): Positions {
  return values instanceof Float32Array || values instanceof Float64Array ? values : new Float64Array(values);
}
