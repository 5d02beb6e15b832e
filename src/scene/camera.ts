import { sceneError } from '../data/errors.ts';
import { add, cross, length, normalize, rotated, subtract, type Vec3 } from '../math/vec3.ts';

/** Perspective with `fov`, the vertical angle in degrees, or orthographic with `height`, in world units. */
export type Camera = { readonly position: Vec3; readonly target: Vec3; readonly up: Vec3 } & (
  | { readonly fov: number; readonly height?: undefined }
  | { readonly height: number; readonly fov?: undefined }
);

export interface Basis {
  readonly right: Vec3;
  readonly up: Vec3;
  readonly forward: Vec3;
}

export function basisOf({ position, target, up }: Pick<Camera, 'position' | 'target' | 'up'>): Basis {
  const ahead = subtract(target, position);
  if (!(length(ahead) > 0)) throw sceneError('camera', 'position and target are one point, so it has no direction');
  if (!(length(up) > 0)) throw sceneError('camera.up', 'is zero, so it gives no direction');
  const forward = normalize(ahead);
  const sideways = cross(forward, normalize(up));
  if (!(length(sideways) > 1e-9)) throw sceneError('camera.up', 'lies along the view direction');
  const right = normalize(sideways);
  return { right, up: cross(right, forward), forward };
}

/** The camera, turned counter-clockwise about its `up` through its `target`. */
export function orbit(camera: Camera, degrees: number): Camera {
  if (degrees === 0) return camera;
  const arm = rotated(subtract(camera.position, camera.target), normalize(camera.up), (degrees * Math.PI) / 180);
  return { ...camera, position: add(camera.target, arm) };
}
