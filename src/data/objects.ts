import type { Vec3 } from '../math/vec3.ts';

/** What a file or a colour table says of one object of a segmentation. */
export interface ObjectInfo {
  readonly id: number;
  readonly name?: string;
  /** Red, green and blue from 0 to 1. */
  readonly color?: Vec3;
  /** Which volume of the file holds it, where objects overlap and so lie in several. */
  readonly volume?: number;
}

/** The names or the colours of those objects that have one. Of two for one id, the later holds. */
export function byId<Key extends 'name' | 'color'>(
  objects: readonly ObjectInfo[],
  key: Key,
): Map<number, NonNullable<ObjectInfo[Key]>> {
  return new Map(objects.flatMap(({ id, [key]: value }) => (value ? [[id, value] as const] : [])));
}
