import type { NumberArray } from '../../data/arrays.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field, Lines } from '../../data/geometry.ts';

/** A field on lines that may jump at their points. */
export interface LineField extends Field {
  /**
   * Where it does, `values` holds its value at the start of the segment that leaves each point, and this the value at
   * that segment's end. A line's last point has the value at the line's end in both.
   */
  readonly ends?: NumberArray;
}

/** Where a point field of this name exists, its values. */
export function pointValues({ fields }: Lines, name: string): NumberArray | undefined {
  const field = fields.find((other) => other.name === name && other.on === 'points');
  return field && scalarsOf(field);
}

export function lineCount({ offsets }: Lines): number {
  return offsets.length - 1;
}

/** Gives the field's value on a line, at a share of the way along the segment that leaves a point. */
export function samplerOf(field: LineField): (line: number, point: number, share: number) => number {
  const values = scalarsOf(field);
  const { on, ends } = field;
  if (on === 'elements') return (line) => values[line];
  return (_, point, share) => {
    // An end that has no say must not pass on its NaN.
    if (share === 0) return values[point];
    const end = ends ? ends[point] : values[point + 1];
    return share === 1 ? end : values[point] + share * (end - values[point]);
  };
}
