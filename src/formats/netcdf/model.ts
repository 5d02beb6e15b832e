import type { NumberArray } from '../../data/arrays.ts';
import type { StoredType } from '../bytes/numbers.ts';
import type { Slab } from '../bytes/strided.ts';

export type Attributes = ReadonlyMap<string, string | readonly number[]>;

/** An array of numbers. */
export interface Variable {
  readonly name: string;
  /** The slowest first. */
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly type: StoredType;
  readonly attributes: Attributes;
  /** The stored numbers, for which no more of the file is read than it takes. */
  read(slab: Slab): Promise<NumberArray>;
}

/** A NetCDF file of any variant, or a group in one, of which only the header has been read. */
export interface Group {
  readonly attributes: Attributes;
  readonly variables: readonly Variable[];
  /** Variables of text, such as ids and grid mappings. Each text reads as a number, and equal ones as the same. */
  readonly texts: readonly Variable[];
  /** Each has the variables of those above it too. */
  readonly groups: readonly (() => Promise<Group>)[];
}

/** Empty where the attribute is absent, or is no text. */
export function textOf({ attributes }: { attributes: Attributes }, name: string): string {
  const value = attributes.get(name);
  return typeof value === 'string' ? value.trim() : '';
}

export function numbersOf({ attributes }: { attributes: Attributes }, name: string): readonly number[] {
  const value = attributes.get(name) ?? [];
  // Some writers give numbers as text.
  return typeof value === 'string' ? [Number.parseFloat(value)].filter(Number.isFinite) : value;
}
