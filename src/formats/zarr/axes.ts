import { type Vec3, vec3 } from '../../math/vec3.ts';
import { product } from '../bytes/numbers.ts';

export interface NamedAxis {
  readonly name?: string | null;
  readonly type?: string | null;
}

/** What each axis of an array is for. */
export interface Axes {
  /** The axes that are x, y and z; −1 for one that the array lacks. */
  readonly spatial: Vec3;
  /** −1 where there is none. */
  readonly channel: number;
  /** All but the spatial axes, in the order in which they count volumes: the channel, then the rest from the last. */
  readonly others: readonly number[];
}

/** Axes are x, y and z by name. Failing that, the last ones that are neither time nor channel are, from x on. */
export function axesOf(named: readonly NamedAxis[]): Axes {
  const names = named.map(({ name }) => name?.toLowerCase() ?? '');
  const types = named.map(({ type }, axis) => type ?? typeByName(names[axis]));
  const byName = [...'xyz'].map((name) => names.indexOf(name));
  const free = [...named.keys()].filter((axis) => types[axis] === 'space' && !byName.includes(axis));
  const spatial = vec3((axis) => (byName[axis] >= 0 ? byName[axis] : (free.pop() ?? -1)));
  const rest = [...named.keys()].filter((axis) => !spatial.includes(axis)).reverse();
  // Five axes without names are those of early OME-Zarr: t, c, z, y, x.
  const channel = rest.find((axis) => types[axis] === 'channel') ?? (free.length === 2 ? free[1] : -1);
  return { spatial, channel, others: rest.sort((a, b) => Number(b === channel) - Number(a === channel)) };
}

function typeByName(name: string): string {
  if (/^(c\^?|ch|channels?)$/.test(name)) return 'channel';
  return /^(t|time)$/.test(name) ? 'time' : 'space';
}

/** The entries for x, y and z of a list that has one for each axis. */
export function alongSpace({ spatial }: Axes, entries: readonly number[], lacking: number): Vec3 {
  return vec3((axis) => entries[spatial[axis]] ?? lacking);
}

export function countVolumes({ others }: Axes, shape: readonly number[]): number {
  return product(others.map((axis) => shape[axis]));
}

/** A volume's index along every axis, which is 0 along those of space. */
export function placeOfVolume({ others }: Axes, shape: readonly number[], volume: number): number[] {
  const place = shape.map(() => 0);
  let rest = volume;
  for (const axis of others) {
    place[axis] = rest % shape[axis];
    rest = Math.floor(rest / shape[axis]);
  }
  return place;
}
