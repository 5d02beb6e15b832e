import type { NumberArray } from '../arrays.ts';
import type { Centres } from '../cell-mesh.ts';
import type { Geometry, Positions } from '../geometry.ts';

/** Gives the points that splitting added their positions, values and colours. */
export function withCentres<Data extends Geometry>(data: Data, centres: Centres | undefined): Data {
  if (!centres) return data;
  const { positions, fields, colors } = data;
  return {
    ...data,
    positions: extended(positions, 3, centres),
    fields: fields.map((field) =>
      field.on === 'points' ? { ...field, values: extended(field.values, field.components, centres) } : field,
    ),
    colors: colors?.on === 'points' ? { on: 'points', values: extended(colors.values, 4, centres) } : colors,
  };
}

function extended(values: NumberArray, width: number, { offsets, points }: Centres): Positions {
  const count = offsets.length - 1;
  const all = new (values instanceof Float32Array ? Float32Array : Float64Array)(values.length + count * width);
  all.set(values);
  for (let centre = 0, to = values.length; centre < count; centre++) {
    for (let column = 0; column < width; column++) {
      let sum = 0;
      for (let at = offsets[centre]; at < offsets[centre + 1]; at++) sum += values[points[at] * width + column];
      all[to++] = sum / (offsets[centre + 1] - offsets[centre]);
    }
  }
  return all;
}
