import { type Camera, orbit } from '../camera.ts';
import { valueAt, withOverrides } from '../overrides.ts';
import { completeCamera } from '../validate.ts';
import { cameraBlend, zoomed } from './camera-path.ts';
import { inKeyframe, isOfCamera, type Keyframes, valuesOf } from './keyframes.ts';
import { mix, mixFactors, type Stop, type Track, trackOf } from './tracks.ts';

/** The camera at each frame. A keyframe keeps those of the camera's keys before it that it does not name. */
export function cameraTrack(keyframes: Keyframes, start: Camera): Track<Camera> {
  const first = { frame: 0, easing: 'linear', key: 'camera' } as const;
  const cameras: Stop<Camera>[] = [{ ...first, value: start }];
  const [orbits, zooms]: Stop<number>[][] = [[{ ...first, value: 0 }], [{ ...first, value: 1 }]];
  for (const [at, keyframe] of keyframes.entries()) {
    const stop = { frame: keyframe.frame, easing: keyframe.easing, key: `film.keyframes.${at}` };
    if (keyframe.orbit !== undefined) orbits.push({ ...stop, value: keyframe.orbit });
    if (keyframe.zoom !== undefined) zooms.push({ ...stop, value: keyframe.zoom });
    const stated = Object.entries(valuesOf(keyframe)).filter(([path]) => isOfCamera(path));
    if (!stated.length) continue;
    const before = { camera: cameras[cameras.length - 1].value };
    const value = inKeyframe(at, () =>
      completeCamera(valueAt(withOverrides(before, Object.fromEntries(stated)), 'camera')),
    );
    cameras.push({ ...stop, value });
  }
  const cameraAt = trackOf(cameras, (from, to) => cameraBlend(from.value, to.value));
  const orbitAt = trackOf(orbits, (from, to) => (share) => mix(from.value, to.value, share));
  const zoomAt = trackOf(zooms, (from, to) => (share) => mixFactors(from.value, to.value, share));
  return (frame) => zoomed(orbit(cameraAt(frame), orbitAt(frame)), zoomAt(frame));
}
