import { add, cross, dot, length, normalize, rotated, scale, subtract, type Vec3, vec3 } from '../../math/vec3.ts';
import { basisOf, type Camera } from '../camera.ts';
import { type Blend, mix, mixFactors } from './tracks.ts';

/** The eye swings about the target, and never cuts through it. While `up` stays, so does the horizon. */
export function cameraBlend(from: Camera, to: Camera): Blend<Camera> {
  const [near, far] = [from, to].map(({ position, target }) => length(subtract(position, target)));
  const turn = dot(normalize(from.up), normalize(to.up)) > 1 - 1e-12 ? aboutUp(from, to) : freely(from, to);
  return (share) => {
    const target = vec3((axis) => mix(from.target[axis], to.target[axis], share));
    const { back, up } = turn(share);
    const position = add(target, scale(back, mixFactors(near, far, share)));
    const lens =
      from.fov === undefined
        ? { height: mixFactors(from.height, to.height ?? from.height, share) }
        : { fov: mix(from.fov, to.fov ?? from.fov, share) };
    return { position, target, up, ...lens };
  };
}

export function zoomed(camera: Camera, factor: number): Camera {
  if (factor === 1) return camera;
  const { position, target, height } = camera;
  if (height !== undefined) return { position, target, up: camera.up, height: height / factor };
  return { ...camera, position: add(target, scale(subtract(position, target), 1 / factor)) };
}

type Turn = Blend<{ back: Vec3; up: Vec3 }>;

/** In azimuth by the shorter way, or counter-clockwise where both are as long; and in elevation. */
function aboutUp(from: Camera, to: Camera): Turn {
  const axis = normalize(from.up);
  const [a, b] = [from, to].map(basisOf);
  const sine = dot(cross(a.right, b.right), axis);
  const azimuth = Math.atan2(Math.abs(sine) < 1e-12 ? 0 : sine, dot(a.right, b.right));
  const [low, high] = [a, b].map(({ forward, up }) => Math.atan2(-dot(forward, axis), dot(up, axis)));
  return (share) => {
    const level = rotated(cross(a.right, axis), axis, share * azimuth);
    const elevation = mix(low, high, share);
    return { back: add(scale(level, Math.cos(elevation)), scale(axis, Math.sin(elevation))), up: from.up };
  };
}

/** By the one rotation that takes the first view to the second. */
function freely(from: Camera, to: Camera): Turn {
  const [a, b] = [from, to].map(basisOf).map(({ right, up, forward }) => [right, up, forward]);
  // A rotation moves every vector across its axis.
  const moves = a.map((vector, at) => subtract(b[at], vector));
  const normals = moves.map((move, at) => cross(move, moves[(at + 1) % 3]));
  const longest = normals.reduce((best, normal) => (length(normal) > length(best) ? normal : best));
  const axis = length(longest) > 1e-24 ? normalize(longest) : a[1];
  const sine = a.reduce((sum, vector, at) => sum + dot(cross(vector, b[at]), axis), 0);
  const angle = Math.atan2(
    sine,
    a.reduce((sum, vector, at) => sum + dot(vector, b[at]), -1),
  );
  // `up` also leans out of the picture's plane, which matters to an orbit.
  const [lean, lastLean] = [from, to].map(({ up }, at) => {
    const [, upright, forward] = at ? b : a;
    return Math.atan2(dot(up, forward), dot(up, upright));
  });
  return (share) => {
    const [, upright, forward] = a.map((vector) => rotated(vector, axis, share * angle));
    const leaning = mix(lean, lastLean, share);
    return { back: scale(forward, -1), up: add(scale(upright, Math.cos(leaning)), scale(forward, Math.sin(leaning))) };
  };
}
