import type { NumberArray } from '../../data/arrays.ts';
import type { Dataset } from '../../data/dataset.ts';
import type { Lines, Mesh, Positions } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import { rasFromLps } from '../../data/space.ts';
import type { Input } from '../reader.ts';
import { distinctlyNamed } from './attributes.ts';
import { type CellSet, cellCount, checkIndices, type Shape } from './cells.ts';
import { chooseKind } from './choose.ts';
import { linesOf, pointsOf } from './lines.ts';
import { FACES, meshOf } from './mesh.ts';

/** The last step of every geometry reader: checks the cells, chooses what is drawn, and places it in world space. */
export function assemble(input: Input, stated: CellSet): Mesh | Lines {
  const { name } = input.source;
  const points = stated.positions.length / 3;
  checkLimit(name, 'points', points, LIMITS.points);
  for (const { indices } of stated.groups) checkIndices(name, indices, points, 'point');

  const countOf = (...shapes: Shape[]): number =>
    cellCount(stated.groups.filter(({ shape }) => shapes.includes(shape)));
  const census = { cells: 0, mesh: countOf(...FACES), lines: countOf('line'), vertices: countOf('vertex') };
  const kind = chooseKind(input, points, census);
  const set = { ...stated, fields: distinctlyNamed(stated.fields ?? []) };
  const geometry = kind === 'mesh' ? meshOf(input, set) : (kind === 'lines' ? linesOf : pointsOf)(name, set);
  return inDeclaredSpace(geometry, stated.comment);
}

export function inDeclaredSpace<Data extends Dataset>(geometry: Data, comment = ''): Data {
  return /\bSPACE\s*=\s*LPS\b/i.test(comment) ? rasFromLps(geometry) : geometry;
}

/** Integers become float64, which holds them all. */
export function asPositions(values: NumberArray): Positions {
  return values instanceof Float32Array || values instanceof Float64Array ? values : new Float64Array(values);
}
