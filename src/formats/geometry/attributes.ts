import { finiteRange, type NumberArray } from '../../data/arrays.ts';
import type { Colors, Field } from '../../data/geometry.ts';
import { checkLimit, LIMITS } from '../../data/limits.ts';
import type { CellSet } from './cells.ts';

function alike<T extends NumberArray>(values: T, length: number): T {
  return new (values.constructor as new (length: number) => T)(length);
}

/** The chosen rows of a table that is `width` numbers wide. */
export function gather<T extends NumberArray>(values: T, width: number, rows: ArrayLike<number>): T {
  const chosen = alike(values, rows.length * width);
  for (let row = 0, at = 0; row < rows.length; row++) {
    for (let column = 0; column < width; column++) chosen[at++] = values[rows[row] * width + column];
  }
  return chosen;
}

/** Packs columns of equal length into rows. The result has the type of the first, or float64 if their types differ. */
export function interleave(columns: readonly NumberArray[]): NumberArray {
  const [first] = columns;
  const uniform = columns.every((column) => column.constructor === first.constructor);
  const rows = alike(uniform ? first : new Float64Array(), first.length * columns.length);
  columns.forEach((column, offset) => {
    for (let row = 0; row < column.length; row++) rows[row * columns.length + offset] = column[row];
  });
  return rows;
}

/** The value that means full brightness among colours stored as fractions, which some writers give up to 255. */
export function fullScaleOf(values: NumberArray): number {
  return (finiteRange(values)?.[1] ?? 0) >= 2 ? 255 : 1;
}

/** From grey, grey and opacity, RGB or RGBA. */
export function colorsOf({ on, components, values }: Omit<Field, 'name'>, fullScale: number): Colors {
  const rgba = new Float32Array((values.length / components) * 4);
  const fraction = (at: number): number => Math.min(1, Math.max(0, values[at] / fullScale)) || 0;
  for (let from = 0, to = 0; from < values.length; from += components) {
    for (let channel = 0; channel < 3; channel++) rgba[to++] = fraction(from + (components < 3 ? 0 : channel));
    rgba[to++] = components % 2 === 0 ? fraction(from + components - 1) : 1;
  }
  return { on, values: rgba };
}

/** For each point and element that is drawn, which of the file's it came from. Absent where they are the same. */
export interface Origins {
  readonly points?: Uint32Array;
  readonly elements: Uint32Array;
}

/** Carries fields and colours over from a file's points and cells to those that are drawn. */
export function carryAttributes(
  file: string,
  { fields = [], colors }: Pick<CellSet, 'fields' | 'colors'>,
  origins: Origins,
): { fields: Field[]; colors?: Colors } {
  const lastCell = origins.elements.at(-1) ?? 0;
  let bytes = 0;
  function carry<T extends Field | Colors>(attribute: T, width: number): T[] {
    const { on, values } = attribute;
    const rows = origins[on];
    if (!rows) return [attribute];
    if (on === 'elements' && lastCell * width >= values.length) return [];
    bytes += rows.length * width * values.BYTES_PER_ELEMENT;
    checkLimit(file, 'bytes of fields', bytes, LIMITS.bytes);
    return [{ ...attribute, values: gather(values, width, rows) }];
  }
  return { fields: fields.flatMap((field) => carry(field, field.components)), colors: colors && carry(colors, 4)[0] };
}

/** A file may use one name on points and on cells. The later field is renamed, so that it can be asked for. */
export function distinctlyNamed(fields: readonly Field[]): Field[] {
  const uses = new Map<string, { on: Field['on']; count: number }>();
  return fields.map((field) => {
    const use = uses.get(field.name) ?? { on: field.on, count: 0 };
    uses.set(field.name, use);
    if (++use.count === 1) return field;
    const where = field.on === 'points' ? 'points' : 'cells';
    return { ...field, name: `${field.name} (${use.count === 2 && use.on !== field.on ? where : use.count})` };
  });
}
