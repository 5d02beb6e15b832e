import { scalarsOf } from '../../data/fields.ts';
import type { Positions } from '../../data/geometry.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { cross, dot, length, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { SurfaceLayer } from '../../scene/surface-layers.ts';
import { drawnPoints } from './tubes.ts';

/** The element that a layer's triangle or segment belongs to, and the value of its field at a point there. */
export function surfaceDetails(
  gpu: Gpu,
  layer: SurfaceLayer,
  primitive: number,
  at: Vec3,
): { element: number; value?: number } {
  const drawn = layer.type === 'lines' ? drawnPoints(gpu, layer.data) : undefined;
  const element = drawn?.sourceLines[primitive] ?? primitive;
  const { color, fade } = layer;
  const field = typeof color === 'object' && 'field' in color ? color.field : fade?.field;
  if (!field) return { element };
  const scalars = scalarsOf(field);
  if (field.on === 'elements') return { element, value: scalars[element] };

  const points = [
    ...(layer.type === 'mesh'
      ? layer.data.triangles.subarray(3 * primitive, 3 * primitive + 3)
      : (drawn?.sourcePoints.subarray(primitive, primitive + 2) ?? [])),
  ];
  const offsets = points.map((point) => subtract(pointOf(layer.data.positions, point), at));
  const weights = offsets.length === 3 ? triangleWeights(offsets) : segmentWeights(offsets);
  return { element, value: weights.reduce((sum, weight, corner) => sum + weight * scalars[points[corner]], 0) };
}

function pointOf(positions: Positions, point: number): Vec3 {
  return vec3((axis) => positions[3 * point + axis]);
}

/** The corners are relative to the point, here and below. */
function triangleWeights(corners: readonly Vec3[]): number[] {
  const areas = corners.map((_, corner) => length(cross(corners[(corner + 1) % 3], corners[(corner + 2) % 3])));
  return areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
}

function segmentWeights([start, end]: readonly Vec3[]): number[] {
  const span = subtract(end, start);
  const share = Math.min(Math.max(-dot(start, span) / (dot(span, span) || 1), 0), 1);
  return [1 - share, share];
}
