import { fileError } from '../../data/errors.ts';
import { indexByTag } from '../geometry/tags.ts';
import { counted } from '../text.ts';
import type { Values } from './values.ts';

export interface Nodes {
  readonly positions: Float64Array;
  indexOf(tag: number): number;
}

/** The counts with which nodes and elements begin. Version 2 has no blocks, and is given one. */
export function readCounts(values: Values): { blocks: number; count: number } {
  if (values.version === 2) return { blocks: 1, count: values.lineCount() };
  const [blocks, count] = [values.size(), values.size(), values.size(), values.size()];
  return { blocks, count };
}

export function miscounted({ scanner }: Values, count: number, noun: string): Error {
  return fileError(scanner.name, `its blocks do not add up to its ${counted(count, noun)}`);
}

export function readNodes(values: Values): Nodes {
  const { blocks, count } = readCounts(values);
  values.checkRoom(4 * count);
  const [tags, positions] = [new Float64Array(count), new Float64Array(3 * count)];
  let filled = 0;
  for (let block = 0; block < blocks; block++) {
    const [dimension, , parametric] = values.version === 4 ? values.ints(3) : [0, 0, 0];
    const end = filled + (values.version === 4 ? values.size() : count);
    if (end > count) throw miscounted(values, count, 'node');
    if (values.version === 4) for (let node = filled; node < end; node++) tags[node] = values.size();
    for (; filled < end; filled++) {
      if (values.version === 2) tags[filled] = values.size();
      for (let axis = 0; axis < 3; axis++) positions[3 * filled + axis] = values.real();
      if (parametric) values.skipReals(dimension);
    }
  }
  if (filled < count) throw miscounted(values, count, 'node');
  return { positions, indexOf: indexByTag(tags) };
}
