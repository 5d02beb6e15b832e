import { type Box, centre, corners, diagonal, isEmpty } from '../../math/box.ts';
import { add, dot, length, normalize, rotated, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { basisOf, type Camera } from '../../scene/camera.ts';

// Each move gives a new camera. Distances on screen are shares of the picture's height.

const USUAL_FOV = 30;
/** Radians that the view keeps away from `up`, where it would have no right or left. */
const POLE = 1e-3;
const FIT_MARGIN = 1.04;
/** Of the distance, as a share of the eye's coordinates. Any nearer, and float64 could not tell eye from target. */
const NEAREST = 1e-9;
const FARTHEST = 1e30;

export function distanceOf({ position, target }: Camera): number {
  return length(subtract(position, target));
}

/** In world units, at the depth of the target. */
export function heightOf(camera: Camera): number {
  return camera.fov === undefined ? camera.height : 2 * distanceOf(camera) * slopeOf(camera.fov);
}

/** As on a turntable: about `up` for a move to the right, and over the top for one downwards. Angles are radians. */
export function turned(camera: Camera, right: number, down: number): Camera {
  const axis = normalize(camera.up);
  const arm = subtract(camera.position, camera.target);
  const fromPole = Math.acos(Math.min(Math.max(dot(normalize(arm), axis), -1), 1));
  const tilt = Math.min(Math.max(fromPole - down, POLE), Math.PI - POLE) - fromPole;
  const tilted = rotated(arm, basisOf(camera).right, tilt);
  return { ...camera, position: add(camera.target, rotated(tilted, axis, -right)) };
}

/** About the view's own direction. */
export function rolled(camera: Camera, clockwise: number): Camera {
  const { up, forward } = basisOf(camera);
  return { ...camera, up: rotated(up, forward, -clockwise) };
}

export function panned(camera: Camera, right: number, down: number): Camera {
  const basis = basisOf(camera);
  const shift = scale(add(scale(basis.right, -right), scale(basis.up, down)), heightOf(camera));
  return centredOn(camera, add(camera.target, shift));
}

export function centredOn(camera: Camera, target: Vec3): Camera {
  return { ...camera, target, position: add(target, subtract(camera.position, camera.target)) };
}

/** What lies `right` and `down` of the middle, at the target's depth, stays where it is. */
export function zoomed(camera: Camera, factor: number, right = 0, down = 0): Camera {
  const height = heightOf(camera) / factor;
  if (height < NEAREST * length(camera.position) || height > FARTHEST) return camera;
  const moved = panned(camera, right * (1 / factor - 1), down * (1 / factor - 1));
  if (moved.fov === undefined) return { ...moved, height };
  return { ...moved, position: add(moved.target, scale(subtract(moved.position, moved.target), 1 / factor)) };
}

/** Looks from one end of an axis, with z up, or from above with y up. */
export function alongAxis(camera: Camera, axis: number, sign: number): Camera {
  const back = vec3((own) => (own === axis ? sign : 0));
  // From above, z stays the turntable's axis only if the view is off it; so there y takes its place.
  const up: Vec3 = axis === 2 ? [0, 1, 0] : [0, 0, 1];
  return { ...camera, position: add(camera.target, scale(back, distanceOf(camera))), up };
}

/** Keeps the direction, and shows the whole box in a picture of this aspect. */
export function fitted(camera: Camera, box: Box, aspect: number): Camera {
  if (isEmpty(box) || !diagonal(box)) return camera;
  const { right, up, forward } = basisOf(camera);
  const target = centre(box);
  const offsets = corners(box).map((corner) => subtract(corner, target));
  const reachOf = (offset: Vec3): number =>
    FIT_MARGIN * Math.max(Math.abs(dot(offset, right)) / aspect, Math.abs(dot(offset, up)));
  const at = (distance: number): Camera => ({ ...camera, target, position: add(target, scale(forward, -distance)) });
  const { fov } = camera;
  if (fov === undefined)
    return { ...at(diagonal(box)), fov, height: 2 * Math.max(...offsets.map(reachOf)) || diagonal(box) };
  return at(
    Math.max(...offsets.map((offset) => reachOf(offset) / slopeOf(fov) - dot(offset, forward))) || diagonal(box),
  );
}

/** Orthographic for perspective and the other way round, with the target's surroundings at the same size. */
export function otherProjection(camera: Camera, box: Box): Camera {
  const { target, up } = camera;
  const { forward } = basisOf(camera);
  const height = heightOf(camera);
  const from = (distance: number): Vec3 => add(target, scale(forward, -distance));
  if (camera.fov === undefined) return { position: from(height / 2 / slopeOf(USUAL_FOV)), target, up, fov: USUAL_FOV };
  // Parallel rays start in the plane of the eye, which must not cut the scene however it is turned.
  const reach = isEmpty(box) ? 0 : length(subtract(centre(box), target)) + diagonal(box);
  return { position: from(Math.max(distanceOf(camera), reach)), target, up, height };
}

function slopeOf(fov: number): number {
  return Math.tan((fov * Math.PI) / 360);
}
