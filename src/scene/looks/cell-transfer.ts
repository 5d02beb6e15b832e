import type { Range } from '../../data/arrays.ts';
import type { CellMesh } from '../../data/cell-mesh.ts';
import { scalarsOf } from '../../data/fields.ts';
import type { Field } from '../../data/geometry.ts';
import { statisticsOf } from '../../data/statistics.ts';
import { readEdges } from '../../derive/cells/solid.ts';
import { diagonal } from '../../math/box.ts';
import type { Rows } from '../../math/curve.ts';
import { colormapRows } from '../colormaps.ts';
import { geometryBounds, type Transfer } from '../scene.ts';
import type { LayerKeys } from '../schema.ts';
import { Distribution, forSample } from './distribution.ts';

const MOST_SAMPLES = 50_000;
const ROWS = 17;
/** The automatic curves are for a path of this share of the mesh's diagonal, so a look holds at any scale. */
const UNIT_SHARE = 1 / 150;
/** The optical depth through the mesh, where all values are as common; and the most that a rare one gains on that. */
const DEPTH = 2.5;
const MOST_GAIN = 12;
/** How much thinner it is drawn when there is something to see inside it. */
const VEIL = 0.25;

/** The stated parts of a transfer function, and for the rest a look that suits the field. */
export function cellTransfer(
  mesh: CellMesh,
  field: Field,
  keys: LayerKeys<'cells'>['transfer'],
  veiled: boolean,
): Transfer {
  const { color = 'turbo', opacity, unit = UNIT_SHARE * diagonal(geometryBounds(mesh)) || 1 } = keys;
  if (opacity && typeof color === 'object') return { color, opacity, unit };
  const range = keys.range ?? usualRange(field);
  return {
    color: typeof color === 'object' ? color : colormapRows(color, range),
    opacity: opacity ?? opacityByRarity(mesh, field, range, (veiled ? VEIL : 1) * unit),
    unit,
  };
}

/** A value whose isosurface is likely to show something. */
export function middleOf(field: Field): number {
  const [low, high] = usualRange(field);
  return (low + high) / 2;
}

/** Without its outliers. */
function usualRange(field: Field): Range {
  const values = scalarsOf(field);
  const sample = Distribution.sampled(values, MOST_SAMPLES);
  const [low, high] = [sample.quantile(0.005), sample.quantile(0.995)];
  return low < high ? [low, high] : statisticsOf(values).range;
}

/** What fills most of the mesh, such as a free stream, is nearly clear, so that it does not hide what happens in it. */
function opacityByRarity(mesh: CellMesh, field: Field, [low, high]: Range, unit: number): Rows {
  const { tetrahedra, positions, cellOf } = mesh;
  const values = scalarsOf(field);
  const volumes = new Float64Array(ROWS);
  const edges = new Float64Array(9);
  const count = tetrahedra.length / 4;
  forSample(count, MOST_SAMPLES, (cell) => {
    const volume =
      (Math.abs(readEdges(tetrahedra, 4 * cell, positions, edges)) / 6) * Math.max(1, count / MOST_SAMPLES);
    for (const point of tetrahedra.subarray(4 * cell, 4 * cell + 4)) {
      const share = (values[field.on === 'points' ? point : (cellOf?.[cell] ?? cell)] - low) / (high - low || 1);
      if (Number.isFinite(share)) volumes[Math.round(Math.min(Math.max(share, 0), 1) * (ROWS - 1))] += volume / 4;
    }
  });
  const whole = volumes.reduce((sum, volume) => sum + volume, 0) || 1;
  const { min, max } = geometryBounds(mesh);
  const thickness = Math.min(Math.cbrt(whole), ...max.map((end, axis) => 2 * (end - min[axis]))) || 1;
  const used = volumes.filter(Boolean).length;
  return Array.from(volumes, (volume, row) => {
    const around = (volumes[row - 1] ?? volume) + 2 * volume + (volumes[row + 1] ?? volume);
    const commonness = ((around / 4 / whole) * used * (MOST_GAIN - 1) + 1) / MOST_GAIN;
    return [low + (row / (ROWS - 1)) * (high - low), -Math.expm1((-DEPTH * unit) / commonness / thickness)];
  });
}
