import { gridCorners } from '../../data/grid.ts';
import { mapPoint } from '../../math/affine.ts';
import { boxOfPoints, centre, diagonal } from '../../math/box.ts';
import { evaluate } from '../../math/curve.ts';
import { add, cross, dot, length, normalize, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { basisOf, type Camera, orbit } from '../camera.ts';
import { type Layer, lookOf, type VolumeLayer } from '../scene.ts';
import type { CameraKeys } from '../schema.ts';
import { forSample } from './distribution.ts';
import type { Overview } from './overview.ts';

const DEFAULT_FOV = 30;
const MARGIN = 1.08;
const MOST_POINTS = 30_000;
/** In RAS: from the left, a little from the front, and a little from above. */
const THREE_QUARTER: Vec3 = [-0.78, 0.54, 0.32];
/** A scene this much thinner along an axis than it is long is seen face on. */
const FLAT = 0.06;
/** The whole scene stays in view at each of these turns, so an orbit cuts nothing off. */
const TURNS = [0, 30, 60, 90, 120, 150, 180, 210, 240, 270, 300, 330];

/** One for each layer that is a volume: of its labels, if it has any. */
type Overviews = readonly (Overview | undefined)[];

/** Completes a camera so that it shows all that is visible. */
export function frameCamera(keys: CameraKeys, layers: readonly Layer[], overviews: Overviews, aspect: number): Camera {
  const lens = keys.height ? { height: keys.height } : { fov: keys.fov ?? DEFAULT_FOV };
  const camera =
    keys.position && keys.target
      ? { position: keys.position, target: keys.target }
      : aim(keys, layers, overviews, aspect);
  const complete = { ...camera, up: keys.up ?? upFor(subtract(camera.target, camera.position)), ...lens };
  basisOf(complete);
  return complete;
}

function aim(
  keys: CameraKeys,
  layers: readonly Layer[],
  overviews: Overviews,
  aspect: number,
): Pick<Camera, 'position' | 'target'> {
  const points = layers.flatMap((layer, index) =>
    visiblePoints(layer, overviews[index], MOST_POINTS / Math.sqrt(layers.length)),
  );
  const bounds = boxOfPoints(points.length ? points.flat() : [0, 0, 0]);
  const target = keys.target ?? centre(bounds);
  if (keys.position) return { position: keys.position, target };

  const size = diagonal(bounds) || 1;
  const thinAxis = [2, 1, 0].find((axis) => bounds.max[axis] - bounds.min[axis] < FLAT * size);
  let back = normalize(thinAxis === undefined ? THREE_QUARTER : vec3((axis) => Number(axis === thinAxis)));
  if (keys.up && isAlong(back, keys.up)) back = normalize(isAlong(THREE_QUARTER, keys.up) ? [0, 1, 0] : THREE_QUARTER);
  const trial = { position: back, target: [0, 0, 0], up: keys.up ?? upFor(back), fov: DEFAULT_FOV } as const;
  const halfHeight = Math.tan(((keys.fov ?? DEFAULT_FOV) * Math.PI) / 360) / MARGIN;
  const offsets = points.map((point) => subtract(point, target));
  const tubeRadius = Math.max(0, ...layers.map((layer) => (layer.type === 'lines' ? layer.radius : 0)));
  let distance = size / 2;
  for (const turn of thinAxis === undefined ? TURNS : [0]) {
    const { right, up, forward } = basisOf(orbit(trial, turn));
    for (const offset of offsets) {
      const reach = Math.max(Math.abs(dot(offset, up)), Math.abs(dot(offset, right)) / aspect) + tubeRadius;
      distance = Math.max(distance, reach / halfHeight - dot(offset, forward));
    }
  }
  return { position: add(target, scale(back, distance)), target };
}

function upFor(direction: Vec3): Vec3 {
  return isAlong(direction, [0, 0, 1]) ? [0, 1, 0] : [0, 0, 1];
}

function isAlong(a: Vec3, b: Vec3): boolean {
  return length(cross(a, b)) < 1e-3 * length(a) * length(b);
}

function visiblePoints(layer: Layer, overview: Overview | undefined, most: number): Vec3[] {
  if (layer.type === 'volume') return visibleVoxels(layer, overview, most);
  const { positions } = layer.data;
  const points: Vec3[] = [];
  forSample(positions.length / 3, most, (point) => points.push(vec3((axis) => positions[3 * point + axis])));
  return points;
}

/** The whole grid stands in where a sample of voxels says too little. */
function visibleVoxels(layer: VolumeLayer, overview: Overview | undefined, most: number): Vec3[] {
  const { data, margin } = layer;
  if (!overview?.placed) return gridCorners(data, margin);
  const { grid } = overview;
  const { values, dims, slope, intercept } = grid;
  const points: Vec3[] = [];
  forSample(values.length, 3 * most, (voxel) => {
    if (Number.isNaN(values[voxel]) || !shows(layer, values[voxel] * slope + intercept)) return;
    const index = [voxel % dims[0], Math.floor(voxel / dims[0]) % dims[1], Math.floor(voxel / dims[0] / dims[1])];
    // Matter reaches up to a voxel past a centre. Alternating sides covers that with one point for each.
    const reached = (axis: number): number => index[axis] + ((points.length >> axis) & 1 ? 1 : -1);
    points.push(
      mapPoint(
        grid.worldFromIndex,
        vec3((axis) => Math.min(Math.max(reached(axis), -margin), dims[axis] - 1 + margin)),
      ),
    );
  });
  return points.length < 200 ? gridCorners(data, margin) : points;
}

/** `value` is an id where the layer has labels. A mode other than direct rendering may show anything. */
function shows(layer: VolumeLayer, value: number): boolean {
  if (layer.labels) return lookOf(layer, value) !== undefined;
  const { mode, transfer } = layer;
  return (
    mode === 'iso' ||
    mode === 'contour' ||
    (transfer.byGradient ?? [transfer]).some(({ opacity }) => evaluate(opacity, value)[0] > 0)
  );
}
