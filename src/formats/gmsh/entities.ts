import type { Values } from './values.ts';

/** The first physical tag of each entity that has any, by its dimension and tag. */
export type Physicals = Map<string, number>;

export function entityKey(dimension: number, tag: number): string {
  return `${dimension} ${tag}`;
}

/** Reads `$Entities` or `$PartitionedEntities`. */
export function readEntities(values: Values, partitioned: boolean, physicals: Physicals): void {
  if (partitioned) {
    values.size();
    values.ints(2 * values.size());
  }
  const counts = [values.size(), values.size(), values.size(), values.size()];
  counts.forEach((count, dimension) => {
    for (let left = count; left > 0; left--) {
      const [tag] = values.ints(partitioned ? 3 : 1);
      if (partitioned) values.ints(values.size());
      values.skipReals(dimension === 0 ? 3 : 6);
      const [physical] = values.ints(values.size());
      // The sign is that of the entity's orientation within the group.
      if (physical) physicals.set(entityKey(dimension, tag), Math.abs(physical));
      if (dimension > 0) values.ints(values.size());
    }
  });
}
