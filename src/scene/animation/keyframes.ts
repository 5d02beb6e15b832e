import type { z } from 'zod';
import { InterlumeError, sceneError } from '../../data/errors.ts';
import { printable } from '../../formats/text.ts';
import { firstIndex } from '../../math/curve.ts';
import { basisOf, type Camera, orbit } from '../camera.ts';
import type { SceneParts } from '../load.ts';
import { type Overrides, pathOf, valueAt, withOverrides } from '../overrides.ts';
import { DERIVED_SCHEMAS } from '../schema/derived.ts';
import type { FilmKeys } from '../schema/film.ts';
import { cameraSchema, LAYER_SCHEMAS, type Outline, outlineSchema } from '../schema.ts';
import { isDataset } from '../sources.ts';
import { validated } from '../validate.ts';
import { blendOf, canBlend } from './blends.ts';
import { cameraBlend, zoomed } from './camera-path.ts';
import { MOMENTS } from './moment.ts';
import { checkTime } from './times.ts';
import { mix, mixFactors, type Stop, type Track, trackOf } from './tracks.ts';

type Keyframes = FilmKeys['keyframes'];

/** The keys of the scene that keyframes move, but for the camera. */
export interface Animation {
  readonly valuesAt: Track<Overrides>;
  /** See `MomentRequest.variants`. */
  readonly variants?: readonly Overrides[];
  /** At these, some key of a layer jumps, and may name other data. */
  readonly cuts: readonly number[];
}

/** All frames of a film are of one size and kind. */
const FIXED = ['size', 'film', 'version', '$schema'];
const SCHEMAS: Readonly<Record<string, z.ZodType>> = { ...LAYER_SCHEMAS, ...DERIVED_SCHEMAS };

/** A keyframe's values by plain paths. A camera may be given in part. */
export function valuesOf({ set }: Keyframes[number]): Overrides {
  const entries = Object.entries(set).flatMap(([path, value]) =>
    path === 'camera' && typeof value === 'object' && value
      ? Object.entries(value).map(([name, part]) => [`camera.${name}`, part])
      : [[pathOf(path).join('.'), value]],
  );
  return Object.fromEntries(entries);
}

export function checkPaths(keyframes: Keyframes): void {
  for (const [at, keyframe] of keyframes.entries()) {
    const path = Object.keys(valuesOf(keyframe)).find(
      (own) => FIXED.includes(pathOf(own)[0]) || /^layers(\.\d+)?$/.test(own),
    );
    if (path) throw sceneError(`film.keyframes.${at}.set.${printable(path)}`, 'cannot change within a film');
  }
}

/** `first` is what the description came to. A key sets out from its value there. */
export async function animationOf(keyframes: Keyframes, description: unknown, first: SceneParts): Promise<Animation> {
  const stopsOf = new Map<string, Stop<unknown>[]>();
  for (const [at, keyframe] of keyframes.entries()) {
    const { frame, easing } = keyframe;
    for (const [path, value] of Object.entries(valuesOf(keyframe))) {
      if (isOfCamera(path)) continue;
      if (!stopsOf.has(path)) stopsOf.set(path, []);
      stopsOf.get(path)?.push({ frame, easing, value, key: `film.keyframes.${at}` });
    }
  }
  // A part of a key goes over the whole.
  const paths = [...stopsOf.keys()].sort((a, b) => pathOf(a).length - pathOf(b).length);
  const check = await checkerFor(description, first, paths);
  const own = (path: string): Stop<unknown>[] => stopsOf.get(path) ?? [];
  const lastValues = (frame: number): Overrides =>
    Object.fromEntries(
      paths.flatMap((path) => {
        const reached = firstIndex(own(path).length, (at) => own(path)[at].frame > frame);
        return reached ? [[path, own(path)[reached - 1].value]] : [];
      }),
    );
  for (const [at, { frame }] of keyframes.entries()) within(`film.keyframes.${at}`, () => check(lastValues(frame)));

  const tracks = paths.map((path) => {
    const stops = withStart(path, own(path), description, first);
    const track = trackOf(stops, (from, to) =>
      blendOf(path, from, to, (value) => passes(() => check({ ...lastValues(to.frame), [path]: value }))),
    );
    return { path, stops, track, glides: stops.every(({ value }) => canBlend(value, stops[0].value)) };
  });
  const ofLayers = tracks.filter(({ path }) => path.startsWith('layers.'));
  const gliding = ofLayers.filter(({ glides }) => glides);
  const variantOf = (moment: number): Overrides =>
    Object.fromEntries(
      gliding.map(({ path, stops }) => [path, stops[Math.round((moment * (stops.length - 1)) / (MOMENTS - 1))].value]),
    );
  return {
    valuesAt: (frame) => Object.fromEntries(tracks.map(({ path, track }) => [path, track(frame)])),
    variants: gliding.length ? Array.from({ length: MOMENTS }, (_, moment) => variantOf(moment)) : undefined,
    cuts: [...new Set(ofLayers.flatMap(({ glides, stops }) => (glides ? [] : stops.map(({ frame }) => frame))))],
  };
}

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
    const value = within(stop.key, () =>
      completeCamera(valueAt(withOverrides(before, Object.fromEntries(stated)), 'camera')),
    );
    cameras.push({ ...stop, value });
  }
  const cameraAt = trackOf(cameras, (from, to) => cameraBlend(from.value, to.value));
  const orbitAt = trackOf(orbits, (from, to) => (share) => mix(from.value, to.value, share));
  const zoomAt = trackOf(zooms, (from, to) => (share) => mixFactors(from.value, to.value, share));
  return (frame) => zoomed(orbit(cameraAt(frame), orbitAt(frame)), zoomAt(frame));
}

export function isOfCamera(path: string): boolean {
  return pathOf(path)[0] === 'camera';
}

function completeCamera(stated: unknown): Camera {
  const { position, target, up, fov, height } = validated(cameraSchema, stated, 'camera');
  const lens = fov === undefined ? height && { height } : { fov };
  if (!position || !target || !up || !lens) throw sceneError('camera', 'needs position, target, up, and fov or height');
  basisOf({ position, target, up });
  return { position, target, up, ...lens };
}

function withStart(path: string, stops: Stop<unknown>[], description: unknown, first: SceneParts): Stop<unknown>[] {
  const [{ frame, value, key }] = stops;
  if (frame === 0) return stops;
  const { scene, loaded } = first;
  const [, index, inner] = /^layers\.(\d+)\.(.*)/.exec(path) ?? [];
  const isOwn = (layer: { index: number }): boolean => layer.index === Number(index);
  const unstated = inner
    ? [loaded.find(isOwn)?.keys, scene.layers.find(isOwn)].map((holder) => valueAt(holder, inner))
    : [valueAt(validated(outlineSchema, description), path), path === 'time' ? scene.times?.start : undefined];
  const start = valueAt(description, path) ?? unstated.find((other) => canBlend(value, other));
  if (start !== undefined || typeof value !== 'number')
    return [{ ...stops[0], frame: 0, value: start ?? null }, ...stops];
  if (stops.length > 1) return stops;
  throw sceneError(`${key}.set.${printable(path, 100)}`, 'has nothing to start from; give it a value in the scene too');
}

/** Gives what throws the first fault of the description with other values, and reads no data. */
async function checkerFor(
  description: unknown,
  { scene, sources }: SceneParts,
  paths: readonly string[],
): Promise<(values: Overrides) => void> {
  const still = withOverrides(description, { film: null });
  const { layers } = validated(outlineSchema, still);
  const types = new Map<number, string>();
  for (const [index, { type, source, member }] of layers.entries()) {
    if (!paths.some((path) => path.startsWith(`layers.${index}.`))) continue;
    types.set(index, type ?? (await sources.of(source as string, '', undefined, member as number | undefined)).kind);
  }
  return (values) => {
    const outline: Outline = validated(outlineSchema, withOverrides(still, values));
    if (outline.layers.length > layers.length) throw sceneError(`layers.${layers.length}`, 'does not exist');
    if (outline.time !== undefined) checkTime('time', outline.time, scene.times);
    for (const [index, type] of types) {
      const layer = JSON.parse(JSON.stringify(outline.layers[index], (_, part) => (isDataset(part) ? 'data' : part)));
      validated(SCHEMAS[type], layer, `layers.${index}`);
    }
  };
}

function within<Result>(key: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InterlumeError)) throw error;
    throw new InterlumeError(error.kind, `${key}: ${error.message}`, { cause: error });
  }
}

function passes(check: () => void): boolean {
  try {
    check();
    return true;
  } catch (error) {
    if (error instanceof InterlumeError) return false;
    throw error;
  }
}
