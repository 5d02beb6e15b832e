import { scalarsOf } from '../../data/fields.ts';
import type { Colors, Field } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { evaluate } from '../../math/curve.ts';
import type { FieldCurve, SurfaceLayer } from '../../scene/surface-layers.ts';
import { buildTable, type Table } from '../transfer/table.ts';

/** What `surface.wesl` draws in grey. */
const NO_VALUE = -1e30;

/** The vertices that are drawn. */
export interface Vertices {
  readonly count: number;
  /** The point, or the element (triangle or line), of the data that one stands for. */
  points(vertex: number): number;
  elements(vertex: number): number;
  /** Gives a field's value at each, where they need not lie on points of the data. */
  sampler?(field: Field): (vertex: number) => number;
}

/** Four floats a vertex: a colour or a position in `table`, and a factor on opacity. */
export interface Paint {
  readonly values: Float32Array<ArrayBuffer>;
  readonly table: Table | undefined;
  readonly meanOpacity: number;
}

/** The colour that the whole layer shares, on which its paint is a factor. */
export function baseColor({ color }: SurfaceLayer): readonly number[] {
  return Array.isArray(color) ? color : [1, 1, 1];
}

/** All that the paint depends on, besides the data; undefined where the layer needs none. */
export function paintInputs({ color, fade }: SurfaceLayer): unknown[] | undefined {
  const source = Array.isArray(color) ? undefined : color;
  // Curves count by their content, so that a scene that is loaded again with other keys keeps its paint.
  const inputs = [source, fade].flatMap((curve) =>
    typeof curve === 'object' ? [(curve as FieldCurve).field, JSON.stringify((curve as FieldCurve).rows)] : [curve],
  );
  return source || fade ? inputs : undefined;
}

/** `directions` gives the colours for `color: "direction"`, by point. */
export function paintOf(layer: SurfaceLayer, vertices: Vertices, directions?: () => Colors): Paint {
  const { color, fade } = layer;
  const values = new Float32Array(4 * vertices.count).fill(1);
  const colors = color === 'data' ? layer.data.colors : color === 'direction' ? directions?.() : undefined;
  if (colors) {
    for (let vertex = 0; vertex < vertices.count; vertex++) {
      const from = 4 * vertices[colors.on](vertex);
      for (let channel = 0; channel < 4; channel++) values[4 * vertex + channel] = colors.values[from + channel];
    }
  }
  const table = typeof color === 'object' && 'field' in color ? placeInTable(color, vertices, values) : undefined;
  if (fade) {
    forEachValue(fade.field, vertices, (value, vertex) => {
      values[4 * vertex + 3] *= Number.isNaN(value) ? 0 : evaluate(fade.rows, value)[0];
    });
  }
  let shortfall = 0;
  for (let at = 3; at < values.length; at += 4) shortfall += 1 - values[at];
  return { values, table, meanOpacity: 1 - shortfall / (vertices.count || 1) };
}

export function colorTable({ field, rows }: FieldCurve): Table {
  const ranges = [scalarsOf(field), field.ends ?? scalarsOf(field)].flatMap((values) => statisticsOf(values).range);
  return buildTable(
    rows.map((row) => [...row, 1]),
    [Math.min(...ranges), Math.max(...ranges)],
  );
}

/** Values are interpolated first and coloured second, so a large triangle shows the whole colour map. */
function placeInTable(curve: FieldCurve, vertices: Vertices, values: Float32Array): Table {
  const table = colorTable(curve);
  forEachValue(curve.field, vertices, (value, vertex) => {
    const position = Math.min(Math.max((value - table.pivot) * table.scale, -1e12), 1e12);
    values[4 * vertex] = Number.isNaN(value) ? NO_VALUE : position;
  });
  return table;
}

function forEachValue(field: Field, vertices: Vertices, visit: (value: number, vertex: number) => void): void {
  const scalars = scalarsOf(field);
  const valueAt = vertices.sampler?.(field) ?? ((vertex: number): number => scalars[vertices[field.on](vertex)]);
  for (let vertex = 0; vertex < vertices.count; vertex++) visit(valueAt(vertex), vertex);
}
