import { isLabel } from '../../data/labels.ts';
import type { ObjectInfo } from '../../data/objects.ts';
import { type Vec3, vec3 } from '../../math/vec3.ts';

/** From red, green and blue that run from 0 to `full`. Undefined where one is missing or out of that range. */
export function colorOf(parts: readonly (number | undefined)[], full: number): Vec3 | undefined {
  const color = vec3((part) => (parts[part] ?? NaN) / full);
  return color.every((part) => part >= 0 && part <= 1) ? color : undefined;
}

/** From `rrggbb`, with or without a `#` before it and an opacity after it. */
export function hexColor(text: string): Vec3 | undefined {
  const parts = /^#?([\da-f]{2})([\da-f]{2})([\da-f]{2})/i.exec(text)?.slice(1) ?? [];
  return colorOf(
    parts.map((digits) => Number.parseInt(digits, 16)),
    255,
  );
}

/** The objects among a table's entries: not the background, nor an id that no voxel can have. Of repeats, the last. */
export function objectsAmong(entries: readonly ObjectInfo[]): ObjectInfo[] {
  const objects = entries.filter(({ id }) => id !== 0 && isLabel(id));
  return [...new Map(objects.map((object) => [`${object.volume} ${object.id}`, object])).values()];
}
