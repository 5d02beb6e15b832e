import { scalarsOf } from '../../data/fields.ts';
import type { Field, Positions } from '../../data/geometry.ts';
import type { Gpu } from '../../gpu/gpu.ts';
import { cross, dot, length, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import type { SurfaceLayer } from '../../scene/surface-layers.ts';
import { originOf } from './surface.ts';
import { drawnPoints, segmentSampler, type TubePoints } from './tube-points.ts';

interface Details {
  readonly element: number;
  readonly value?: number;
}

/** The element that a layer's triangle or segment belongs to, and the value of its field at a point there. */
export function surfaceDetails(gpu: Gpu, layer: SurfaceLayer, primitive: number, at: Vec3): Details {
  const { color, fade } = layer;
  const colored = typeof color === 'object' && 'field' in color && !(layer.type === 'lines' && layer.map);
  const field = colored ? color.field : fade?.field;
  if (layer.type === 'lines')
    return segmentDetails(drawnPoints(gpu, layer.data), primitive, field, subtract(at, originOf(layer.data)));
  if (!field) return { element: primitive };
  const scalars = scalarsOf(field);
  if (field.on === 'elements') return { element: primitive, value: scalars[primitive] };

  const points = [...layer.data.triangles.subarray(3 * primitive, 3 * primitive + 3)];
  const weights = triangleWeights(points.map((point) => subtract(pointOf(layer.data.positions, point), at)));
  return {
    element: primitive,
    value: weights.reduce((sum, weight, corner) => sum + weight * scalars[points[corner]], 0),
  };
}

function segmentDetails(drawn: TubePoints, key: number, field: Field | undefined, at: Vec3): Details {
  // A sphere's key comes after those of all segments.
  const segment = key % drawn.sourceLines.length;
  const element = drawn.sourceLines[segment];
  if (!field) return { element };
  const [start, end] = [segment, segment + 1].map((point) => subtract(pointOf(drawn.positions, point), at));
  const span = subtract(end, start);
  const share = Math.min(Math.max(-dot(start, span) / (dot(span, span) || 1), 0), 1);
  const valueAt = segmentSampler(drawn, field);
  return { element, value: valueAt(segment, 0) + share * (valueAt(segment, 1) - valueAt(segment, 0)) };
}

function pointOf(positions: Positions, point: number): Vec3 {
  return vec3((axis) => positions[3 * point + axis]);
}

/** The corners are relative to the point. */
function triangleWeights(corners: readonly Vec3[]): number[] {
  const areas = corners.map((_, corner) => length(cross(corners[(corner + 1) % 3], corners[(corner + 2) % 3])));
  return areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
}
