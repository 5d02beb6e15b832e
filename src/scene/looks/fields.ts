import { scalarsOf } from '../../data/fields.ts';
import type { Field } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';

/** The field that tells most, where neither the scene nor the file chooses one. */
export function likeliestOf(fields: readonly Field[]): Field | undefined {
  return fields.find((field) => varies(field) && !isTag(field)) ?? fields.find(varies) ?? fields.at(0);
}

export function varies(field: Field): boolean {
  const [low, high] = statisticsOf(scalarsOf(field)).range;
  return low < high;
}

/** Whole numbers, such as those of regions, are taken to name parts of the mesh, and not to measure anything. */
export function isTag({ values }: Field): boolean {
  return statisticsOf(values).wholeNumbers;
}
