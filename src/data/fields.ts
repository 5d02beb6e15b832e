import type { NumberArray } from './arrays.ts';
import type { Field } from './geometry.ts';
import { cached } from './memo.ts';

const magnitudes = new WeakMap<Field, Float64Array>();

/** One number for each point or element: the field's value, or its length if it is a vector. */
export function scalarsOf(field: Field): NumberArray {
  const { values, components } = field;
  if (components === 1) return values;
  return cached(magnitudes, field, () =>
    Float64Array.from({ length: values.length / components }, (_, item) => {
      let squared = 0;
      for (let at = item * components; at < (item + 1) * components; at++) squared += values[at] ** 2;
      return Math.sqrt(squared);
    }),
  );
}
